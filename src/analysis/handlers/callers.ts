import type { FunctionNode, Node } from "../code/ast.js";
import { isEventCallback } from "../code/listeners.js";
import { calleeName, declaredName, lastName } from "../code/names.js";
import { enclosingBoundary, enclosingFunction, isFunction, withWrappers } from "../code/syntax.js";
import { isDiscarded, isReturned, outermostValue } from "../code/values.js";
import type { File } from "../file.js";
import { chainEnd, isFloating, isLink } from "../promises/chains.js";
import type { Handler } from "./handlers.js";

/** Whether an error that leaves this handler has no caller to reach, so that logging it is all that can be done. */
export function hasNoCaller(handler: Handler): boolean {
  if (handler.kind === "clause") return runsWithNoCaller(handler.file, handler.node);
  const end = chainEnd(handler.call);
  if (isFloating(end) || (isReturned(end) && isResultIgnored(enclosingFunction(end)))) return true;
  const isPassedUp = isReturned(end) || outermostValue(end).parent?.type === "AwaitExpression";
  return (isPassedUp || !enclosingBoundary(end)) && runsWithNoCaller(handler.file, end);
}

/** Whether `node` is at the top level, in `main`, or in an event or timer callback. */
function runsWithNoCaller(file: File, start: Node): boolean {
  for (let node = enclosingBoundary(start); node; node = enclosingBoundary(node)) {
    if (!isFunction(node)) return false;
    if (declaredName(node) === "main" || isEventCallback(file)(node)) return true;
    if (node.async && isResultIgnored(node)) return true;
    // A function that is run on the spot, for each item or as a step of a chain, has the caller of the code around it.
    const call = callOf(node);
    if (!call) return false;
    const makesPromise = call.callsIt ? node.async : isLink(call.node);
    if (makesPromise && isDiscarded(chainEnd(call.node))) return true;
    if (!call.callsIt && !makesPromise && !/^(?:forEach|map)$/.test(calleeName(call.node) ?? "")) return false;
  }
  return true;
}

function isResultIgnored(callback: FunctionNode | undefined): boolean {
  const call = callback && callOf(callback);
  return call?.callsIt === false && calleeName(call.node) === "forEach";
}

/** The call that invokes `node` on the spot, or that is given it as an argument. */
function callOf(node: FunctionNode) {
  let value = withWrappers(node);
  const member = value.parent;
  if (member?.type === "MemberExpression" && /^(?:call|apply)$/.test(lastName(member) ?? "")) value = member;
  return value.parent?.type === "CallExpression"
    ? { node: value.parent, callsIt: value.parent.callee === value }
    : undefined;
}
