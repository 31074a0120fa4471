import type { FunctionNode, Node } from "../../core/ast.js";
import { cached, cachedInFile, inherited } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, declaredName, keyName } from "../../core/names.js";
import { callOfCallee, enclosingBoundary, enclosingFunction, unwrap, withWrappers } from "../../core/syntax.js";
import { chainEnd, isChainCall, isPromiseExecutor, nextChainCall, rejectionArgument } from "../code/promises.js";
import { hasRole } from "../code/roles.js";
import { isDiscarded, isReturned, outermostValue } from "../code/values.js";
import { guardingHandler, handlerAt, type Handler, type HandlerSite } from "../handlers/handlers.js";
import { isBackgroundWork, isEventCallback } from "./event-callbacks.js";

/** An error that is propagating: thrown at `node`, or the rejection of the promise `node`. */
export interface Failure {
  readonly file: File;
  readonly node: Node;
  readonly isRejection: boolean;
}

/** Where a failure stops, or can no longer be followed. `last` is the failure as it arrives there. */
export type Destination = { readonly last: Failure } &
  /** `handler` is undefined if it is passed by name. `onward` is the failure that a rethrow would become. */
  (
    | { readonly to: "handler"; readonly handler: Handler | undefined; readonly onward: Failure }
    /** The caller of `owner`, which may be in another file. A class field initializer has no `owner`. */
    | { readonly to: "caller"; readonly owner: FunctionNode | undefined }
    /** The code that receives the promise, which is stored or passed on. */
    | { readonly to: "holder" }
    /** It is thrown at the top level, or its promise is discarded, here or by what calls `owner`, such as `forEach`. */
    | { readonly to: "nobody"; readonly owner?: FunctionNode }
  );

// Failures are cached so that each is one object, which can key the caches below. No route is then walked twice.
export const thrownAt = cachedInFile((file: File, node: Node): Failure => ({ file, node, isRejection: false }));
export const rejectionOf = cachedInFile((file: File, node: Node): Failure => ({ file, node, isRejection: true }));

const stepFrom = cached((failure: Failure): Failure | Destination =>
  failure.isRejection ? stepOfRejection(failure) : stepOfThrow(failure),
);

function stepOfThrow(last: Failure): Failure | Destination {
  const { file, node } = last;
  const handler = guardingHandler(file, node);
  if (handler) return { to: "handler", last, handler, onward: onwardFrom(handler) };
  return enclosingBoundary(node) ? stepOutOfFunction(last) : { to: "nobody", last };
}

function stepOfRejection(last: Failure): Failure | Destination {
  const { file, node } = last;
  const chainCall = nextChainCall(node);
  if (chainCall) {
    const callback = rejectionArgument(chainCall);
    const onward = rejectionOf(file, chainCall);
    const isHandled = callback !== undefined || (calleeName(chainCall) === "catch" && chainCall.arguments.length > 0);
    return isHandled ? { to: "handler", last, handler: handlerAt(file, callback && unwrap(callback)), onward } : onward;
  }
  const value = outermostValue(node);
  const { parent } = value;
  if (parent?.type === "AwaitExpression") return thrownAt(file, parent);
  if (isReturned(value)) return stepOutOfFunction(last);
  if (isDiscarded(value)) return { to: "nobody", last };
  const user = parent?.type === "ArrayExpression" ? withWrappers(parent).parent : parent;
  const isGathered = user?.type === "CallExpression" && hasRole(file, user.callee, "gathersPromises");
  return isGathered ? rejectionOf(file, user) : { to: "holder", last };
}

/** An IIFE, a Promise executor, or a callback of `forEach`, `map` or `.then` fails into the code around it. */
function stepOutOfFunction(last: Failure): Failure | Destination {
  const { file, node } = last;
  const owner = enclosingFunction(node);
  const use = owner && !owner.generator ? inlineUse(file, owner) : undefined;
  if (!owner || !use) return { to: "caller", last, owner };
  const { how, call } = use;
  const isRejection = last.isRejection || owner.async;
  if (isRejection && (how === "forEach" || how === "executor")) return { to: "nobody", last, owner };
  // The array that `map` returns is treated as one promise.
  return isRejection || how === "chain" || how === "executor" ? rejectionOf(file, call) : thrownAt(file, call);
}

/** How a function that is written in a call is run by that call. */
function inlineUse(file: File, node: FunctionNode) {
  const value = withWrappers(node);
  const member = value.parent?.type === "MemberExpression" ? value.parent : undefined;
  const invocation = callOfCallee(member && /^(?:call|apply)$/.test(keyName(member) ?? "") ? member : value);
  if (invocation) return { how: "call", call: invocation } as const;

  const call = value.parent;
  if (call?.type === "NewExpression")
    return isPromiseExecutor(file, node) ? ({ how: "executor", call } as const) : undefined;
  if (call?.type !== "CallExpression") return undefined;
  const name = calleeName(call);
  if (name === "forEach" || name === "map") return { how: name, call } as const;
  return isChainCall(call) ? ({ how: "chain", call } as const) : undefined;
}

/** The failure that an error becomes when the handler rethrows it. */
function onwardFrom(handler: HandlerSite): Failure {
  return handler.kind === "clause"
    ? thrownAt(handler.file, handler.statement)
    : rejectionOf(handler.file, handler.call);
}

function nextFailure(failure: Failure): Failure | undefined {
  const step = stepFrom(failure);
  return "to" in step ? undefined : step;
}

/** The first handler that a failure reaches or, if there is none, where it ends up. */
export const destinationOf = inherited<Failure, Destination>(
  nextFailure,
  (failure, later) => later ?? (stepFrom(failure) as Destination),
);

/** The failure, and what it becomes on the way to its destination. */
export function* routeOf(start: Failure): Generator<Failure> {
  for (let failure: Failure | undefined = start; failure; failure = nextFailure(failure)) yield failure;
}

/** Where a failure ends up if every handler rethrows it. */
const finalDestinationOf = inherited<Failure, Destination>(
  (failure) => {
    const destination = destinationOf(failure);
    if (destination.to === "handler") return destination.onward;
    // Code that stores or receives a promise is assumed to await it.
    const isWaitedFor = destination.to === "holder" && !isBackgroundWork(failure.file, destination.last.node);
    return isWaitedFor ? thrownAt(failure.file, destination.last.node) : undefined;
  },
  (failure, later) => later ?? destinationOf(failure),
);

/** Whether an error that leaves this handler has no caller to reach, so that logging it is all that can be done. */
export function hasNoCaller(handler: HandlerSite): boolean {
  const destination = finalDestinationOf(onwardFrom(handler));
  if (destination.to !== "caller") return true;
  const { owner } = destination;
  return owner !== undefined && (declaredName(owner) === "main" || isEventCallback(handler.file, owner));
}

/** Whether nothing waits for `promise` or handles it: its chain ends as a statement. */
export function isDropped(file: File, promise: Node): boolean {
  const { to, last } = destinationOf(rejectionOf(file, promise));
  return to === "nobody" && last.isRejection && last.node === chainEnd(promise) && !isReturned(last.node);
}
