// Where control goes from a statement. `followHandler` answers the same for one assumed error inside a handler.
import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { fileAt, type File } from "../../core/file.js";
import { closest, contains, isBoundary, isCall, isLoop, nextStatement, nodesIn, unwrap } from "../../core/syntax.js";
import { hasRole } from "./roles.js";
import { withoutAwait } from "./values.js";

const closestLoop = closest(isLoop);

/** The loop or `switch` that a `break` with no label ends. */
export const closestBreakTarget = closest((node) => isLoop(node) || node.type === "SwitchStatement");

export const closestLoopOrBoundary = closest((node) => isLoop(node) || isBoundary(node));

const closestFinallyOrBoundary = closest(
  (node, child) => isBoundary(node) || (node.type === "TryStatement" && node.finalizer === child),
);

/** Whether `node` runs in a `finally` block, where a new error would hide one that is already propagating. */
export function isInFinally(node: Node): boolean {
  return closestFinallyOrBoundary(node)?.type === "TryStatement";
}

/** Whether a `return`, `break` or `continue` may leave `statement`. One with a label is assumed to leave it. */
export function mayJumpOut({ sourceCode }: File, statement: Node): boolean {
  if (isBoundary(statement)) return false;
  return nodesIn(sourceCode, statement).some((node) => {
    if (node.type !== "BreakStatement" && node.type !== "ContinueStatement") return node.type === "ReturnStatement";
    const target = node.type === "BreakStatement" ? closestBreakTarget(node) : closestLoop(node);
    return node.label !== null || !target || !contains(statement, target);
  });
}

const closestWithLaterCode = closest((node, child) => isBoundary(node) || nextStatement(child) !== undefined);

/** Whether the function goes on after the statement that `place` is, or is part of. */
export function hasCodeAfter(place: Node): boolean {
  const found = closestWithLaterCode(place);
  return found !== undefined && !isBoundary(found);
}

/** Whether control can never reach the statement after this one. False when in doubt. */
export const alwaysLeaves = cached((statement: Node): boolean => {
  let rest: Node | null = statement;
  for (; rest?.type === "IfStatement"; rest = rest.alternate) if (!alwaysLeaves(rest.consequent)) return false;
  if (rest?.type === "BlockStatement") return rest.body.some(alwaysLeaves);
  if (rest?.type === "ExpressionStatement") return isProcessExit(fileAt(rest), rest.expression);
  if (rest?.type !== "TryStatement") return /^(?:Return|Throw|Break|Continue)Statement$/.test(rest?.type ?? "");
  const { block, handler, finalizer } = rest;
  return (!!finalizer && alwaysLeaves(finalizer)) || (alwaysLeaves(block) && (!handler || alwaysLeaves(handler.body)));
});

/** Whether `node` ends the process: `process.exit(1)`, an imported `exit(1)`, or `Deno.exit(1)`. */
export function isProcessExit(file: File, node: Node): boolean {
  const call = withoutAwait(unwrap(node));
  return isCall(call) && hasRole(file, call.callee, "exit");
}

/** The statements after `start` in its block and, with `isOutward`, those after each enclosing block, `if` or `try`. */
export function* statementsAfter(start: Node, isOutward = false): Generator<Node> {
  for (let place: Node | undefined = start; place;) {
    const next: Node | undefined = nextStatement(place);
    if (next) yield next;
    const goesOn: boolean = isOutward && /^(?:(?:Block|If|Try)Statement|CatchClause)$/.test(place.parent?.type ?? "");
    place = next ?? (goesOn ? place.parent : undefined);
  }
}
