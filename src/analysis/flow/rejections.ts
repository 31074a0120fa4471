import type { FunctionNode, Invocation, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { closest, isBoundary, isFunction, nodesIn, unwrap } from "../../core/syntax.js";
import { annotatedResultOf } from "../code/annotated-results.js";
import { calledFunction } from "../code/functions.js";
import { globalName } from "../code/imports.js";
import { chainOf, rejectionArgument } from "../code/promises.js";
import { hasRole } from "../code/roles.js";
import { isReturned } from "../code/values.js";
import { bindingsOf, readsOf, resolve } from "../code/variables.js";
import { raiseAt } from "../errors/raises.js";
import { handlerAt, raisesOf } from "../handlers/handlers.js";
import { isRejectableByType } from "../types/promise-types.js";

/** Whether `node` is known to be a promise that can reject, and has no handler of its own. */
export function mayRejectUnhandled(file: File, node: Node): boolean {
  const { start, hasSteps, hasHandler } = chainOf(resolve(file, node));
  if (hasHandler) return false;
  const promise = promiseMadeBy(file, resolve(file, start));
  if (promise) return promise === "fallible" || hasSteps;
  return isRejectableByType(file, node);
}

/** What the syntax alone says of the promise that `node` makes. Undefined if it shows none. */
function promiseMadeBy(file: File, node: Node): "fallible" | "infallible" | undefined {
  if (node.type === "ImportExpression") return "fallible";
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return undefined;
  const name = globalName(file, node.callee) ?? "";
  if (node.type === "NewExpression") {
    if (name !== "Promise") return undefined;
    return onlyResolves(file, node) ? "infallible" : "fallible";
  }
  if (hasRole(file, node.callee, "rejects")) return "fallible";
  if (hasRole(file, node.callee, "neverRejects")) return "infallible";
  if (name === "Promise.resolve") {
    const [value] = node.arguments;
    const inner = value && unwrap(value);
    const isAdopted = inner?.type === "CallExpression" && calledFunction(file, inner)?.async === true;
    return isAdopted ? promiseMadeBy(file, inner) : "infallible";
  }
  const called = calledFunction(file, node);
  if (called?.generator) return undefined;
  if (called && catchesItsOwnErrors(file)(called)) return "infallible";
  return called?.async || annotatedResultOf(file, node) === "promise" ? "fallible" : undefined;
}

function onlyResolves(file: File, { arguments: [argument] }: Invocation): boolean {
  const executor = argument && unwrap(argument);
  if (!isFunction(executor)) return false;
  const [, reject] = executor.params;
  return !reject || bindingsOf(file, reject).every(({ variable }) => readsOf(variable).length === 0);
}

/** The nodes that run as part of `root`, without those that a `catch` clause inside it guards. */
export function exposedNodesIn(file: File, root: Node): Node[] {
  const isGuarded = (node: Node) =>
    node.parent?.type === "TryStatement" && node.parent.block === node && node.parent.handler !== null;
  return isBoundary(root) ? [] : nodesIn(file.sourceCode, root, (node) => isBoundary(node) || isGuarded(node));
}

/** Whether a function's failures end inside it: it has a handler, and throws and waits for nothing outside one. */
const catchesItsOwnErrors = cached((file: File) =>
  cached((definition: FunctionNode): boolean => {
    let hasHandler = false;
    for (const node of exposedNodesIn(file, definition.body)) {
      if (node.type === "ThrowStatement" || raiseAt(file, node)) return false;
      hasHandler ||= node.type === "CatchClause";
      const promise = node.type === "AwaitExpression" ? node.argument : isReturnedPromise(node) ? node : undefined;
      if (promise && isSettledSafely(file, promise)) hasHandler = true;
      // What a handler or `finally` waits for is recovery and clean-up.
      else if (promise && !isRecovery(promise)) return false;
    }
    return hasHandler;
  }),
);

function isReturnedPromise(node: Node): boolean {
  return (node.type === "CallExpression" || node.type === "NewExpression") && isReturned(node);
}

/** Whether `promise` ends in a handler that raises nothing, or has no way to reject. */
function isSettledSafely(file: File, promise: Node): boolean {
  const value = unwrap(promise);
  if (value.type === "NewExpression") return globalName(file, value.callee) === "Promise" && onlyResolves(file, value);
  const callback = value.type === "CallExpression" ? rejectionArgument(value) : undefined;
  const handler = callback && handlerAt(file, unwrap(callback));
  return handler ? raisesOf(handler).length === 0 : callback !== undefined;
}

const closestRecovery = closest(
  (node, child) => isBoundary(node) || (node.type === "TryStatement" && node.block !== child),
);

function isRecovery(node: Node): boolean {
  return closestRecovery(node)?.type === "TryStatement";
}
