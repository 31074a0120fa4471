// The cases in which a rejection lost in an executor may be harmless. They are reported only with `report: "likely"`.
import { isWork } from "../../analysis/code/effects.js";
import { isLogCall } from "../../analysis/code/logs.js";
import { chainOf } from "../../analysis/code/promises.js";
import { hasRole } from "../../analysis/code/roles.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import { functionThatCreated, promiseKindOf } from "../../analysis/flow/rejections.js";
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

/** `new Promise((resolve) => ready().then(() => resolve()))`: the author trusts a promise that is made elsewhere. */
export function assumesNoRejection(file: File, chain: Ast.CallExpression, executor: FunctionNode): boolean {
  const { start } = chainOf(chain);
  // `dialog.closed.then(resolve)`: a promise in a property most often signals a state, and does not reject.
  if (start.type === "MemberExpression") return true;
  const [resolver, rejecter] = realParameters(executor);
  const [step] = chain.arguments;
  // A type does not say whether a promise can reject, so only the code that creates it counts.
  const hasKnownOrigin = promiseKindOf(file, start) === "native" || functionThatCreated(file, start) !== undefined;
  if (!resolver || rejecter || calleeObject(chain) !== start || !isFunction(step) || hasKnownOrigin) return false;
  const isLog = (node: Node) => isLogCall(file, node);
  const resolves = (node: Node) => isInvocation(node) && variableOf(file, node.callee) === variableOf(file, resolver);
  return nodesIn(file.sourceCode, step.body, isLog).every(
    (node) => isLog(node) || resolves(node) || (!isWork(node) && node.type !== "ThrowStatement"),
  );
}

/** `setTimeout(reject, 5000);` directly in the executor: callers do not hang, even if a rejection is lost. */
export function alwaysRejectsOnTimeout(file: File, executor: FunctionNode): boolean {
  const parameter = realParameters(executor)[1];
  const reject = parameter && variableOf(file, parameter);
  return (reject ? readsOf(reject) : []).some((read) => {
    const timer = (callOfCallee(read) ? enclosingFunction(read) : read)?.parent;
    // Only a timer whose handle is discarded counts, since any other may be cleared.
    if (timer?.type !== "CallExpression" || timer.parent.type !== "ExpressionStatement") return false;
    return timer.parent.parent === executor.body && hasRole(file, timer.callee, "timer");
  });
}
