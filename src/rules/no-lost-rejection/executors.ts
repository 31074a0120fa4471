import { functionOf, isItemCallback } from "../../analysis/code/functions.js";
import { globalName } from "../../analysis/code/imports.js";
import { chainEnd, chainOf, executorOf, isChainCall } from "../../analysis/code/promises.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import { thrownAt } from "../../analysis/flow/destinations.js";
import { runsInLateCallback } from "../../analysis/flow/outer-callbacks.js";
import { canReject, uncaughtNodesIn, unguardedIn } from "../../analysis/flow/rejections.js";
import { unhandledAt } from "../../analysis/flow/unhandled.js";
import { isPromiseByType } from "../../analysis/types/promise-types.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject } from "../../core/names.js";
import { invocationsNamed } from "../../core/node-index.js";
import {
  enclosingFunction,
  isCall,
  isFunction,
  realParameters,
  statementsOf,
  withWrappers,
} from "../../core/syntax.js";
import { alwaysRejectsOnTimeout, assumesNoRejection } from "./exemptions.js";
import { unhandledAtChain, type LostRejection } from "./losses.js";

/** The failures that were meant to reject a `new Promise`, and do not. */
export function lossesInExecutors(file: File, reportsLikely: boolean): LostRejection[] {
  // Inner executors come first, so that a fix uses the nearest `reject`.
  return invocationsNamed(file, "Promise")
    .toReversed()
    .flatMap(({ callee, arguments: [argument] }) => {
      const executor = argument && functionOf(file, argument);
      if (!executor || globalName(file, callee) !== "Promise") return [];
      const { functions, chains } = usersOfResolve(file, executor);
      const unguarded = executor.async ? unguardedIn(file, executor) : [];
      const own: LostRejection[] =
        unguarded.length > 0 ? [{ kind: "executor", node: executor, end: executor, unguarded, executor }] : [];
      const inner = [
        ...chains
          .filter((chain) => reportsLikely || !assumesNoRejection(file, chain, executor))
          .flatMap((chain) => chainLoss(file, chain, executor)),
        ...functions.flatMap((callback) => (callback.async ? callbackLoss : lateThrows)(file, callback, executor)),
      ];
      if (!reportsLikely && inner.length > 0 && alwaysRejectsOnTimeout(file, executor)) return own;
      // The outermost loss comes first, since one handler there also fixes those inside it.
      return [...own, ...inner.sort((a, b) => b.node.range[1] - a.node.range[1])];
    });
}

/** The functions and the chains in an executor that use its `resolve`. */
function usersOfResolve(file: File, executor: FunctionNode) {
  const [parameter] = realParameters(executor);
  const variable = parameter && variableOf(file, parameter);
  const users = new Set<Node>(variable ? readsOf(variable) : []);
  const chains = new Set<Node>();
  for (const user of users) {
    const value = withWrappers(user);
    // `work().finally(resolve)` resolves the promise even after a failure.
    if (isChainCall(value.parent) && calleeName(value.parent) !== "finally") chains.add(chainEnd(value.parent));
    const owner = enclosingFunction(user);
    if (owner && owner !== executor) users.add(owner);
  }
  return {
    functions: [...users].filter(isFunction).filter(({ generator }) => !generator),
    chains: [...chains].filter(isChainCall),
  };
}

function chainLoss(file: File, node: Ast.CallExpression, executor: FunctionNode): LostRejection[] {
  const { start } = chainOf(node);
  const mayFail = canReject(file, start) || hasStepThatMayReject(file, node);
  const end = mayFail && isPromiseByType(file, start) !== false && unhandledAtChain(file, node);
  return end ? [{ kind: "chain", node, end, executor }] : [];
}

/** `sleep(10).then(work).then(resolve)`: the start cannot reject, but a `then` before the last, or an `await`, can. */
function hasStepThatMayReject(file: File, end: Ast.CallExpression): boolean {
  const earlier = calleeObject(end);
  if (calleeName(end) === "then" && isChainCall(earlier) && calleeName(earlier) === "then") return true;
  const step = end.arguments[0] && functionOf(file, end.arguments[0]);
  return step !== undefined && unguardedIn(file, step).length > 0;
}

/** `readFile(path, (error, text) => { if (error) throw error; resolve(text); })`: the executor has ended by then. */
function lateThrows(file: File, callback: FunctionNode, executor: FunctionNode): LostRejection[] {
  if (isChainCall(callback.parent) || isItemCallback(callback) || !runsInLateCallback(file, callback.body)) return [];
  const settles = (step: Node) =>
    step.type === "ExpressionStatement" && isCall(step.expression) && executorOf(file, step.expression.callee);
  return uncaughtNodesIn(file, callback.body).flatMap((node): LostRejection[] =>
    // `reject(error); throw error;`: callers have their answer, so the `throw` is meant for someone else.
    node.type === "ThrowStatement" && !statementsOf(node.parent).some(settles)
      ? [{ kind: "lateThrow", node, end: node, executor }]
      : [],
  );
}

function callbackLoss(file: File, node: FunctionNode, executor: FunctionNode): LostRejection[] {
  const unguarded = unguardedIn(file, node);
  const end = unguarded[0] && unhandledAt(thrownAt(file, unguarded[0]));
  return end ? [{ kind: "callback", node, end, unguarded, executor }] : [];
}
