import { hasRole } from "../../analysis/code/roles.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { withWrappers } from "../../core/syntax.js";

/** Whether the code throws if `node` is undefined: it is dereferenced, called, iterated or destructured. */
export function needsValue(node: Node): boolean {
  const value = withWrappers(node);
  const { parent } = value;
  switch (parent?.type) {
    case "MemberExpression":
      return parent.object === value && !parent.optional;
    case "CallExpression":
      return parent.callee === value && !parent.optional;
    case "NewExpression":
      return parent.callee === value;
    case "ForOfStatement":
      return parent.right === value;
    case "SpreadElement":
      return parent.parent.type !== "ObjectExpression";
    case "VariableDeclarator":
      return parent.id.type !== "Identifier";
    case "AssignmentExpression":
      return parent.left.type.endsWith("Pattern");
    default:
      return false;
  }
}

/** Whether `read` is checked, by an operator or by a function such as `Array.isArray` or `assert`. */
export function isTested(file: File, read: Node): boolean {
  const value = withWrappers(read);
  const { parent } = value;
  if (parent?.type !== "CallExpression")
    return isChecked(value) || (parent?.type === "BinaryExpression" && parent.operator === "instanceof");
  return (
    parent.optional ||
    isChecked(withWrappers(parent)) ||
    hasRole(file, parent.callee, "checks") ||
    hasRole(file, parent.callee, "assertsTruth")
  );
}

/** Whether an operator or a condition asks if `value` is there. */
export function isChecked(value: Node): boolean {
  const { parent } = value;
  if (parent?.type === "MemberExpression") return parent.optional;
  if (parent?.type === "BinaryExpression") return /^[!=]==?$/.test(parent.operator);
  if (parent?.type === "LogicalExpression" || parent?.type === "UnaryExpression") return true;
  return parent !== undefined && "test" in parent && parent.test === value;
}
