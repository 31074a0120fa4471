import type { Node, Variable } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { unwrap, withWrappers } from "../../core/syntax.js";
import { bindingsOf, readsOf, variableOf, writesTo } from "./variables.js";

export interface Origins {
  /** Every expression that may have produced the value. One that cannot be followed, such as a parameter, is listed. */
  readonly values: readonly Node[];
  /** The local variables that held it on the way. */
  readonly holders: readonly Variable[];
}

/** A value is not followed for more steps, which avoids quadratic time on a variable with many assignments. */
const maxSteps = 64;

/** Where the value of `node` comes from, through conditionals, `??`, `||` and local variables. */
export function originsOf(file: File, node: Node): Origins {
  const values: Node[] = [];
  const holders = new Set<Variable>();
  const pending = [node];
  for (const next of pending) {
    const value = unwrap(next);
    const variable = variableOf(file, value);
    if (variable && holders.has(variable)) continue;
    const sources = variable ? assignedValues(variable) : alternativesOf(value);
    if (sources.length === 0 || pending.length + sources.length > maxSteps) values.push(value);
    else {
      if (variable) holders.add(variable);
      pending.push(...sources);
    }
  }
  return { values, holders: [...holders] };
}

/** The expressions that `node` chooses its value from, or none if it makes the value itself. */
export function alternativesOf(node: Node): Node[] {
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
  if (node.type === "LogicalExpression") return node.operator === "&&" ? [node.right] : [node.left, node.right];
  if (node.type === "SequenceExpression") return node.expressions.slice(-1);
  return node.type === "AssignmentExpression" && node.operator === "=" ? [node.right] : [];
}

export function isLogicalAssignment(node: Node): boolean {
  return node.type === "AssignmentExpression" && /^(?:\?\?|\|\||&&)=$/.test(node.operator);
}

/** Every value that is assigned to a local variable. Empty if any is unknown, as with destructuring. */
function assignedValues(variable: Variable): Node[] {
  const writes = writesTo(variable);
  if (variable.defs[0]?.type !== "Variable" || writes.length > maxSteps) return [];
  const values = writes.flatMap(({ identifier: { parent } }): Node | [] => {
    if (parent.type === "VariableDeclarator") return parent.init ?? [];
    if (parent.type !== "AssignmentExpression") return parent.type === "UpdateExpression" ? parent : [];
    return parent.operator === "=" || isLogicalAssignment(parent) ? parent.right : parent;
  });
  return values.length === writes.length ? values : [];
}

/** The outermost expression that may have `node` as its value: the reverse of `alternativesOf`. */
export function outermostValue(node: Node): Node {
  let value = withWrappers(node);
  while (value.parent && value.parent.type !== "AssignmentExpression" && alternativesOf(value.parent).includes(value)) {
    value = withWrappers(value.parent);
  }
  return value;
}

/** Whether the function around `node` returns its value. */
export function isReturned(node: Node): boolean {
  const value = outermostValue(node);
  const { parent } = value;
  return parent?.type === "ReturnStatement" || (parent?.type === "ArrowFunctionExpression" && parent.body === value);
}

export function isAwaited(node: Node): boolean {
  return withWrappers(node).parent?.type === "AwaitExpression";
}

/** What `node` awaits, or else `node`. */
export function withoutAwait(node: Node): Node {
  return node.type === "AwaitExpression" ? unwrap(node.argument) : node;
}

/** Whether nothing uses the value of `node`. */
export function isDiscarded(node: Node): boolean {
  const { parent } = outermostValue(node);
  if (parent?.type === "UnaryExpression") return parent.operator === "void";
  return parent?.type === "ExpressionStatement" || parent?.type === "SequenceExpression";
}

/** Whether anything reads a variable that a parameter or other pattern declares. */
export function isPatternRead(file: File, pattern: Node | undefined): boolean {
  return pattern !== undefined && bindingsOf(file, pattern).some(({ variable }) => readsOf(variable).length > 0);
}
