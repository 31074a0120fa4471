import { isLogCall } from "../../analysis/code/logs.js";
import { bindingsOf, variableOf } from "../../analysis/code/variables.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName } from "../../core/names.js";
import { contains, isBoundary, nodesIn } from "../../core/syntax.js";
import { attemptName } from "../../known/conventions.js";

export type Loop =
  Ast.DoWhileStatement | Ast.ForInStatement | Ast.ForOfStatement | Ast.ForStatement | Ast.WhileStatement;

const delayName = /delay|backoff|wait|sleep|pause|timeout|jitter|elapsed/i;

/** Whether each iteration does the same work. `for (const host of hosts) connect(host)` is a fallback, not a retry. */
export const repeatsSameWork = cachedInFile((file: File, loop: Loop): boolean => {
  const { sourceCode } = file;
  const isBookkeeping = (node: Node) =>
    isBoundary(node) ||
    isLogCall(file, node) ||
    /^(?:CatchClause|ThrowStatement|UpdateExpression)$/.test(node.type) ||
    (node.type === "BinaryExpression" && /^[<>=!]=*$/.test(node.operator)) ||
    (node.type === "CallExpression" && delayName.test(calleeName(node) ?? ""));
  const advancing = advancingVariables(file, loop);
  const test = "test" in loop && loop.test ? nodesIn(sourceCode, loop.test) : [];
  const work = nodesIn(sourceCode, loop.body, isBookkeeping);
  if ([...test, ...work].some(takesNextItem)) return false;
  return !work.some((node) => {
    const variable = isRead(node) ? variableOf(file, node) : undefined;
    return variable && advancing.has(variable) && !attemptName.test(variable.name) && !delayName.test(variable.name);
  });
});

/** Matches `queue.shift()` and `items[index++]`. */
function takesNextItem(node: Node): boolean {
  if (node.type === "MemberExpression") return node.computed && node.property.type === "UpdateExpression";
  return node.type === "CallExpression" && /^(?:shift|pop|dequeue)$/.test(calleeName(node) ?? "");
}

function isRead(node: Node): boolean {
  const { parent } = node;
  if (node.type !== "Identifier" || !parent) return false;
  if (parent.type === "AssignmentExpression") return parent.left !== node;
  if (parent.type === "MemberExpression") return parent.computed || parent.object === node;
  return parent.type !== "Property" || parent.value === node;
}

/** The variables that change with each iteration: that of a `for…of` or `for…in`, `i++`, and `port = port + 1`. */
function advancingVariables(file: File, loop: Loop): Set<Variable | undefined> {
  const { sourceCode } = file;
  const advancing = new Set<Variable | undefined>();
  if ("left" in loop) {
    const pattern = loop.left.type === "VariableDeclaration" ? loop.left.declarations[0]?.id : loop.left;
    for (const { variable } of pattern ? bindingsOf(file, pattern) : []) advancing.add(variable);
  }
  for (const node of nodesIn(sourceCode, loop)) {
    if (node.type === "UpdateExpression") advancing.add(variableOf(file, node.argument));
    if (node.type !== "AssignmentExpression") continue;
    const variable = variableOf(file, node.left);
    const readsItself = () =>
      nodesIn(sourceCode, node.right).some((part) => isRead(part) && variableOf(file, part) === variable);
    if (variable && (node.operator !== "=" || readsItself())) advancing.add(variable);
  }
  // A variable that is declared inside the loop starts afresh in each iteration.
  for (const variable of advancing) {
    const declaration = variable?.identifiers[0];
    if (declaration && contains(loop.body, declaration)) advancing.delete(variable);
  }
  return advancing;
}
