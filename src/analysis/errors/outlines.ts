import type { Ast, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { fileAt, type File } from "../../core/file.js";
import { dottedName, keyName, lastName, stringValue } from "../../core/names.js";
import { isFunction, isNullish, nodesIn, unwrap, withWrappers } from "../../core/syntax.js";
import { functionOf } from "../code/functions.js";
import { readsOf, resolve, variableOf } from "../code/variables.js";
import { isAmbient, type ClassInfo, type SourceClass } from "./classes.js";
import { constructorOf, type Parameter } from "./constructors.js";
import { instanceMembers, writesToPrototype } from "./members.js";

/** What a missing value is replaced by: `undefined` or `null`, `{}`, or anything else. */
type Fallback = "nothing" | "empty" | "other";

/** One step that a value takes through code. `to` is the expression or pattern that has it next. */
export type ValueStep =
  /** `const to = value`, or `value ? … : …` and other operators. */
  | { readonly as: "itself" | "operand"; readonly to: Node }
  /** `value ?? fallback`, or a parameter's default. */
  | { readonly as: "default"; readonly to: Node; readonly fallback: Fallback }
  /** `value.key`, or `{ key } = value`. */
  | {
      readonly as: "owner";
      readonly to: Node;
      readonly key: string | undefined;
      readonly isOptional: boolean;
      readonly isAssigned?: boolean;
    }
  /** `{ key: value }`. */
  | { readonly as: "property"; readonly to: Node; readonly key: string | undefined }
  /** `{ ...rest } = value`, or `{ ...value }`. `keys` are the others that the pattern or object names. */
  | { readonly as: "rest" | "spread"; readonly to: Node; readonly keys: readonly (string | undefined)[] }
  | { readonly as: "argument"; readonly callee: string | undefined; readonly index: number; readonly isSpread: boolean }
  /** The descriptor in `Object.defineProperty(this, "cause", { value })`. */
  | { readonly as: "cause" }
  | { readonly as: "result" | "new" | "other" };

/** The nodes in a class from which `stepsFrom` follows its arguments, its instances and the class itself. */
export interface ClassOutline {
  /** Undefined if the constructor is inherited. */
  readonly parameters: readonly Parameter[] | undefined;
  /** Each `arguments` in the constructor. */
  readonly argumentLists: readonly Node[];
  /** Each `this` that is an instance, and each `super.…`. */
  readonly instances: readonly Node[];
  /** Each `this` that is the class, and each `new.target`. */
  readonly classes: readonly Node[];
  /** Its member named `cause`. A bare field has no value. */
  readonly causeMember: "getter" | "bare field" | "other" | undefined;
}

/** Undefined if some of the class's code cannot be read: it is ambient, is decorated, or has mixed-in members. */
export const outlineOf = cached((info: ClassInfo): ClassOutline | undefined => {
  if (info.origin !== "source") return undefined;
  const { file, node } = info;
  const added = writesToPrototype(info);
  const hasMixin = added.some(({ key, value }) => key !== "name" && !isFunction(value) && value.type !== "Literal");
  if (isAmbient(info) || hasMixin || ("decorators" in node && node.decorators.length > 0)) return undefined;
  const constructor = constructorOf(info);
  const isStatic = (member: Ast.ClassElement) => member.type === "StaticBlock" || member.static;
  const members = node.body.body.filter((member) => !isStatic(member));
  const selvesIn = (parts: readonly Node[]) =>
    parts.flatMap((part) => nodesIn(file.sourceCode, part, ({ type }) => type === "ClassBody")).filter(isSelf);
  return {
    parameters: constructor?.parameters,
    argumentLists: constructor?.nodes.filter((part) => part.type === "Identifier" && part.name === "arguments") ?? [],
    instances: selvesIn([...members, ...added.map(({ value }) => value)]),
    classes: [
      ...selvesIn(node.body.body.filter(isStatic)),
      ...(constructor?.nodes.filter((part) => part.type === "MetaProperty" && part.meta.name === "new") ?? []),
    ],
    causeMember: causeMemberOf(info),
  };
});

/** Where the value of an expression, or the one that a pattern is given, goes next. */
export function stepsFrom(node: Node): readonly ValueStep[] {
  const file = fileAt(node);
  return (
    stepsIntoPattern(file, node) ??
    stepsIntoHiddenCause(node) ??
    stepsIntoHelper(file, node) ?? [stepFromExpression(file, node)]
  );
}

/** `if (cause) Object.defineProperty(this, "cause", { value: cause })` does what the built-in does, and no more. */
function stepsIntoHiddenCause(node: Node): ValueStep[] | undefined {
  const { parent } = node;
  if (parent?.type !== "IfStatement") return hiddenCauseDescriptor(parent) === node ? [{ as: "cause" }] : undefined;
  const [only, ...more] = parent.consequent.type === "BlockStatement" ? parent.consequent.body : [parent.consequent];
  const isAlone = !parent.alternate && more.length === 0 && only?.type === "ExpressionStatement";
  return isAlone && hiddenCauseDescriptor(only.expression) ? [] : undefined;
}

function hiddenCauseDescriptor(call: Node | undefined): Node | undefined {
  if (call?.type !== "CallExpression" || dottedName(call.callee) !== "Object.defineProperty") return undefined;
  const [target, key, descriptor] = call.arguments;
  if (target?.type !== "ThisExpression" || stringValue(key) !== "cause" || descriptor?.type !== "ObjectExpression") {
    return undefined;
  }
  return keysOf(descriptor).every((name) => /^(?:value|writable|configurable)$/.test(name ?? ""))
    ? descriptor
    : undefined;
}

function causeMemberOf(info: SourceClass): ClassOutline["causeMember"] {
  const members = instanceMembers(info, "cause").filter((member) => !("declare" in member && member.declare));
  const [first] = members;
  if (members.some((member) => "kind" in member && member.kind === "get")) return "getter";
  return first && (first.type === "PropertyDefinition" && !first.value ? "bare field" : "other");
}

function isSelf({ type, parent }: Node): boolean {
  return type === "ThisExpression" || (type === "Super" && parent.type === "MemberExpression");
}

function stepsIntoPattern(file: File, node: Node): ValueStep[] | undefined {
  switch (node.type) {
    case "AssignmentPattern":
      return [{ as: "default", to: node.left, fallback: fallbackKindOf(node.right) }];
    case "RestElement":
      return [{ as: "itself", to: node.argument }];
    case "ObjectPattern":
      return node.properties.map((to) =>
        to.type === "Property"
          ? { as: "owner", to: to.value, key: keyName(to), isOptional: false }
          : { as: "rest", to, keys: keysOf(node) },
      );
    default: {
      const variable = variableOf(file, node);
      const isDeclaration = variable?.identifiers.some((identifier) => identifier === node);
      return variable && isDeclaration ? readsOf(variable).map((to) => ({ as: "itself", to })) : undefined;
    }
  }
}

/** `helper(value)`: if `helper` is defined in the same file, the value is followed into its parameter. */
function stepsIntoHelper(file: File, expression: Node): ValueStep[] | undefined {
  const node = withWrappers(expression);
  const { parent: call } = node;
  const step = argumentStep(node);
  if (step.as !== "argument" || call?.type !== "CallExpression" || call.callee.type !== "Identifier") return undefined;
  const helper = functionOf(file, call.callee);
  const to = helper?.params[step.index];
  if (!helper || to?.type !== "Identifier" || helper.params.some((name) => lastName(name) === "this")) return undefined;
  const list = file.sourceCode.getScope(helper.body).variableScope.set.get("arguments");
  return list?.references.length ? undefined : [{ as: "itself", to }];
}

function stepFromExpression(file: File, expression: Node): ValueStep {
  const node = withWrappers(expression);
  const { parent: to } = node;
  switch (to?.type) {
    case "MemberExpression": {
      const { parent: user } = to;
      const isAssigned = user.type === "AssignmentExpression" && user.operator === "=" && user.left === to;
      return { as: "owner", to, key: keyName(to) ?? symbolIn(file, to), isOptional: to.optional, isAssigned };
    }
    case "NewExpression":
      return { as: to.callee === node ? "new" : "other" };
    case "Property":
      return { as: "property", to: to.parent, key: keyName(to) };
    case "SpreadElement":
      return to.parent.type === "ObjectExpression"
        ? { as: "spread", to: to.parent, keys: keysOf(to.parent) }
        : argumentStep(to);
    case "VariableDeclarator":
      return { as: "itself", to: to.id };
    case "LogicalExpression":
      return to.operator !== "&&" && to.left === node
        ? { as: "default", to, fallback: fallbackKindOf(to.right) }
        : { as: "operand", to };
    case "ConditionalExpression":
    case "BinaryExpression":
    case "UnaryExpression":
      return { as: "operand", to };
    case "ReturnStatement":
      return { as: "result" };
    default:
      return argumentStep(node);
  }
}

/** `this[Symbol.iterator]`: a symbol key cannot be `cause` or `name`, so it does not count as an unknown key. */
function symbolIn(file: File, { property }: Ast.MemberExpression): string | undefined {
  const key = resolve(file, property);
  return /^Symbol\b/.test(dottedName(key.type === "CallExpression" ? key.callee : key) ?? "") ? "[symbol]" : undefined;
}

function argumentStep(node: Node): ValueStep {
  const { parent: call } = node;
  if (call?.type !== "CallExpression") return { as: "other" };
  const index = call.arguments.findIndex((argument) => argument === node || argument.type === "SpreadElement");
  if (call.arguments[index] !== node) return { as: "other" };
  const callee = call.callee.type === "Super" ? "super" : dottedName(call.callee);
  return { as: "argument", callee, index, isSpread: node.type === "SpreadElement" };
}

function keysOf({ properties }: Ast.ObjectExpression | Ast.ObjectPattern): (string | undefined)[] {
  return properties.map(keyName);
}

function fallbackKindOf(node: Node): Fallback {
  const value = unwrap(node);
  if (isNullish(value)) return "nothing";
  return value.type === "ObjectExpression" && value.properties.length === 0 ? "empty" : "other";
}
