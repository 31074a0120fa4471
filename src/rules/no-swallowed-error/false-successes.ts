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
import { followHandler, returnedBy } from "../../analysis/handlers/paths.js";
import { givesReason, mentionsFailure } from "../../analysis/handlers/reasons.js";
import { recovers } from "../../analysis/handlers/recovery.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { identifierName } from "../../core/names.js";
import { closestStatement, contains, isNullish, realParameters, withWrappers } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";

/** `find(id, (error, user) => done(null, user))`: finds the call that reports success although there is an error. */
export function falseSuccessIn(receiver: ErrorCallback): Ast.CallExpression | undefined {
  const { file, body, kind, parameter } = receiver;
  // A leading underscore says that the error is left unused on purpose.
  if (parameter && (parameterName(receiver)?.startsWith("_") ?? true)) return undefined;
  const error = parameter && variableOf(file, parameter);
  const reads = error ? readsOf(error) : [];
  // `if (error || !found)` or `log(error)`: any use but a plain `if (error)` shows that the author has dealt with it.
  if (!reads.every(isWholeCondition)) return undefined;
  const name = failureCallbackAt(file, body);
  const outer = name !== undefined && callbackName.test(name) ? findVariable(file, body, name) : undefined;
  if (!outer) return undefined;

  const paths = followHandler(receiver, unmatchedError);
  const steps = [...paths.steps, ...returnedBy(paths.completions)];
  const callsOuter = (step: Node): step is Ast.CallExpression =>
    step.type === "CallExpression" && identifierName(step.callee) === name;
  const calls = steps.filter(callsOuter);
  const [first] = calls;
  const isSuccess = (call: Ast.CallExpression) => !call.arguments[0] || isNullish(call.arguments[0]);
  if (!first || !calls.every(isSuccess) || !paths.completions.every(recovers)) return undefined;

  if (kind === "callback" && reads.length === 0) {
    // `unlink(path, (error) => done())`: a callback that reads no result may only be waiting for optional work.
    const [, ...results] = realParameters(receiver.node);
    if (!results.some((result) => isPatternRead(file, result))) return undefined;
  } else {
    // `if (error) return done(null, [])`: on a known failure, a result is a fallback, and other work is handling.
    const isHandling = (step: Node) => (callsOuter(step) ? step.arguments.length > 1 : effectOf(file, step) !== "none");
    if (steps.some(isHandling) || (kind !== "middleware" && !isEverGivenArguments(outer))) return undefined;
  }
  return isExplained(receiver, first) ? undefined : first;
}

/** Whether this read is the whole test of an `if`: `if (error)`, `if (!error)` or `if (error !== null)`. */
function isWholeCondition(read: Node): boolean {
  const value = withWrappers(read);
  const { parent } = value;
  const isCompared = parent?.type === "BinaryExpression" && isNullish(parent.right);
  const isNegated = parent?.type === "UnaryExpression" && parent.operator === "!";
  return (isCompared || isNegated ? parent : value).parent?.type === "IfStatement";
}

/** A callback that is only ever called as `done()` means "continue", and says nothing about success. */
const isEverGivenArguments = cached((callback: Variable) =>
  callsOfCallback(callback).some((call) => call.arguments.length > 0),
);

/** Whether a comment in or above the callback mentions failure, or one at the call on the error path gives a reason. */
function isExplained(receiver: ErrorCallback, successCall: Node): boolean {
  const { file, node, call } = receiver;
  const statement = (call && closestStatement(call)) ?? node;
  if (mentionsFailure([...file.sourceCode.getCommentsBefore(statement), ...commentsBetween(file, ...node.range)]))
    return true;
  const step = closestStatement(successCall);
  if (!step || !contains(node, step) || (receiver.kind === "callback" && caughtExpressions(receiver).size === 0))
    return false;
  const guard = step.parent?.type === "IfStatement" ? step.parent : step;
  return givesReason([...file.sourceCode.getCommentsBefore(guard), ...commentsBeside(file, step)]);
}
