import { callsTo, functionOf } from "../../analysis/code/functions.js";
import { addsListener } from "../../analysis/code/listeners.js";
import { chainEnd, chainOf } from "../../analysis/code/promises.js";
import { callsWithRole, hasRole } from "../../analysis/code/roles.js";
import { isAwaited, isDiscarded, isReturned, outermostValue, withoutAwait } from "../../analysis/code/values.js";
import { destinationOf, rejectionOf } from "../../analysis/flow/destinations.js";
import { canReject, mayRejectUnhandled, unguardedIn } from "../../analysis/flow/rejections.js";
import { unhandledAt } from "../../analysis/flow/unhandled.js";
import { guardingHandler } from "../../analysis/handlers/handlers.js";
import { isPromiseByType } from "../../analysis/types/promise-types.js";
import type { FunctionNode, Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeObject, dottedName, lastName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { enclosingFunction, unwrap, withWrappers } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";
import { unhandledAtChain, type LostRejection } from "./losses.js";
import { unguardedRoutes } from "./routes.js";

/** The losses that the author may know of and accept. */
export function likelyLossesIn(file: File): LostRejection[] {
  return [...unhandledFetches(file), ...droppedWrites(file), ...halfGuardedListeners(file), ...unguardedRoutes(file)];
}

function unhandledFetches(file: File): LostRejection[] {
  const chains = new Set([...callsWithRole(file, "plainFetch"), ...callsNamed(file, "then")].map(chainEnd));
  return [...chains].flatMap((node): LostRejection[] => {
    const { start, hasHandler } = chainOf(node);
    if (hasHandler || node.type !== "CallExpression" || start.type !== "CallExpression") return [];
    // A method called `fetch` is as often a model's or a cache's.
    const isWrapper = !calleeObject(start) && hasRole(file, start.callee, "fetch");
    const isFetch = isWrapper || hasRole(file, start.callee, "plainFetch");
    if (!isFetch || isWaived(node) || !canReject(file, start)) return [];
    const isLost = isDiscarded(node) || isReturned(node);
    const end = isLost && (unhandledAtChain(file, node) ?? unhandledInCallers(file, node));
    return end ? [{ kind: "fetch", node, end }] : [];
  });
}

/** A returned chain is lost if the file's own calls drop it, and none of them handles it. */
function unhandledInCallers(file: File, chain: Node): Node | undefined {
  const destination = destinationOf(rejectionOf(file, chain));
  const owner = destination.to === "caller" ? destination.owner : undefined;
  return owner && isDroppedByCallers(file, owner) ? chain : undefined;
}

const isDroppedByCallers = cachedInFile((file: File, owner: FunctionNode): boolean => {
  const calls = callsTo(file, owner);
  const isHandled = (call: Node) =>
    guardingHandler(file, call) !== undefined || destinationOf(rejectionOf(file, call)).to === "handler";
  return !calls.some(isHandled) && calls.some((call) => !isWaived(call) && unhandledAt(rejectionOf(file, call)));
});

/** `void` says that the promise is dropped on purpose. */
function isWaived(promise: Node): boolean {
  return outermostValue(promise).parent?.type === "UnaryExpression";
}

function droppedWrites(file: File): LostRejection[] {
  // A component starts work from its event handlers, and shows the outcome through its state.
  if (/\.[jt]sx$/.test(file.filename)) return [];
  const writes = callsWithRole(file, "writes");
  const awaited = new Set(writes.filter(isAwaited).map(({ callee }) => dottedName(callee)));
  awaited.delete(undefined);
  return writes.flatMap((node): LostRejection[] => {
    if (!isDiscarded(node) || isWaived(node) || !enclosingFunction(node)?.async) return [];
    if (node.arguments.some((given) => mayBeFunction(file, given)) || isPromiseByType(file, node) === false) return [];
    const isPromise = awaited.has(dottedName(node.callee)) || mayRejectUnhandled(file, node);
    return isPromise && canReject(file, node) && unhandledAtChain(file, node)
      ? [{ kind: "write", node, end: node }]
      : [];
  });
}

/** A write that is given a callback tells that of its failure. */
function mayBeFunction(file: File, node: Node): boolean {
  return functionOf(file, node) !== undefined || callbackName.test(lastName(node) ?? "");
}

/** A timer or listener with a `catch` is meant not to fail, so what stands outside the `try` was overlooked. */
function halfGuardedListeners(file: File): LostRejection[] {
  const owners = new Set(file.catchClauses.map(enclosingFunction));
  return [...owners].flatMap((node): LostRejection[] => {
    const call = node && withWrappers(node).parent;
    if (!node?.async || node.generator || call?.type !== "CallExpression") return [];
    if (!addsListener(call) && !hasRole(file, call.callee, "timer")) return [];
    // A `throw` is written on purpose, and a promise that was made elsewhere has its handler there.
    const unguarded = unguardedIn(file, node).filter(startsWork);
    return unguarded.length > 0 ? [{ kind: "beside", node, end: node, unguarded }] : [];
  });
}

function startsWork(risk: Node): boolean {
  return unwrap(withoutAwait(risk)).type === "CallExpression";
}
