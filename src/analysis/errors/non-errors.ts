import type { Ast, ClassNode, Node, Variable } from "../../core/ast.js";
import { cached, cachedInFile, inherited } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, keyName } from "../../core/names.js";
import { callOfCallee, isBoundary, isFunction, isNullish, nodesIn, unwrap, withWrappers } from "../../core/syntax.js";
import { functionOf } from "../code/functions.js";
import { globalName } from "../code/imports.js";
import { isLogicalAssignment, originsOf } from "../code/values.js";
import { readsOf, variableOf, writesTo } from "../code/variables.js";
import { primitiveByType } from "../types/value-types.js";
import { classOf, classOfValue, type ClassInfo } from "./classes.js";

export type NonError =
  | { readonly kind: "string" | "number" | "boolean" | "empty value" | "plain object" | "array" | "function" | "value" }
  /** An instance of a class that is no error class, or a class that was never constructed. */
  | { readonly kind: "instance" | "class"; readonly info: ClassInfo };

/** What `node` is, if it is certainly not an error. Undefined for a thenable, or an object given a `stack`. */
export function nonErrorAt(file: File, node: Node): NonError | undefined {
  const { values, holders } = originsOf(file, node);
  // `let failure = null; … throw failure;`: the `null` only means that nothing has failed yet, so it is ignored.
  const isAlwaysEmpty = values.every(isNullish) && holders.every(isConst);
  const held = holders.length === 0 || isAlwaysEmpty ? values : values.filter((value) => !isNullish(value));
  // Types are trusted only for variables written once, since narrowing misses what a callback assigns.
  const isWrittenOnce = holders.every((holder) => writesTo(holder).length === 1);
  const kinds = held.map((each) => kindsIn(file, each));
  const typed = isWrittenOnce && kinds.includes(undefined) ? primitiveByType(file, node) : undefined;
  if (typed) return typed !== "string" && holders.some(isSentinel) ? undefined : { kind: typed };
  const [first] = kinds;
  if (!first || kinds.includes(undefined)) return undefined;
  if (first.kind !== "string" && holders.some((holder) => isGivenStackOrPrototype(holder) || isSentinel(holder)))
    return undefined;
  if (first.kind === "array" && holders.some((each) => gathersErrors(file, each))) return undefined;
  const isUniform = held.length === values.length && kinds.every((other) => other?.kind === first.kind);
  return isUniform && (kinds.length === 1 || !("info" in first)) ? first : { kind: "value" };
}

function isConst({ defs: [definition] }: Variable): boolean {
  return definition?.type === "Variable" && definition.parent.kind === "const";
}

/** Cached, since one large value may be raised in many places. */
const kindsIn = cachedInFile((file: File, value: Node) => kindOf(file, value));

function kindOf(file: File, value: Node): NonError | undefined {
  if (isNullish(value)) return { kind: "empty value" };
  if (isFunction(value)) return { kind: "function" };
  switch (value.type) {
    case "Literal":
      if ("regex" in value) return { kind: "value" };
      if (typeof value.value === "string") return { kind: "string" };
      return { kind: typeof value.value === "boolean" ? "boolean" : "number" };
    case "TemplateLiteral":
      return { kind: "string" };
    case "UpdateExpression":
      return { kind: "number" };
    case "AssignmentExpression":
      if (value.operator === "=" || isLogicalAssignment(value)) break;
      return { kind: value.operator !== "+=" ? "number" : isConcatenation(file, value) ? "string" : "value" };
    case "BinaryExpression":
    case "UnaryExpression":
      return { kind: isConcatenation(file, value) ? "string" : (primitiveByType(file, value) ?? "value") };
    case "ArrayExpression":
      return { kind: "array" };
    case "ObjectExpression":
      return value.properties.some((property) => marksAsError(keyName(property)))
        ? undefined
        : { kind: "plain object" };
    case "NewExpression":
      return instanceOf(classOf(file, value.callee));
    case "CallExpression":
      if (/^(?:String|JSON\.stringify)$/.test(globalName(file, value.callee) ?? "")) return { kind: "string" };
      break;
    case "Identifier": {
      const info = classOf(file, value);
      if (info.isError && info.origin !== "unknown") return { kind: "class", info };
      if (functionOf(file, value)) return { kind: "function" };
    }
  }
  const primitive = primitiveByType(file, value);
  if (primitive) return { kind: primitive };
  // Only a result's type is trusted. Typing is structural, so a parameter may hold an error with the same members.
  const isResult = value.type === "CallExpression" || value.type === "AwaitExpression";
  return isResult ? instanceOf(classOfValue(file, value)) : undefined;
}

function instanceOf(info: ClassInfo | undefined): NonError | undefined {
  return info && !info.isError && isPlainClass(info) ? { kind: "instance", info } : undefined;
}

function isSum(node: Node): node is Ast.BinaryExpression | Ast.AssignmentExpression {
  return "operator" in node && "left" in node && (node.operator === "+" || node.operator === "+=");
}

function isConcatenation(file: File, node: Node): boolean {
  const parts = [node];
  for (const part of parts) {
    if (isSum(part)) parts.push(unwrap(part.left), unwrap(part.right));
    else {
      // `let text = "a"; text += b;`: a string stays a string after `+=`, so only the other writes matter.
      const starts = originsOf(file, part).values.filter(
        (value) => value.type !== "AssignmentExpression" || value.operator !== "+=",
      );
      if (starts.length > 0 && starts.every(isStringLiteral)) return true;
    }
  }
  return false;
}

function isStringLiteral(node: Node): boolean {
  return node.type === "TemplateLiteral" || (node.type === "Literal" && typeof node.value === "string");
}

/** Names which show that an object imitates an error, or is a promise thrown to suspend rendering. */
function marksAsError(name: string | undefined): boolean {
  return /^(?:stack|captureStackTrace|setPrototypeOf|__proto__|then)$/.test(name ?? "");
}

/** Whether the object or class in a variable is given a stack or another prototype after it is made. */
const isGivenStackOrPrototype = cached((variable: Variable) =>
  readsOf(variable).some((read) => {
    let { parent } = withWrappers(read);
    if (parent?.type === "MemberExpression" && keyName(parent) === "prototype") parent = parent.parent;
    if (parent?.type === "MemberExpression") return marksAsError(keyName(parent));
    return parent?.type === "CallExpression" && (marksAsError(calleeName(parent)) || calleeName(parent) === "inherits");
  }),
);

/** `errors.push(error); … throw errors;`: each item has its own stack, and the catching code expects an array. */
const gathersErrors = cachedInFile((file: File, variable: Variable) =>
  readsOf(variable).some((read) => {
    const { parent } = withWrappers(read);
    const call = parent?.type === "MemberExpression" && keyName(parent) === "push" ? callOfCallee(parent) : undefined;
    return call?.arguments.some((item) => !isConcatenation(file, unwrap(item)) && !primitiveByType(file, item));
  }),
);

/** `throw STOP` with `e === STOP`: a value that is compared by identity is a marker for control flow. */
const isSentinel = cached((variable: Variable) =>
  readsOf(variable).some((read) => {
    const { parent } = withWrappers(read);
    const isCompared = parent?.type === "BinaryExpression" && /^[!=]==?$/.test(parent.operator);
    return isCompared ? !isNullish(parent.left) && !isNullish(parent.right) : parent?.type === "SwitchCase";
  }),
);

/** Whether the class and all its ancestors can be read, and none of them imitates an error. */
const isPlainClass = inherited<ClassInfo, boolean>(
  (info) => info.parent,
  (info, isParentPlain = true) => {
    if (!isParentPlain) return false;
    return info.origin === "source" && !info.node.declare && !imitatesError(info.file, info.node);
  },
);

function imitatesError(file: File, node: ClassNode): boolean {
  const id = node.parent.type === "VariableDeclarator" ? node.parent.id : node.id;
  // Inside a class its name is another variable, so the lookup starts outside.
  const variable = id && (id === node.id ? file.sourceCode.getDeclaredVariables(node)[0] : variableOf(file, id));
  if (variable && isGivenStackOrPrototype(variable)) return true;
  return node.body.body.some((member) => {
    if (member.type !== "MethodDefinition" || member.kind !== "constructor") return marksAsError(keyName(member));
    return nodesIn(file.sourceCode, member.value, isBoundary).some((part) =>
      part.type === "ReturnStatement" ? part.argument !== null : marksAsError(keyName(part)),
    );
  });
}
