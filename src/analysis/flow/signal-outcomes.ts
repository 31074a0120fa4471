import type { Ast, Invocation, Node } from "../../core/ast.js";
import { cached, entryOf } from "../../core/cache.js";
import { dottedName } from "../../core/names.js";
import { codeOf, isCall, isInvocation, nodesIn } from "../../core/syntax.js";
import { statusKeys, type Signal } from "../../known/library.js";
import { effectOf } from "../code/effects.js";
import { calledFunction } from "../code/functions.js";
import { hasRole } from "../code/roles.js";
import { originsOf } from "../code/values.js";
import { carriesCaughtError, isCaughtError, pathOf, usesProperty } from "../handlers/caught-error.js";
import { testsIn } from "../handlers/conditions.js";
import type { Handler } from "../handlers/handlers.js";
import { followHandler, returnedBy } from "../handlers/paths.js";
import { callsSignal, numberOf } from "./signal-calls.js";
import { assumptionOf, quotesOtherSignal, testsForSignal } from "./signal-tests.js";

/** What a handler does with a signal. `maybeHandled` is anything that may be deliberate, or cannot be analysed. */
export type Outcome = "rethrown" | "maybeHandled" | "swallowed";

const outcomes = cached<Handler, Map<Signal, Outcome>>(() => new Map());

export function outcomeOf(handler: Handler, signal: Signal): Outcome {
  return entryOf(outcomes(handler), signal, () => readOutcome(handler, signal));
}

function readOutcome(handler: Handler, signal: Signal): Outcome {
  const { file } = handler;
  const assume = assumptionOf(file, signal);
  const { steps, conditions, completions } = followHandler(handler, assume);
  const raised = completions.flatMap((completion) =>
    completion.how === "raise" ? originsOf(file, completion.raise.value).values : [],
  );
  if (raised.some((value) => isCaughtError(handler, value))) return "rethrown";

  const returned = returnedBy(completions);
  // `catch (e) { return e; }`: a router treats a returned signal like a thrown one.
  if (signal.isInert && returned.some((node) => isCaughtError(handler, node))) return "maybeHandled";
  const parts = [...steps, ...conditions, ...returned].flatMap((node) => nodesIn(file.sourceCode, node));
  if ([...parts, ...raised].some((node) => recreatesSignal(handler, node, signal))) return "maybeHandled";

  const calls = parts
    .filter(isCall)
    .filter((call) => call.arguments.some((argument) => isCaughtError(handler, argument)));
  if (calls.some((call) => hasRole(file, call.callee, "rethrows"))) return "rethrown";
  if (
    signal.isHttpError &&
    !answersWithServerError(handler, [...parts, ...raised.flatMap((node) => nodesIn(file.sourceCode, node))])
  )
    return "maybeHandled";
  if (calls.some((call) => mayRethrow(handler, call))) return "maybeHandled";
  // `throw translate(e)` may give the signal back as it is.
  if (raised.some((value) => value.type !== "NewExpression" && mayBeCaughtError(handler, value))) return "maybeHandled";
  // `failure = e`: it may be thrown after the handler.
  if (steps.some((step) => step.type === "AssignmentExpression" && isCaughtError(handler, step.right)))
    return "maybeHandled";
  // `e.digest && e.digest === "OTHER_SIGNAL"`: the first test only protects the second, and is not about this signal.
  const namesAnother = testsIn(handler).some((test) => quotesOtherSignal(file, test, signal));
  const tests = testsIn(handler).filter(
    (test) => assume(test) !== false && !(namesAnother && test.kind === "presence"),
  );
  return tests.some((test) => testsForSignal(file, test, signal)) ? "maybeHandled" : "swallowed";
}

/** `createError({ statusCode: 500 })` or `c.json(body, 502)`, with no other status and no look at the caught one. */
function answersWithServerError(handler: Handler, parts: readonly Node[]): boolean {
  const statuses = parts.flatMap((part) => numberOf(handler.file, part) ?? []).filter((n) => n >= 300 && n < 600);
  const readsStatus = statusKeys.some((key) => usesProperty(handler, key));
  return !readsStatus && statuses.length > 0 && statuses.every((status) => status >= 500);
}

/** `error(e.status, …)`: creates the signal again, with the status of the caught one. */
function recreatesSignal(handler: Handler, node: Node, signal: Signal): boolean {
  const { file } = handler;
  if (!isInvocation(node) || !callsSignal(file, node, signal)) return false;
  const descendantsOf = (value: Node) => nodesIn(file.sourceCode, value);
  return node.arguments
    .flatMap(descendantsOf)
    .flatMap((part) =>
      part.type === "Identifier" ? [part, ...originsOf(file, part).values.flatMap(descendantsOf)] : part,
    )
    .some((part) => pathOf(handler, part)?.at(-1) === "status");
}

function mayRethrow(handler: Handler, call: Ast.CallExpression): boolean {
  const { file } = handler;
  const helper = calledFunction(file, call);
  if (!helper) return effectOf(file, call) === "work" && !hasRole(file, call.callee, "recordsError");
  return nodesIn(file.sourceCode, helper.body).some(
    (node) =>
      node.type === "ThrowStatement" || (node.type === "CallExpression" && hasRole(file, node.callee, "rethrows")),
  );
}

function mayBeCaughtError(handler: Handler, value: Node): boolean {
  const isResponse = value.type === "CallExpression" && hasRole(handler.file, value.callee, "recordsError");
  return !isResponse && carriesCaughtError(handler, value);
}

const callsMadeBy = cached(({ file: { sourceCode }, body }: Handler) => {
  const calls = nodesIn(sourceCode, body).filter((node) => node.type === "CallExpression" && dottedName(node.callee));
  return new Set(calls.map((call) => codeOf(sourceCode, call)));
});

/** Whether the handler makes the very same call, so that catching the signal changes nothing. */
export function repeats(handler: Handler, call: Invocation): boolean {
  return callsMadeBy(handler).has(codeOf(handler.file.sourceCode, call));
}
