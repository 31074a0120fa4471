// Why a loss in an executor may be harmless, and so is reported only as likely.
import { isWork } from "../../analysis/code/effects.js";
import { isLogCall } from "../../analysis/code/logs.js";
import { chainOf } from "../../analysis/code/promises.js";
import { hasRole } from "../../analysis/code/roles.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import { functionBehind, promiseKindOf } from "../../analysis/flow/rejections.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeObject } from "../../core/names.js";
import {
  callOfCallee,
  enclosingFunction,
  isFunction,
  isInvocation,
  nodesIn,
  realParameters,
} from "../../core/syntax.js";

/** Whether the chain is written as for a promise that never rejects, and the file shows nothing to the contrary. */
export function expectsNoFailure(file: File, chain: Ast.CallExpression, executor: FunctionNode): boolean {
  const { start } = chainOf(chain);
  // A promise in a property, such as `dialog.closed`, most often marks a state.
  if (start.type === "MemberExpression") return true;
  const [resolver, rejecter] = realParameters(executor);
  const [step] = chain.arguments;
  // Any promise may reject for all that its type says, so only the code that makes it counts.
  const isMadeInSight = promiseKindOf(file, start) === "native" || functionBehind(file, start) !== undefined;
  if (!resolver || rejecter || calleeObject(chain) !== start || !isFunction(step) || isMadeInSight) return false;
  const isLog = (node: Node) => isLogCall(file, node);
  const resolves = (node: Node) => isInvocation(node) && variableOf(file, node.callee) === variableOf(file, resolver);
  return nodesIn(file.sourceCode, step.body, isLog).every(
    (node) => isLog(node) || resolves(node) || (!isWork(node) && node.type !== "ThrowStatement"),
  );
}

/** Whether the executor always starts a timer that rejects, so that no caller hangs. */
export function hasDeadline(file: File, executor: FunctionNode): boolean {
  const parameter = realParameters(executor)[1];
  const reject = parameter && variableOf(file, parameter);
  return (reject ? readsOf(reject) : []).some((read) => {
    // A timer whose handle is dropped cannot be cleared.
    const timer = (callOfCallee(read) ? enclosingFunction(read) : read)?.parent;
    const isKept = timer?.type !== "CallExpression" || timer.parent.type !== "ExpressionStatement";
    return !isKept && timer.parent.parent === executor.body && hasRole(file, timer.callee, "timer");
  });
}
