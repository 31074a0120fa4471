import type { Ast, ClassNode, Invocation, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { declaredName, lastName, memberChain, soundsLikeError } from "../../core/names.js";
import { callsNamed, nodesOfType } from "../../core/node-index.js";
import { unwrap } from "../../core/syntax.js";
import { builtinErrors, standardErrors } from "../../known/error-classes.js";
import { globalName, importOf } from "../code/imports.js";
import { localClassAt, resolve, variableOf } from "../code/variables.js";
import { typesOf } from "../types/checker.js";
import {
  declaredClassAt,
  declaredParent,
  isFromLibrary,
  writtenName,
  type DeclaredClass,
} from "../types/declared-classes.js";
import { declaredClassOfValue } from "../types/value-types.js";

type Origin =
  | { readonly origin: "builtin"; readonly name: string }
  | { readonly origin: "local"; readonly name: string | undefined; readonly node: ClassNode }
  /** Declared in another file, and seen through type information. */
  | { readonly origin: "typed"; readonly name: string | undefined; readonly declared: DeclaredClass }
  /** Known by name alone. `key` is the same wherever the file means the same thing. */
  | { readonly origin: "unknown"; readonly name: string | undefined; readonly key: unknown };

/** A class and its ancestry. Within a file, one class is always the same object. */
export type ClassInfo = Origin & {
  readonly file: File;
  readonly parent: ClassInfo | undefined;
  /** Whether the chain reaches a built-in error, or leaves sight at a name that ends in `Error` or `Exception`. */
  readonly isError: boolean;
  /** How many classes in the chain, this one included, are not built in. */
  readonly depth: number;
};

export type LocalClass = ClassInfo & { readonly origin: "local" };

/** The class that an expression names, as after `new`, `extends` or `instanceof`. */
export function classOf(file: File, node: Node): ClassInfo {
  return withAncestry(file, originOf(file, node));
}

/** The class of a value, where types tell. */
export function classOfValue(file: File, node: Node): ClassInfo | undefined {
  const declared = declaredClassOfValue(file, node);
  return declared && withAncestry(file, typedOrigin(file, declared));
}

export function builtinError(file: File): ClassInfo {
  return withAncestry(file, { origin: "builtin", name: "Error" });
}

export const classNamesIn = cached((file: File) => new Set(file.classes.map(declaredName)));

/** The error classes that this file defines, ambient ones included. */
export const errorClassesIn = cached((file: File): readonly LocalClass[] =>
  file.classes
    .filter(({ superClass }) => superClass)
    .map((node) => classOf(file, node))
    .filter((info): info is LocalClass => info.origin === "local" && info.isError),
);

/** Whether the class only describes code that lives elsewhere. */
export function isAmbient({ file, node }: LocalClass): boolean {
  if (/\.d\.(?:[^./\\]+\.)?[cm]?ts$/.test(file.filename)) return true;
  for (let outer: Node | undefined = node; outer; outer = outer.parent)
    if ("declare" in outer && outer.declare) return true;
  return false;
}

/** The smallest range that shows a class: its name, or the word `class`. */
export function classLocation({ file, node }: LocalClass): Ast.SourceLocation {
  const declarator = node.parent.type === "VariableDeclarator" ? node.parent.id : undefined;
  const keyword = () => file.sourceCode.getFirstToken(node, (token) => token.value === "class");
  return (node.id ?? declarator ?? keyword() ?? node).loc;
}

/** A name in lower case belongs to a variable or key that holds a class, as in `module.exports = class extends Error {}`. */
export function properName({ node, name }: LocalClass): string | undefined {
  return node.id || /^\p{Lu}[\p{ID_Continue}$]*$/u.test(name ?? "") ? name : undefined;
}

/** The class as a message names it: "`HttpError`", or "this class". */
export function describeClass({ name }: ClassInfo): string {
  return name ? `\`${name}\`` : "this class";
}

export function isBuiltin(info: ClassInfo, ...names: readonly string[]): boolean {
  return info.origin === "builtin" && names.includes(info.name);
}

/** `info` and its ancestors, nearest first. */
export function* ancestryOf(info: ClassInfo): Generator<ClassInfo> {
  for (let ancestor: ClassInfo | undefined = info; ancestor; ancestor = ancestor.parent) yield ancestor;
}

export interface ErrorConstruction {
  readonly node: Invocation;
  readonly errorClass: ClassInfo;
}

/** What `node` constructs, if it is `new` of an error class or a call such as `Error("…")`, which does the same. */
export function errorConstruction(file: File, node: Node): ErrorConstruction | undefined {
  const value = unwrap(node);
  const isCall = value.type === "CallExpression" && standardErrors.has(globalName(file, value.callee) ?? "");
  if (value.type !== "NewExpression" && !isCall) return undefined;
  const errorClass = classOf(file, value.callee);
  return errorClass.isError ? { node: value, errorClass } : undefined;
}

function originOf(file: File, expression: Node): Origin {
  const node = localClassAt(file, expression);
  if (node) return { origin: "local", name: declaredName(node), node };

  const value = resolve(file, expression);
  const global = globalName(file, value);
  if (global && builtinErrors.has(global)) return { origin: "builtin", name: global };

  const declared = declaredClassAt(file, unwrap(expression));
  if (declared) return typedOrigin(file, declared);

  // A constant that holds the result of a call is known by its own name.
  const named = lastName(value) === undefined ? unwrap(expression) : value;
  const { root, keys } = memberChain(named);
  const owner =
    root.type === "Identifier" ? (variableOf(file, root)?.identifiers[0]?.range[0] ?? root.name) : undefined;
  const key = owner === undefined ? named : [owner, ...keys].join(".");
  return { origin: "unknown", name: importOf(file, named)?.path.at(-1) ?? lastName(named), key };
}

const classesByDeclaration = cached(
  (file: File) => new Map<unknown, ClassNode>(file.classes.map((node) => [typesOf(file)?.nodeOf(node), node])),
);

function typedOrigin(file: File, declared: DeclaredClass): Origin {
  const { symbol } = declared;
  const types = typesOf(file);
  const node = declared.makes ? undefined : classesByDeclaration(file).get(symbol.valueDeclaration);
  if (node) return { origin: "local", name: declaredName(node), node };
  if (types && !declared.makes && builtinErrors.has(symbol.name) && isFromLibrary(types, symbol)) {
    return { origin: "builtin", name: symbol.name };
  }
  return { origin: "typed", name: writtenName(declared), declared };
}

function parentOrigin(file: File, child: Origin): Origin | undefined {
  if (child.origin === "builtin") return child.name === "Error" ? undefined : { origin: "builtin", name: "Error" };
  if (child.origin === "local") return child.node.superClass ? originOf(file, child.node.superClass) : undefined;
  const types = typesOf(file);
  const parent = child.origin === "typed" && types ? declaredParent(types, child.declared) : undefined;
  if (typeof parent === "string") return { origin: "unknown", name: parent, key: {} };
  return parent && typedOrigin(file, parent);
}

function identityOf(origin: Origin): unknown {
  if (origin.origin === "builtin") return `builtin ${origin.name}`;
  if (origin.origin === "typed") return origin.declared.makes ? madeBy(origin.declared.symbol) : origin.declared.symbol;
  return origin.origin === "local" ? origin.node : origin.key;
}

/** Keeps a factory's product apart from a class that has the same symbol. */
const madeBy = cached<object, object>(() => ({}));

const knownClasses = cached<File, Map<unknown, ClassInfo>>(() => new Map());

/** Climbs to the first ancestor that is already known, then builds the chain downwards: no recursion, and no loops. */
function withAncestry(file: File, start: Origin): ClassInfo {
  const known = knownClasses(file);
  const chain = new Map<unknown, Origin>();
  let parent: ClassInfo | undefined;
  for (
    let origin: Origin | undefined = start;
    origin && !parent;
    origin = parent ? undefined : parentOrigin(file, origin)
  ) {
    const identity = identityOf(origin);
    if (chain.has(identity)) {
      // A circle in this file leads to no error class. One elsewhere is as good as unresolved.
      if (origin.origin === "typed") chain.set({}, { origin: "unknown", name: origin.name, key: undefined });
      break;
    }
    parent = known.get(identity);
    if (!parent) chain.set(identity, origin);
  }
  for (const [identity, origin] of [...chain].reverse()) {
    const isError =
      origin.origin === "builtin" || (origin.origin === "unknown" ? soundsLikeError(origin.name) : !!parent?.isError);
    const depth = origin.origin === "builtin" ? 0 : (parent?.depth ?? 0) + 1;
    parent = Object.assign(origin, { file, parent, isError, depth });
    known.set(identity, parent);
  }
  return parent as ClassInfo;
}

export function instanceTestsIn(file: File): Ast.BinaryExpression[] {
  return nodesOfType(file, "BinaryExpression").filter(({ operator }) => operator === "instanceof");
}

/** Each `new`, and each call of a built-in error, as in `Error("…")`. */
export const possibleErrorsIn = cached((file: File): Invocation[] => [
  ...file.constructions,
  ...callsNamed(file, ...standardErrors.keys()),
]);
