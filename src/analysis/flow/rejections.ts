import type { Ast, FunctionNode, Invocation, Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, receiverOf } from "../../core/names.js";
import { closest, isBoundary, isFunction, isInvocation, nodesIn, unwrap } from "../../core/syntax.js";
import { annotatedResultOf } from "../code/annotated-results.js";
import { calledFunction } from "../code/functions.js";
import { globalName } from "../code/imports.js";
import { chainOf, rejectionArgument, withoutFinally } from "../code/promises.js";
import { hasRole } from "../code/roles.js";
import { isPatternRead, isReturned } from "../code/values.js";
import { resolve } from "../code/variables.js";
import { raiseAt } from "../errors/raises.js";
import { handlerAt, raisesOf } from "../handlers/handlers.js";
import { isPromiseByType, isRejectableByType } from "../types/promise-types.js";

/** Whether `node` is known to be a promise that can reject, and has no handler of its own. */
export function mayRejectUnhandled(file: File, node: Node): boolean {
  const { start, hasSteps, hasHandler } = chainOf(resolve(file, node));
  if (hasHandler) return false;
  const promise = promiseMadeBy(file, resolve(file, start));
  const mayReject = promise ? promise === "fallible" || hasSteps : isRejectableByType(file, node);
  // After a function that catches its own errors, only a step can fail. That is asked last, since it reads the function.
  const called = mayReject === hasSteps ? undefined : functionBehind(file, start);
  return called && catchesItsOwnErrors(file, called) ? hasSteps : mayReject;
}

/** What the syntax alone says of the promise that `node` makes. Undefined if it shows none. */
function promiseMadeBy(file: File, node: Node): "fallible" | "infallible" | undefined {
  if (node.type === "ImportExpression") return "fallible";
  if (!isInvocation(node)) return undefined;
  if (node.type === "NewExpression") {
    if (globalName(file, node.callee) !== "Promise") return undefined;
    return onlyResolves(file, node) ? "infallible" : "fallible";
  }
  if (hasRole(file, node.callee, "rejects")) return "fallible";
  if (hasRole(file, node.callee, "neverRejects")) return "infallible";
  if (calleeName(node) === "resolve" && globalName(file, node.callee) === "Promise.resolve") {
    const [value] = node.arguments;
    const inner = value && unwrap(value);
    const isAdopted = inner?.type === "CallExpression" && calledFunction(file, inner)?.async === true;
    return isAdopted && mayRejectUnhandled(file, inner) ? "fallible" : "infallible";
  }
  const called = calledFunction(file, node);
  if (called?.generator) return undefined;
  return called?.async || annotatedResultOf(file, node) === "promise" ? "fallible" : undefined;
}

function onlyResolves(file: File, { arguments: [argument] }: Invocation): boolean {
  const executor = argument && unwrap(argument);
  return isFunction(executor) && !isPatternRead(file, executor.params[1]);
}

/** The nodes that run as part of `root`, without those that a `catch` clause inside it guards. */
export function exposedNodesIn(file: File, root: Node, isOpaque = isBoundary): Node[] {
  const isGuarded = (node: Node) =>
    node.parent?.type === "TryStatement" && node.parent.block === node && node.parent.handler !== null;
  return isBoundary(root) ? [] : nodesIn(file.sourceCode, root, (node) => isOpaque(node) || isGuarded(node));
}

/**
 * What can make a function fail: each `throw`, `await` and returned promise that no `catch` guards.
 * Whatever is awaited is taken to reject, unless it is seen not to.
 */
export function unguardedIn(file: File, definition: FunctionNode): Node[] {
  return exposureOf(file, definition)
    .risks.filter(({ node, promise }) => {
      if (!promise) return true;
      if (!canReject(file, promise)) return false;
      // What is returned may be anything. What is awaited is a promise, or an iterable of them.
      if (node === promise) return mayRejectUnhandled(file, promise);
      return node.type === "ForOfStatement" || isPromiseByType(file, promise) !== false;
    })
    .map(({ node }) => node);
}

/** Whether a value that is used as a promise may reject, for all that the file shows. */
export function canReject(file: File, promise: Node): boolean {
  if (promise.type === "Literal" || isSettledSafely(file, promise)) return false;
  const called = functionBehind(file, promise);
  return !called || !catchesItsOwnErrors(file, called);
}

/** A `throw`, or an `await` or returned call with the promise that it may fail by. */
interface Risk {
  readonly node: Node;
  readonly promise?: Node;
}

/** The risks that a function takes outside its `try` blocks, and whether it has any means against failure. */
const exposureOf = cachedInFile((file: File, { body }: FunctionNode) => {
  const risks: Risk[] = [];
  let isCareful = false;
  for (const node of exposedNodesIn(file, body)) {
    isCareful ||= node.type === "CatchClause";
    const promise = promiseWaitedFor(node);
    const raise = raiseAt(file, node);
    if (raise && raise.kind !== "reject") risks.push({ node });
    else if (promise && isSettledSafely(file, promise)) isCareful = true;
    else if (promise) risks.push({ node, promise });
  }
  return { risks, isCareful };
});

function promiseWaitedFor(node: Node): Node | undefined {
  if (node.type === "AwaitExpression") return node.argument;
  if (node.type === "ForOfStatement") return node.await ? node.right : undefined;
  return /^(?:Call|New|Import)Expression$/.test(node.type) && isReturned(node) ? node : undefined;
}

function functionBehind(file: File, promise: Node): FunctionNode | undefined {
  const value = resolve(file, promise);
  const called = value.type === "CallExpression" ? calledFunction(file, value) : undefined;
  return called?.generator ? undefined : called;
}

/** Past this many functions a failure counts as possible, which keeps a long chain of calls linear. */
const mostFunctions = 16;

/** Whether a function's failures end inside it, or inside the functions of this file that it waits for. */
const catchesItsOwnErrors = cachedInFile((file: File, definition: FunctionNode): boolean => {
  const reached = new Set([definition]);
  for (const next of reached) {
    const { risks, isCareful } = exposureOf(file, next);
    if (risks.length === 0 && !isCareful) return false;
    for (const { promise } of risks) {
      // A function that waits for its recovery or clean-up still means to catch its errors.
      if (promise && isCareful && isRecovery(promise)) continue;
      const called = promise && functionBehind(file, promise);
      if (!called || reached.add(called).size > mostFunctions) return false;
    }
  }
  return [...reached].some((next) => exposureOf(file, next).isCareful);
});

/** Whether `promise` ends in a handler that raises nothing, or has no way to reject. */
function isSettledSafely(file: File, promise: Node): boolean {
  const value = withoutFinally(resolve(file, promise));
  const list = value.type === "CallExpression" ? value.arguments[0] : undefined;
  const isGathering =
    list?.type === "ArrayExpression" && isInvocation(value) && hasRole(file, value.callee, "gathersPromises");
  return (isGathering ? list.elements : [value]).every(
    (member) => !member || neverRejects(file, withoutFinally(resolve(file, member))),
  );
}

function neverRejects(file: File, value: Node): boolean {
  if (value.type === "NewExpression") return globalName(file, value.callee) === "Promise" && onlyResolves(file, value);
  if (value.type !== "CallExpression") return false;
  const { callee, arguments: given } = value;
  const callback = rejectionArgument(value);
  if (callback || calleeName(value) === "catch") {
    const handler = callback && handlerAt(file, unwrap(callback));
    return !handler || raisesOf(handler).every(({ kind }) => kind === "reject");
  }
  if (globalName(file, callee) === "Promise.resolve") return given.every(({ type }) => type === "Literal");
  return hasRole(file, callee, "neverRejects") || isSleep(file, value);
}

/** A sleep is given a time at most. With more, it may be aborted or wait for something else. */
function isSleep(file: File, call: Ast.CallExpression): boolean {
  if (call.arguments.length > 1 || isFunction(call.arguments[0])) return false;
  if (hasRole(file, call.callee, "promiseTimer")) return true;
  const receiver = receiverOf(call);
  // With no time, a method such as `transaction.wait()` waits for an outcome.
  if (receiver && call.arguments.length === 0) return false;
  return hasRole(file, call.callee, "sleeps") && receiver?.type !== "CallExpression";
}

const closestRecovery = closest(
  (node, child) => isBoundary(node) || (node.type === "TryStatement" && node.block !== child),
);

function isRecovery(node: Node): boolean {
  return closestRecovery(node)?.type === "TryStatement";
}
