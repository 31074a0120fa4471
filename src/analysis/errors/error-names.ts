import type { Ast, Node } from "../../core/ast.js";
import { cached, cachedInFile, inherited } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { dottedName, keyName, memberChain, stringValue } from "../../core/names.js";
import { contains, enclosingBoundary, nodesIn, withWrappers } from "../../core/syntax.js";
import { functionOf } from "../code/functions.js";
import { mayWriteProperty, propertyWrites } from "../code/own-properties.js";
import { isDiscarded, originsOf } from "../code/values.js";
import { resolve, variableOf } from "../code/variables.js";
import { referencesToClass } from "./class-references.js";
import { classNamesIn, classOf, isAmbient, type ClassInfo, type SourceClass } from "./classes.js";
import { constructorOf, writesToThis } from "./constructors.js";
import { mentionsParameter } from "./forwarding.js";
import { instanceMembers, prototypeUses, writesToPrototype } from "./members.js";

/** A `name` that is the same for every instance, those of subclasses included. */
export interface FixedName {
  /** A name on the instance hides one on the prototype, whichever class put it there. */
  readonly place: "instance" | "prototype" | "getter";
  /** Undefined for a constant whose value could not be resolved. */
  readonly text: string | undefined;
  /** The expression that gives it. */
  readonly value?: Node;
}

/** How an error gets its `name`. `"dynamic"` if it is computed at run time, or set by code that cannot be read. */
export type Naming = FixedName | "dynamic";

/** Built-in functions that may be given an error or its class, and set no `name` unless the call shows it. */
const transparentCall = /^(?:Object|Reflect|console)\.|(?:^|\.)captureStackTrace$/;

/** If more than one place sets the name, the result counts as dynamic. */
function soleNaming(namings: readonly Naming[]): Naming | undefined {
  return namings.length > 1 ? "dynamic" : namings[0];
}

/** The `name` that an instance of the class ends up with. */
export const namingOf = inherited<ClassInfo, Naming>(
  (info) => info.parent,
  (info, above) => {
    const own = ownNaming(info);
    if (!own || !above) return own ?? above ?? "dynamic";
    const isHidden =
      own !== "dynamic" && own.place !== "instance" && (above === "dynamic" || above.place === "instance");
    return isHidden && info.origin !== "builtin" ? above : own;
  },
);

/** The `name` that the class itself gives, if any. */
export const ownNaming = cached((info: ClassInfo): Naming | undefined => {
  if (info.origin === "unknown" || info.origin === "declared") return "dynamic";
  if (info.origin === "builtin")
    return info.name === "DOMException" ? "dynamic" : { place: "prototype", text: info.name.split(".").at(-1) };
  if (isAmbient(info) || mayBeNamedIndirectly(info)) return "dynamic";

  const constructor = constructorOf(info);
  const mayName = ({ node, key }: { node: Node; key: string | undefined }) =>
    key === "name" || (key === undefined && node.type === "CallExpression");
  const written = (place: FixedName["place"]) => (write: { key: string | undefined; value: Node }) =>
    write.key ? namingBy(info, place, write.value) : "dynamic";
  return soleNaming([
    ...instanceMembers(info, "name").flatMap((member) => namingByMember(info, member) ?? []),
    ...(constructor ? writesToThis(constructor) : []).filter(mayName).map(written("instance")),
    ...writesToPrototype(info).filter(mayName).map(written("prototype")),
  ]);
});

function namingByMember(info: SourceClass, member: Ast.ClassElement): Naming | undefined {
  if (member.type === "PropertyDefinition") return member.value ? namingBy(info, "instance", member.value) : undefined;
  if (member.type !== "MethodDefinition") return member.type === "AccessorProperty" ? "dynamic" : undefined;
  const [first] = member.value.body?.body ?? [];
  const value = member.kind === "get" && first?.type === "ReturnStatement" ? first.argument : undefined;
  return value ? namingBy(info, "getter", value) : "dynamic";
}

function namingBy(info: SourceClass, place: FixedName["place"], value: Node): Naming {
  const { file } = info;
  const constructor = constructorOf(info);
  const [origin, ...others] = originsOf(file, value).values;
  if (!origin || others.length > 0 || (constructor && mentionsParameter(constructor, value))) return "dynamic";
  const text = stringValue(origin) ?? classNameIn(info, origin);
  if (text !== undefined) return { place, text, value };
  const { root } = memberChain(origin);
  const declaration = variableOf(file, root)?.identifiers[0];
  const isConstant = root.type === "Identifier" && !(declaration && contains(info.node, declaration));
  return isConstant ? { place, text, value } : "dynamic";
}

/** The text of `SomeError.name`. */
function classNameIn({ file }: SourceClass, node: Node): string | undefined {
  if (node.type !== "MemberExpression" || keyName(node) !== "name" || node.object.type !== "Identifier")
    return undefined;
  const named = classOf(file, node.object);
  return named.origin === "unknown" ? undefined : named.name;
}

/** Whether a decorator, a method, a helper or a loop over classes may set the name. */
function mayBeNamedIndirectly(info: SourceClass): boolean {
  const { file, node } = info;
  if (node.decorators?.length || namesClassesInBulk(file)) return true;
  const inConstructor = new Set(constructorOf(info)?.nodes);
  const setsName = (inner: Node) =>
    propertyWrites(inner).some(({ key, target }) => {
      const isInstance = key === "name" && /^(?:This|Call)Expression$/.test(resolve(file, target).type);
      return isInstance && !(target.type === "ThisExpression" && inConstructor.has(inner));
    });
  const members = node.body.body.filter((member) => mentionsName(file, member));
  const inMembers = members.flatMap((member) => nodesIn(file.sourceCode, member, ({ type }) => type === "ClassBody"));
  if (inMembers.filter(mayWriteProperty).some(setsName)) return true;

  const instances = [...inConstructor].filter(({ type }) => type === "ThisExpression");
  const setUp = [node, ...referencesToClass(info), ...prototypeUses(info)].filter((use) => isSetUp(info, use));
  return [...instances, ...setUp].some((use) => isGivenToNamer(file, use));
}

/** `register(SomeError);`: whether `use` is the first argument of a call that sets the class up. */
function isSetUp({ node }: SourceClass, use: Node): boolean {
  const value = withWrappers(use);
  const call = value.parent;
  if (call?.type !== "CallExpression" || call.arguments[0] !== value) return false;
  const boundary = enclosingBoundary(call);
  return use === node || (isDiscarded(call) && (boundary === enclosingBoundary(node) || boundary === node.body));
}

function isGivenToNamer(file: File, use: Node): boolean {
  const value = withWrappers(use);
  const call = value.parent;
  if (call?.type !== "CallExpression" || transparentCall.test(dottedName(call.callee) ?? "")) return false;
  const helper = functionOf(file, call.callee);
  return !helper || mentionsName(file, helper);
}

const mentionsName = cachedInFile(({ sourceCode }: File, code: Node) => /\bname\b/.test(sourceCode.getText(code)));

/** As in `for (const Kind of kinds) Kind.prototype.name = Kind.name`. */
const namesClassesInBulk = cached((file: File): boolean => {
  const { sourceCode } = file;
  const writes = sourceCode.text.matchAll(/\.prototype(?:\.name\s*=(?!=)|,\s*["']name["'])/g);
  return [...writes].some(({ index }) => {
    const owner = /[\p{ID_Continue}$]*$/u.exec(sourceCode.text.slice(Math.max(0, index - 100), index))?.[0];
    return owner !== "this" && !classNamesIn(file).has(owner);
  });
});
