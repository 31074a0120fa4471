import type { Ast, FunctionNode, Invocation, Node } from "../../core/ast.js";
import { cached, cachedInFile, groupBy } from "../../core/cache.js";
import { fileAt, type File } from "../../core/file.js";
import { calleeName, calleeObject, dottedName, lastName, memberChain } from "../../core/names.js";
import { closest, isBoundary, isCall, isFunction, isInvocation, nodesIn, unwrap } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";
import { annotatedResultOf } from "../code/annotated-results.js";
import { functionOf, thisAt } from "../code/functions.js";
import { calledFunctionAnywhere } from "../code/imported-functions.js";
import { globalName } from "../code/imports.js";
import { chainOf, rejectionArgument, withoutFinally } from "../code/promises.js";
import { hasRole } from "../code/roles.js";
import { isAwaited, isDiscarded, isPatternRead, isReturned } from "../code/values.js";
import { resolve, variableOf } from "../code/variables.js";
import { raiseAt } from "../errors/raises.js";
import { guardingHandler, handlerAt, raisesOf } from "../handlers/handlers.js";
import { isPromiseByType, isRejectableByType } from "../types/promise-types.js";

/**
 * How it is known that `node` is a promise. Undefined if nothing shows that.
 * - `native`: the language or the platform makes it: `import(…)`, `fetch(…)`, `new Promise(…)`, an async function.
 * - `declared`: a type says so. It may have more members than a native one.
 * - `chained`: it is the result of `.then`, `.catch` or `.finally` on something unknown.
 */
export function promiseKindOf(file: File, node: Node): "native" | "declared" | "chained" | undefined {
  const { start, hasChainCalls } = chainOf(resolve(file, node));
  const made = resolve(file, start);
  if (made.type === "ImportExpression" || isNewPromise(file, made)) return "native";
  if (isCall(made)) {
    if (hasRole(file, made.callee, "rejects") || hasRole(file, made.callee, "neverRejects")) return "native";
    if (hasRole(file, made.callee, "plainFetch") || isPromiseResolve(file, made)) return "native";
    const called = calledFunctionAnywhere(file, made);
    if (called?.generator) return undefined;
    // A decorator may put anything in the function's place.
    if (called?.async) return "decorators" in called.parent && called.parent.decorators?.length ? "declared" : "native";
    if (annotatedResultOf(file, made, called) === "promise") return "declared";
  }
  return isRejectableByType(file, node) ? "declared" : hasChainCalls ? "chained" : undefined;
}

/** Whether `node` is known to be a promise, can reject, and has no handler of its own. */
export function mayRejectUnhandled(file: File, node: Node): boolean {
  const { start, hasChainCalls, hasHandler } = chainOf(resolve(file, node));
  if (hasHandler || (promiseKindOf(file, node) ?? "chained") === "chained") return false;
  const made = resolve(file, start);
  if (hasChainCalls || !isPromiseResolve(file, made)) return hasChainCalls || canReject(file, made);
  // `Promise.resolve(value)` is most often given a plain value.
  return made.arguments.some((value) => isCall(unwrap(value)) && mayRejectUnhandled(file, value));
}

/** As `mayRejectUnhandled`, but a function that nothing else describes returns a promise if the file awaits it. */
export function seemsToRejectUnhandled(file: File, node: Node): boolean {
  if (mayRejectUnhandled(file, node)) return true;
  if (!isCall(node) || chainOf(node).hasChainCalls || startsWorkFreely(file)) return false;
  if (!awaitedRootsIn(file).get(dottedName(node.callee))?.has(rootOf(file, node))) return false;
  if (node.arguments.some((given) => mayBeFunction(file, given))) return false;
  return !calledFunctionAnywhere(file, node) && isPromiseByType(file, node) !== false && canReject(file, node);
}

/** A JSX component starts work from its event handlers without waiting, and shows the outcome through its state. */
export function startsWorkFreely({ filename }: File): boolean {
  return /\.[jt]sx$/.test(filename);
}

/** `user.save(done)`: a function that is given a callback reports its failure there. */
export function mayBeFunction(file: File, node: Node): boolean {
  return functionOf(file, node) !== undefined || callbackName.test(lastName(node) ?? "");
}

/** The variable or class that a callee starts from, since one name may mean several things in a file. */
function rootOf(file: File, { callee }: Ast.CallExpression): unknown {
  const { root } = memberChain(callee);
  return root.type === "ThisExpression" ? thisAt(root)?.node : variableOf(file, root);
}

/** The roots of each callee that the file awaits. One that it also drops outside any `try` is left out. */
const awaitedRootsIn = cached((file: File) => {
  const byName = groupBy(file.calls, ({ callee }) => dottedName(callee));
  const roots = new Map<string | undefined, Set<unknown>>();
  for (const [name, calls] of byName) {
    const awaited = name === undefined ? [] : calls.filter(isAwaited);
    if (awaited.length === 0 || calls.some((call) => isDiscarded(call) && !guardingHandler(file, call))) continue;
    roots.set(name, new Set(awaited.map((call) => rootOf(file, call))));
  }
  return roots;
});

function isNewPromise(file: File, node: Node): node is Ast.NewExpression {
  return node.type === "NewExpression" && globalName(file, node.callee) === "Promise";
}

export function isPromiseResolve(file: File, node: Node): node is Ast.CallExpression {
  return isCall(node) && calleeName(node) === "resolve" && globalName(file, node.callee) === "Promise.resolve";
}

function onlyResolves(file: File, { arguments: [argument] }: Invocation): boolean {
  const executor = argument && unwrap(argument);
  return isFunction(executor) && !isPatternRead(file, executor.params[1]);
}

/** The nodes that run as part of `root`, without those that a `catch` clause inside it guards. */
export function uncaughtNodesIn(file: File, root: Node, isOpaque = isBoundary): Node[] {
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
  const called = functionThatCreated(file, promise);
  return !called || !catchesItsOwnErrors(called);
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
  for (const node of uncaughtNodesIn(file, body)) {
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

/** The function whose call made `promise`. */
export function functionThatCreated(file: File, promise: Node): FunctionNode | undefined {
  const value = resolve(file, promise);
  const called = value.type === "CallExpression" ? calledFunctionAnywhere(file, value) : undefined;
  return called?.generator ? undefined : called;
}

/** Past this many functions a failure counts as possible, which keeps a long chain of calls linear. */
const mostFunctions = 16;

/** Whether a function's failures end inside it, or inside the project's functions that it waits for. */
const catchesItsOwnErrors = cached((definition: FunctionNode): boolean => {
  const reached = new Set([definition]);
  for (const next of reached) {
    const file = fileAt(next);
    const { risks, isCareful } = exposureOf(file, next);
    if (risks.length === 0 && !isCareful) return false;
    for (const { promise } of risks) {
      // A function that waits for its recovery or clean-up still means to catch its errors.
      if (promise && isCareful && isRecovery(promise)) continue;
      const called = promise && functionThatCreated(file, promise);
      if (!called || reached.add(called).size > mostFunctions) return false;
    }
  }
  return [...reached].some((next) => exposureOf(fileAt(next), next).isCareful);
});

/** Whether `promise` ends in a handler that raises nothing, or has no way to reject. */
function isSettledSafely(file: File, promise: Node): boolean {
  const value = withoutFinally(resolve(file, promise));
  const list = value.type === "CallExpression" ? value.arguments[0] : undefined;
  const isGathering =
    list?.type === "ArrayExpression" && isInvocation(value) && hasRole(file, value.callee, "gathersPromises");
  return (isGathering ? list.elements : [value]).every(
    (member) => !member || isOnePromiseSafe(file, withoutFinally(resolve(file, member))),
  );
}

function isOnePromiseSafe(file: File, value: Node): boolean {
  if (isNewPromise(file, value)) return onlyResolves(file, value);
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
  const object = calleeObject(call);
  // With no time, a method such as `transaction.wait()` waits for an outcome.
  if (object && call.arguments.length === 0) return false;
  return hasRole(file, call.callee, "sleeps") && object?.type !== "CallExpression";
}

const closestRecovery = closest(
  (node, child) => isBoundary(node) || (node.type === "TryStatement" && node.block !== child),
);

function isRecovery(node: Node): boolean {
  return closestRecovery(node)?.type === "TryStatement";
}
