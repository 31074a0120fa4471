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

const pacingName = /delay|backoff|wait|sleep|pause|timeout|jitter|elapsed/i;

/** Whether each round does what the one before did. One that takes the next host, port or item is a fallback. */
export const repeatsSameWork = cachedInFile((file: File, loop: Loop): boolean => {
  const { sourceCode } = file;
  const isBookkeeping = (node: Node) =>
    isBoundary(node) ||
    isLogCall(file, node) ||
    /^(?:CatchClause|ThrowStatement|UpdateExpression)$/.test(node.type) ||
    (node.type === "BinaryExpression" && /^[<>=!]=*$/.test(node.operator)) ||
    (node.type === "CallExpression" && pacingName.test(calleeName(node) ?? ""));
  const stepped = steppedVariables(file, loop);
  const test = "test" in loop && loop.test ? nodesIn(sourceCode, loop.test) : [];
  const work = nodesIn(sourceCode, loop.body, isBookkeeping);
  if ([...test, ...work].some(takesNextItem)) return false;
  return !work.some((node) => {
    const variable = isRead(node) ? variableOf(file, node) : undefined;
    return variable && stepped.has(variable) && !attemptName.test(variable.name) && !pacingName.test(variable.name);
  });
});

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

/** The variables that move on from round to round: the loop's own, and those set from their last value. */
function steppedVariables(file: File, loop: Loop): Set<Variable | undefined> {
  const { sourceCode } = file;
  const stepped = new Set<Variable | undefined>();
  if ("left" in loop) {
    const pattern = loop.left.type === "VariableDeclaration" ? loop.left.declarations[0]?.id : loop.left;
    for (const { variable } of pattern ? bindingsOf(file, pattern) : []) stepped.add(variable);
  }
  for (const node of nodesIn(sourceCode, loop)) {
    if (node.type === "UpdateExpression") stepped.add(variableOf(file, node.argument));
    if (node.type !== "AssignmentExpression") continue;
    const variable = variableOf(file, node.left);
    const readsItself = () =>
      nodesIn(sourceCode, node.right).some((part) => isRead(part) && variableOf(file, part) === variable);
    if (variable && (node.operator !== "=" || readsItself())) stepped.add(variable);
  }
  // What is declared inside the loop starts afresh in each round.
  for (const variable of stepped) {
    const declaration = variable?.identifiers[0];
    if (declaration && contains(loop.body, declaration)) stepped.delete(variable);
  }
  return stepped;
}
