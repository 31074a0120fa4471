import { closestBreakTarget } from "../../analysis/code/control-flow.js";
import { isTested, needsValue } from "../../analysis/code/value-uses.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import type { ClauseHandler, Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import { lastName } from "../../core/names.js";
import {
  contains,
  enclosingBoundary,
  firstIndexFrom,
  isBoundary,
  isLoop,
  isNullish,
  nextStatement,
  nodesIn,
  statementsOf,
} from "../../core/syntax.js";
import { attemptName } from "../../known/conventions.js";

/** Whether the code after the `try` statement is written for the case that it failed, so that the handler need not be. */
export function hasFallbackAfter(handler: Handler): boolean {
  if (handler.kind !== "clause") return false;
  const isDefaulted = (node: Node) =>
    node.type === "AssignmentExpression" && node.operator === "=" && mayStayUnset(handler, node.left);
  return hasSecondResult(handler) || nodesIn(handler.file.sourceCode, handler.guarded).some(isDefaulted);
}

/** Whether the `try` block returns a value, and the code after it goes on to find another. */
function hasSecondResult(handler: Handler): boolean {
  if (handler.kind !== "clause" || !isFollowedByCode(handler.statement)) return false;
  return nodesIn(handler.file.sourceCode, handler.guarded).some(
    (node) => node.type === "ReturnStatement" && node.argument !== null,
  );
}

/** Whether the `try` block ends by leaving a loop that counts no attempts, so that no failure is the last. */
export function retriesUntilDone({ file, guarded }: Handler): boolean {
  const last = statementsOf(guarded).at(-1);
  const loop = last?.type === "BreakStatement" ? closestBreakTarget(last) : undefined;
  if (!loop || !("test" in loop)) return false;
  const mayCount = (part: Node) =>
    /^(?:Binary|Update)Expression$/.test(part.type) || attemptName.test(lastName(part) ?? "");
  return !loop.test || !nodesIn(file.sourceCode, loop.test).some(mayCount);
}

function isFollowedByCode(statement: Node): boolean {
  for (let node: Node | undefined = statement; node && !isBoundary(node); node = node.parent) {
    if (isLoop(node) || nextStatement(node)) return true;
  }
  return false;
}

/** Whether a local variable that the `try` block sets has a default, or is checked before it is used. */
function mayStayUnset({ file, statement }: ClauseHandler, target: Node): boolean {
  const variable = variableOf(file, target);
  const declarator = variable?.defs[0]?.node;
  if (!variable || declarator?.type !== "VariableDeclarator" || contains(statement, declarator)) return false;
  const reads = readsOf(variable);
  const nextRead = reads[firstIndexFrom(reads, statement.range[1])];
  if (!nextRead || enclosingBoundary(declarator) !== enclosingBoundary(statement)) return false;
  if (needsValue(nextRead) && (!declarator.init || isNullish(declarator.init))) return false;
  return declarator.init !== null || isTested(nextRead);
}
