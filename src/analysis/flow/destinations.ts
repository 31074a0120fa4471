import type { FunctionNode, Node } from "../../core/ast.js";
import { cached, cachedInFile, inherited } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, declaredName, keyName } from "../../core/names.js";
import { callOfCallee, enclosingBoundary, enclosingFunction, unwrap, withWrappers } from "../../core/syntax.js";
import { chainEnd, isChainCall, isPromiseExecutor, nextChainCall, rejectionArgument } from "../code/promises.js";
import { hasRole } from "../code/roles.js";
import { isDiscarded, isReturned, outermostValue } from "../code/values.js";
import { guardingHandler, handlerAt, type Handler } from "../handlers/handlers.js";
import { isBackgroundWork, isEventCallback } from "./event-callbacks.js";

/** An error on its way: thrown at `node`, or the rejection of the promise that `node` is. */
export interface Failure {
  readonly file: File;
  readonly node: Node;
  readonly isRejection: boolean;
}

/** Where a failure leaves the code in sight. `last` is the failure as it gets there. */
export type Destination = { readonly last: Failure } &
  /** `handler` is undefined for one that is passed by name. `onward` is where what it raises goes on from. */
  (
    | { readonly to: "handler"; readonly handler: Handler | undefined; readonly onward: Failure }
    /** Whoever calls `owner`, which may be in another file. A class's field has no `owner`. */
    | { readonly to: "caller"; readonly owner: FunctionNode | undefined }
    /** Whoever has the promise, which is stored or passed on. */
    | { readonly to: "holder" }
    /** It is thrown at the top level, or its promise is dropped: by the code, or by what calls the function `owner`. */
    | { readonly to: "nobody"; readonly owner?: FunctionNode }
  );

// One object for each failure, so that answers can be kept and every stretch of a route is walked once.
const failures = (isRejection: boolean) => {
  const of = cachedInFile((file: File, node: Node): Failure => ({ file, node, isRejection }));
  return (file: File, node: Node) => of(file, node);
};

export const thrownAt = failures(false);
export const rejectionOf = failures(true);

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
  const link = nextChainCall(node);
  if (link) {
    const callback = rejectionArgument(link);
    const onward = rejectionOf(file, link);
    const isHandled = callback !== undefined || (calleeName(link) === "catch" && link.arguments.length > 0);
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

/** A function that runs on the spot, for each item or as a step of a chain, fails into the code around it. */
function stepOutOfFunction(last: Failure): Failure | Destination {
  const { file, node } = last;
  const owner = enclosingFunction(node);
  const use = owner && !owner.generator ? inlineUse(file, owner) : undefined;
  if (!owner || !use) return { to: "caller", last, owner };
  const { how, call } = use;
  const isRejection = last.isRejection || owner.async;
  if (isRejection && (how === "forEach" || how === "executor")) return { to: "nobody", last, owner };
  // The array that `map` makes stands for its promises.
  return isRejection || how === "link" || how === "executor" ? rejectionOf(file, call) : thrownAt(file, call);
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
  return isChainCall(call) ? ({ how: "link", call } as const) : undefined;
}

/** Where an error that leaves a handler goes on from. */
function onwardFrom(handler: Handler): Failure {
  return handler.kind === "clause"
    ? thrownAt(handler.file, handler.statement)
    : rejectionOf(handler.file, handler.call);
}

function nextFailure(failure: Failure): Failure | undefined {
  const step = stepFrom(failure);
  return "to" in step ? undefined : step;
}

/** The first handler that a failure meets or, if there is none, who is left to hear of it. */
export const destinationOf = inherited<Failure, Destination>(
  nextFailure,
  (failure, later) => later ?? (stepFrom(failure) as Destination),
);

/** The failure, and what it becomes on the way to its destination. */
export function* routeOf(start: Failure): Generator<Failure> {
  for (let failure: Failure | undefined = start; failure; failure = nextFailure(failure)) yield failure;
}

/** Who hears of a failure that every handler passes on. */
const finalDestinationOf = inherited<Failure, Destination>(
  (failure) => {
    const destination = destinationOf(failure);
    if (destination.to === "handler") return destination.onward;
    // Code that keeps a promise is taken to wait for it.
    const isWaitedFor = destination.to === "holder" && !isBackgroundWork(failure.file, destination.last.node);
    return isWaitedFor ? thrownAt(failure.file, destination.last.node) : undefined;
  },
  (failure, later) => later ?? destinationOf(failure),
);

/** Whether an error that leaves this handler has no caller to reach, so that logging it is all that can be done. */
export function hasNoCaller(handler: Handler): boolean {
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
