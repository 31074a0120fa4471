import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { closest, contains, isBoundary, isLoop, nextStatement, nodesIn } from "../../core/syntax.js";

const closestLoop = closest(isLoop);

/** The loop or `switch` that a `break` with no label ends. */
export const closestBreakTarget = closest((node) => isLoop(node) || node.type === "SwitchStatement");

export const closestLoopOrBoundary = closest((node) => isLoop(node) || isBoundary(node));

const closestFinallyOrBoundary = closest(
  (node, child) => isBoundary(node) || (node.type === "TryStatement" && node.finalizer === child),
);

/** Whether `node` runs in a `finally` block, where an error would hide one that is on its way out. */
export function isInFinally(node: Node): boolean {
  return closestFinallyOrBoundary(node)?.type === "TryStatement";
}

/** Whether a `return`, `break` or `continue` may leave `statement`. One with a label is taken to. */
export function mayJumpOut({ sourceCode }: File, statement: Node): boolean {
  if (isBoundary(statement)) return false;
  return nodesIn(sourceCode, statement).some((node) => {
    if (node.type !== "BreakStatement" && node.type !== "ContinueStatement") return node.type === "ReturnStatement";
    const target = node.type === "BreakStatement" ? closestBreakTarget(node) : closestLoop(node);
    return node.label !== null || !target || !contains(statement, target);
  });
}

const closestFollowed = closest((node, child) => isBoundary(node) || nextStatement(child) !== undefined);

/** Whether the function goes on after the statement that `place` is, or is part of. */
export function hasCodeAfter(place: Node): boolean {
  const found = closestFollowed(place);
  return found !== undefined && !isBoundary(found);
}
