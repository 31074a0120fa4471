import { callsTo } from "../../analysis/code/functions.js";
import { addsListener } from "../../analysis/code/listeners.js";
import { chainEnd, chainOf } from "../../analysis/code/promises.js";
import { callsWithRole, hasRole } from "../../analysis/code/roles.js";
import { isAwaited, isDiscarded, isReturned, outermostValue, withoutAwait } from "../../analysis/code/values.js";
import { destinationOf, rejectionOf } from "../../analysis/flow/destinations.js";
import {
  canReject,
  mayBeFunction,
  mayRejectUnhandled,
  startsWorkFreely,
  unguardedIn,
} from "../../analysis/flow/rejections.js";
import { unhandledAt } from "../../analysis/flow/unhandled.js";
import { guardingHandler } from "../../analysis/handlers/handlers.js";
import { isPromiseByType } from "../../analysis/types/promise-types.js";
import type { FunctionNode, Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeObject, dottedName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { enclosingFunction, isCall, unwrap, withWrappers } from "../../core/syntax.js";
import { unhandledAtChain, type LostRejection } from "./losses.js";
import { unguardedRoutes } from "./routes.js";

/** The lost rejections that the author may know of and accept. They are reported only with `report: "likely"`. */
export function likelyLossesIn(file: File): LostRejection[] {
  return [...unhandledFetches(file), ...droppedWrites(file), ...partlyGuardedListeners(file), ...unguardedRoutes(file)];
}

function unhandledFetches(file: File): LostRejection[] {
  const chains = new Set([...callsWithRole(file, "plainFetch"), ...callsNamed(file, "then")].map(chainEnd));
  return [...chains].flatMap((node): LostRejection[] => {
    const { start, hasHandler } = chainOf(node);
    if (hasHandler || node.type !== "CallExpression" || start.type !== "CallExpression") return [];
    // `model.fetch()`: a method of this name often belongs to a model or a cache, so it does not count.
    const isWrapper = !calleeObject(start) && hasRole(file, start.callee, "fetch");
    const isFetch = isWrapper || hasRole(file, start.callee, "plainFetch");
    if (!isFetch || isVoided(node) || !canReject(file, start)) return [];
    if (!isDiscarded(node) && !isReturned(node)) return [];
    const end = unhandledAtChain(file, node) ?? unhandledInCallers(file, node);
    return end ? [{ kind: "fetch", node, end }] : [];
  });
}

/** A returned chain is lost if a caller in this file drops it, and no caller in this file handles it. */
function unhandledInCallers(file: File, chain: Node): Node | undefined {
  const destination = destinationOf(rejectionOf(file, chain));
  const owner = destination.to === "caller" ? destination.owner : undefined;
  return owner && isDroppedByCallers(file, owner) ? chain : undefined;
}

const isDroppedByCallers = cachedInFile((file: File, owner: FunctionNode): boolean => {
  const calls = callsTo(file, owner);
  const isHandled = (call: Node) =>
    guardingHandler(file, call) !== undefined || destinationOf(rejectionOf(file, call)).to === "handler";
  return !calls.some(isHandled) && calls.some((call) => !isVoided(call) && unhandledAt(rejectionOf(file, call)));
});

/** `void fetch(url)`: the promise is dropped on purpose. */
function isVoided(promise: Node): boolean {
  return outermostValue(promise).parent?.type === "UnaryExpression";
}

/** `user.save();` in an async function, where the call is known to return a promise or is awaited elsewhere. */
function droppedWrites(file: File): LostRejection[] {
  if (startsWorkFreely(file)) return [];
  const writes = callsWithRole(file, "writes");
  const awaited = new Set(writes.filter(isAwaited).map(({ callee }) => dottedName(callee)));
  awaited.delete(undefined);
  return writes.flatMap((node): LostRejection[] => {
    if (!isDiscarded(node) || isVoided(node) || !enclosingFunction(node)?.async) return [];
    if (node.arguments.some((given) => mayBeFunction(file, given)) || isPromiseByType(file, node) === false) return [];
    const isPromise = awaited.has(dottedName(node.callee)) || mayRejectUnhandled(file, node);
    if (!isPromise || !canReject(file, node)) return [];
    return unhandledAtChain(file, node) ? [{ kind: "write", node, end: node }] : [];
  });
}

/** `setInterval(async () => { await a(); try { … } catch { … } })`: the `try` suggests that `a()` was overlooked. */
function partlyGuardedListeners(file: File): LostRejection[] {
  const owners = new Set(file.catchClauses.map(enclosingFunction));
  return [...owners].flatMap((node): LostRejection[] => {
    const call = node && withWrappers(node).parent;
    if (!node?.async || node.generator || call?.type !== "CallExpression") return [];
    if (!addsListener(call) && !hasRole(file, call.callee, "timer")) return [];
    // Only calls count: a `throw` is deliberate, and `await pending` is handled where the promise was created.
    const unguarded = unguardedIn(file, node).filter((risk) => isCall(unwrap(withoutAwait(risk))));
    return unguarded.length > 0 ? [{ kind: "beside", node, end: node, unguarded }] : [];
  });
}
