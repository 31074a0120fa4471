import type { Node } from "../../core/ast.js";
import { closest, contains, isBoundary, isCall, withWrappers } from "../../core/syntax.js";

/**
 * What the code around an expression does with its value.
 * - `dereferenced`: `value.key`, or `const { key } = value`.
 * - `invoked`: `value()` or `new value()`.
 * - `iterated`: `for (… of value)` or `[...value]`.
 * - `tested`: `if (value)`, `!value`, `typeof value`, `value && …`, `value?.key` or `value?.()`.
 * - `compared`: `value === other`, `value < other` or `value instanceof Other`.
 * - `other`: it is passed on, stored, returned or computed with.
 */
export type ValueUse = "dereferenced" | "invoked" | "iterated" | "tested" | "compared" | "other";

export function useOf(node: Node): ValueUse {
  const value = withWrappers(node);
  const { parent } = value;
  switch (parent?.type) {
    case "MemberExpression":
      return parent.object !== value ? "other" : parent.optional ? "tested" : "dereferenced";
    case "CallExpression":
    case "NewExpression":
      return parent.callee !== value ? "other" : isCall(parent) && parent.optional ? "tested" : "invoked";
    case "VariableDeclarator":
      return parent.init === value && parent.id.type !== "Identifier" ? "dereferenced" : "other";
    case "AssignmentExpression":
      return parent.left.type.endsWith("Pattern") ? "dereferenced" : "other";
    case "ForOfStatement":
      return parent.right === value ? "iterated" : "other";
    case "SpreadElement":
      return parent.parent.type === "ObjectExpression" ? "other" : "iterated";
    case "BinaryExpression":
      return /^(?:[!=]==?|[<>]=?|instanceof|in)$/.test(parent.operator) ? "compared" : "other";
    case "UnaryExpression":
      return parent.operator === "!" || parent.operator === "typeof" ? "tested" : "other";
    case "LogicalExpression":
      return parent.left === value || useOf(parent) === "tested" ? "tested" : "other";
    default:
      return parent && conditionOf(parent) === value ? "tested" : "other";
  }
}

/** Whether the code throws if `node` is undefined. */
export function needsValue(node: Node): boolean {
  return ["dereferenced", "invoked", "iterated"].includes(useOf(node));
}

/** Whether the code only tests or compares `node`, and does not use it or pass it on. */
export function isTested(node: Node): boolean {
  return ["tested", "compared"].includes(useOf(node));
}

/** What `node` branches on: the test of an `if`, a loop, `?:` or a `case`, a discriminant, or the left of `&&`. */
function conditionOf(node: Node): Node | null | undefined {
  if (node.type === "LogicalExpression") return node.left;
  return node.type === "SwitchStatement" ? node.discriminant : "test" in node ? node.test : undefined;
}

const closestBranchOrStatement = closest(
  (node, child) => conditionOf(node) === child || /Statement$|Declaration$/.test(node.type) || isBoundary(node),
);

/** The condition that `node` is a part of, as `error` is of `if (isRetryable(error))`. */
export function conditionAround(node: Node): Node | undefined {
  const owner = closestBranchOrStatement(node);
  const condition = owner && conditionOf(owner);
  return condition && contains(condition, node) ? condition : undefined;
}
