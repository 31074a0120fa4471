import { commentsBeside, commentsBetween } from "../../analysis/code/comments.js";
import { effectOf } from "../../analysis/code/effects.js";
import { callsOfCallback } from "../../analysis/code/functions.js";
import { isPatternRead } from "../../analysis/code/values.js";
import { findVariable, readsOf, variableOf } from "../../analysis/code/variables.js";
import { failureCallbackAt } from "../../analysis/flow/outer-callbacks.js";
import type { ErrorCallback } from "../../analysis/handlers/callbacks.js";
import { caughtExpressions } from "../../analysis/handlers/caught-error.js";
import { unmatchedError } from "../../analysis/handlers/conditions.js";
import { parameterName } from "../../analysis/handlers/handlers.js";
import { follow, returnedBy } from "../../analysis/handlers/paths.js";
import { givesReason, speaksOfFailure } from "../../analysis/handlers/reasons.js";
import { recovers } from "../../analysis/handlers/recovery.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { identifierName } from "../../core/names.js";
import { closestStatement, contains, isNullish, realParameters, withWrappers } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";

/** The call that tells an outer callback of success, though an error has arrived and goes no further. */
export function falseSuccessIn(receiver: ErrorCallback): Ast.CallExpression | undefined {
  const { file, body, kind, parameter } = receiver;
  // A leading underscore says that the error is left unused on purpose.
  if (parameter && (parameterName(receiver)?.startsWith("_") ?? true)) return undefined;
  const error = parameter && variableOf(file, parameter);
  const reads = error ? readsOf(error) : [];
  const name = reads.every(isWholeCondition) ? failureCallbackAt(file, body) : undefined;
  const outer = name !== undefined && callbackName.test(name) ? findVariable(file, body, name) : undefined;
  if (!outer) return undefined;

  const paths = follow(receiver, unmatchedError);
  const steps = [...paths.steps, ...returnedBy(paths.completions)];
  const callsOuter = (step: Node): step is Ast.CallExpression =>
    step.type === "CallExpression" && identifierName(step.callee) === name;
  const calls = steps.filter(callsOuter);
  const [first] = calls;
  const isSuccess = (call: Ast.CallExpression) => !call.arguments[0] || isNullish(call.arguments[0]);
  if (!first || !calls.every(isSuccess) || !paths.completions.every(recovers)) return undefined;

  if (kind === "callback" && reads.length === 0) {
    if (!usesResult(receiver)) return undefined;
  } else {
    // Where the code knows of the failure, a result is a fallback and other work is its handling.
    const isHandling = (step: Node) => (callsOuter(step) ? step.arguments.length > 1 : effectOf(file, step) !== "none");
    if (steps.some(isHandling) || (kind !== "middleware" && !expectsOutcome(outer))) return undefined;
  }
  return isExplained(receiver, first) ? undefined : first;
}

/** Whether this read is a whole condition. In `error || !found`, the author means a failure to count as no result. */
function isWholeCondition(read: Node): boolean {
  const value = withWrappers(read);
  const { parent } = value;
  const isCompared = parent?.type === "BinaryExpression" && isNullish(parent.right);
  const isNegated = parent?.type === "UnaryExpression" && parent.operator === "!";
  return (isCompared || isNegated ? parent : value).parent?.type === "IfStatement";
}

/** A callback that wants no result may only be waiting for optional work to end. */
function usesResult({ file, node }: ErrorCallback): boolean {
  const [, ...results] = realParameters(node);
  return results.some((result) => isPatternRead(file, result));
}

/** A callback that is never given anything only means "go on", whatever happened. */
const expectsOutcome = cached((callback: Variable) =>
  callsOfCallback(callback).some((call) => call.arguments.length > 0),
);

/** Whether a comment in or above the callback speaks of failing, or any comment stands with the call on the error's own path. */
function isExplained(receiver: ErrorCallback, telling: Node): boolean {
  const { file, node, call } = receiver;
  const statement = (call && closestStatement(call)) ?? node;
  if (speaksOfFailure([...file.sourceCode.getCommentsBefore(statement), ...commentsBetween(file, ...node.range)]))
    return true;
  const step = closestStatement(telling);
  if (!step || !contains(node, step) || (receiver.kind === "callback" && caughtExpressions(receiver).size === 0))
    return false;
  const guard = step.parent?.type === "IfStatement" ? step.parent : step;
  return givesReason([...file.sourceCode.getCommentsBefore(guard), ...commentsBeside(file, step)]);
}
