import { closestLoopOrBoundary, hasCodeAfter, isInFinally } from "../../analysis/code/control-flow.js";
import { isItemCallback, parameterOwner } from "../../analysis/code/functions.js";
import { nextChainCall } from "../../analysis/code/promises.js";
import { responseParameters } from "../../analysis/code/responses.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { isDiscarded, isReturned } from "../../analysis/code/values.js";
import { variableOf } from "../../analysis/code/variables.js";
import { hasNoCaller } from "../../analysis/flow/destinations.js";
import { runsInLateCallback } from "../../analysis/flow/outer-callbacks.js";
import { enclosingHandler, placeOfHandler, type Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, memberChain } from "../../core/names.js";
import { enclosingBoundary, enclosingFunction, isLoop, nodesIn } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";
import { hasFallbackAfter } from "./fallbacks.js";

/** Whether an error that left this handler would skip code that must run, or would end the process. */
export function mustNotPropagate(handler: Handler): boolean {
  const { file } = handler;
  const place = placeOfHandler(handler);
  if (isPerItem(place) || isInFinally(place) || hasFallbackAfter(handler)) return true;
  // Express 4 and Node's own server take no notice of the promise that a route returns.
  const owner = enclosingFunction(place);
  const isRejecting = owner !== undefined && (owner.async || handler.kind === "promise");
  if ((isRejecting && responseParameters(owner).length > 0) || runsInLateCallback(file, place)) return true;
  if (enclosingHandler(file, place) && hasCodeAfter(place)) return true;
  if (handler.kind === "promise") {
    const link = nextChainCall(place);
    if (hasNoCaller(handler) || (link && calleeName(link) === "then")) return true;
  } else if (enclosingBoundary(place) && hasNoCaller(handler)) return true;
  return lastDutyIn(file, enclosingBoundary(place) ?? file.sourceCode.ast) >= place.range[1] && hasCodeAfter(place);
}

/** Whether `place` runs once for each item: in a loop, or in the callback of `forEach` or the like. */
export function isPerItem(place: Node): boolean {
  const around = closestLoopOrBoundary(place);
  return around !== undefined && (isLoop(around) || isItemCallback(around));
}

/** Where the last call starts that someone waits for: of a callback, or one that answers or cleans up. */
const lastDutyIn = cachedInFile((file: File, owner: Node): number => {
  const isDuty = (node: Node) => {
    if (node.type !== "CallExpression") return false;
    const { root, keys } = memberChain(node.callee);
    if (isNameOf("finishes", calleeName(node))) return true;
    if (node.arguments.some((given) => given.type === "Identifier" && callbackName.test(given.name))) return true;
    if (keys.length > 0) return root.type === "Identifier" && isNameOf("response", root.name);
    return parameterOwner(variableOf(file, root)) !== undefined && (isDiscarded(node) || isReturned(node));
  };
  return nodesIn(file.sourceCode, owner).findLast(isDuty)?.range[0] ?? -1;
});
