import { cached } from "../cache.js";
import type { Ast, Node } from "../code/ast.js";
import { calledFunction } from "../code/functions.js";
import { calleeName, dottedName, lastName, stringValue } from "../code/names.js";
import { codeOf, nodesIn } from "../code/syntax.js";
import { originsOf } from "../code/values.js";
import { globalName, importOf, resolve } from "../code/variables.js";
import type { File } from "../file.js";
import { carriesCaughtError, isCaughtError } from "../handlers/caught-error.js";
import { testsIn, type Assumption } from "../handlers/conditions.js";
import { effectOf } from "../handlers/effects.js";
import type { ErrorTest } from "../handlers/error-tests.js";
import { follow } from "../handlers/flow.js";
import type { Handler } from "../handlers/handlers.js";
import { builtInSignals, type Signal } from "./signals.js";

/** What becomes of a signal in a handler. `kept` is anything that may be deliberate, or that cannot be seen. */
export type Outcome = "rethrown" | "kept" | "swallowed";

const outcomes = cached<Handler, Map<Signal, Outcome>>(() => new Map());

export function outcomeOf(handler: Handler, signal: Signal): Outcome {
  const outcome = outcomes(handler).get(signal) ?? readOutcome(handler, signal);
  outcomes(handler).set(signal, outcome);
  return outcome;
}

function readOutcome(handler: Handler, signal: Signal): Outcome {
  const { file } = handler;
  const { steps, conditions, endings } = follow(handler, assumptionOf(file, signal));
  const raised = endings.flatMap((ending) =>
    ending.how === "raise" ? originsOf(file, ending.raise.value).values : [],
  );
  if (raised.some((value) => isCaughtError(handler, value))) return "rethrown";

  const returned = endings.flatMap(({ how, node }) => (how === "return" ? node : []));
  const calls = [...steps, ...conditions, ...returned]
    .flatMap((node) => nodesIn(file.sourceCode, node))
    .filter((node): node is Ast.CallExpression => node.type === "CallExpression")
    .filter((call) => call.arguments.some((argument) => isCaughtError(handler, argument)));
  if (calls.some((call) => rethrower.test(originalName(file, call)))) return "rethrown";
  if (calls.some((call) => mayRethrow(handler, call))) return "kept";
  // `throw translate(e)` may give the signal back as it is.
  if (raised.some((value) => value.type !== "NewExpression" && mayBeCaughtError(handler, value))) return "kept";
  // It may be thrown once the handler is over.
  if (steps.some((step) => step.type === "AssignmentExpression" && isCaughtError(handler, step.right))) return "kept";
  return testsIn(handler).some((test) => looksFor(file, test, signal)) ? "kept" : "swallowed";
}

const rethrower = /throw|raise|propagate/i;

/** Calls that record or show an error, or build a response from it. */
const recorder =
  /^(?:capture|report|record|track|notify|notice|log|set|show|toast|alert|send|push|emit)(?![a-z])|^(?:json|fail|error|redirect)$/;

function originalName(file: File, call: Ast.CallExpression): string {
  return importOf(file, call.callee)?.path.at(-1) ?? calleeName(call) ?? "";
}

function mayRethrow(handler: Handler, call: Ast.CallExpression): boolean {
  const { file } = handler;
  const helper = calledFunction(file, call);
  if (!helper) return effectOf(file, call) === "work" && !recorder.test(originalName(file, call));
  return nodesIn(file.sourceCode, helper.body).some(
    (node) =>
      node.type === "ThrowStatement" || (node.type === "CallExpression" && rethrower.test(originalName(file, node))),
  );
}

function mayBeCaughtError(handler: Handler, value: Node): boolean {
  const isResponse = value.type === "CallExpression" && recorder.test(originalName(handler.file, value));
  return !isResponse && carriesCaughtError(handler, value);
}

/** Stands for the value that `signal` throws. */
function assumptionOf(file: File, signal: Signal): Assumption {
  const { thrown } = signal;
  return (test) => {
    if (!thrown) return undefined;
    const {
      kind,
      subject: [key],
      against: [other],
    } = test;
    if (key !== undefined) {
      const isPresent = thrown.keys.includes(key) || /^(?:name|stack|constructor)$/.test(key);
      if (!isPresent) return kind === "predicate" ? undefined : false;
      const isOtherText =
        kind === "value" && key === "message" && test.against.every((text) => isOrdinaryText(file, text));
      return isOtherText ? false : undefined;
    }
    if (kind === "class" && other) {
      if (globalName(file, other) === "Error") return thrown.isError;
      return test.narrows || (looksFor(file, test, signal) ? undefined : false);
    }
    const predicate = test.node.type === "CallExpression" ? originalName(file, test.node) : "";
    if (thrown.predicates.includes(predicate)) return true;
    const isForAnother = builtInSignals.some(
      (other) => other.module === signal.module && other.thrown?.predicates.includes(predicate),
    );
    return isForAnother ? false : undefined;
  };
}

function isOrdinaryText(file: File, node: Node): boolean {
  return stringValue(resolve(file, node))?.startsWith("NEXT_") === false;
}

/** Whether a test shows that the handler's author had this signal in mind. */
function looksFor(file: File, { node, kind, subject, against }: ErrorTest, { name, thrown }: Signal): boolean {
  const predicate = node.type === "CallExpression" ? originalName(file, node) : "";
  const asked = kind === "class" ? `is${against.map(lastName).join()}` : predicate;
  if (!thrown) return asked.toLowerCase().includes(name.toLowerCase());
  const isMarked = /^(?:digest|location)$/.test(subject[0] ?? "");
  return isMarked || thrown.predicates.includes(asked) || /\bNEXT_/.test(file.sourceCode.getText(node));
}

const callsMadeBy = cached(({ file: { sourceCode }, body }: Handler) => {
  const calls = nodesIn(sourceCode, body).filter((node) => node.type === "CallExpression" && dottedName(node.callee));
  return new Set(calls.map((call) => codeOf(sourceCode, call)));
});

/** Whether the handler makes the very same call, so that catching the signal changes nothing. */
export function repeats(handler: Handler, call: Ast.CallExpression): boolean {
  return callsMadeBy(handler).has(codeOf(handler.file.sourceCode, call));
}
