import { commentsBeside, commentsBetween } from "../../analysis/code/comments.js";
import { effectOf } from "../../analysis/code/effects.js";
import { callsOfCallback } from "../../analysis/code/functions.js";
import { isPatternRead } from "../../analysis/code/values.js";
import { lookUp, readsOf, variableOf } from "../../analysis/code/variables.js";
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
export function falseSuccessIn(arrival: ErrorCallback): Ast.CallExpression | undefined {
  const { file, body, kind, parameter } = arrival;
  // A leading underscore says that the error is left unused on purpose.
  if (parameter && (parameterName(arrival)?.startsWith("_") ?? true)) return undefined;
  const error = parameter && variableOf(file, parameter);
  const reads = error ? readsOf(error) : [];
  const name = reads.every(isOnlyAskedFor) ? failureCallbackAt(file, body) : undefined;
  const outer = name !== undefined && callbackName.test(name) ? lookUp(file, body, name) : undefined;
  if (!outer) return undefined;

  const flow = follow(arrival, unmatchedError);
  const steps = [...flow.steps, ...returnedBy(flow.endings)];
  const isTelling = (step: Node): step is Ast.CallExpression =>
    step.type === "CallExpression" && identifierName(step.callee) === name;
  const tellings = steps.filter(isTelling);
  const [first] = tellings;
  const isSuccess = (call: Ast.CallExpression) => !call.arguments[0] || isNullish(call.arguments[0]);
  if (!first || !tellings.every(isSuccess) || !flow.endings.every(recovers)) return undefined;

  if (kind === "callback" && reads.length === 0) {
    if (!usesResult(arrival)) return undefined;
  } else {
    // Where the code knows of the failure, a result is a fallback and other work is its handling.
    const isHandling = (step: Node) => (isTelling(step) ? step.arguments.length > 1 : effectOf(file, step) !== "none");
    if (steps.some(isHandling) || (kind !== "middleware" && !expectsOutcome(outer))) return undefined;
  }
  return isExplained(arrival, first) ? undefined : first;
}

/** Whether this read is a whole condition. In `error || !found`, the author means a failure to count as no result. */
function isOnlyAskedFor(read: Node): boolean {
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
function isExplained(arrival: ErrorCallback, telling: Node): boolean {
  const { file, node, call } = arrival;
  const statement = (call && closestStatement(call)) ?? node;
  if (speaksOfFailure([...file.sourceCode.getCommentsBefore(statement), ...commentsBetween(file, ...node.range)]))
    return true;
  const step = closestStatement(telling);
  if (!step || !contains(node, step) || (arrival.kind === "callback" && caughtExpressions(arrival).size === 0))
    return false;
  const guard = step.parent?.type === "IfStatement" ? step.parent : step;
  return givesReason([...file.sourceCode.getCommentsBefore(guard), ...commentsBeside(file, step)]);
}
