import type { Ast, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName, lastName, stringValue } from "../../core/names.js";
import { codeOf, nodesIn } from "../../core/syntax.js";
import type { Signal } from "../../known/library.js";
import { effectOf } from "../code/effects.js";
import { calledFunction } from "../code/functions.js";
import { globalName, importOf } from "../code/imports.js";
import { isNameOf } from "../code/roles.js";
import { originsOf } from "../code/values.js";
import { resolve } from "../code/variables.js";
import { carriesCaughtError, isCaughtError } from "../handlers/caught-error.js";
import { testsIn, type Assumption } from "../handlers/conditions.js";
import type { ErrorTest } from "../handlers/error-tests.js";
import type { Handler } from "../handlers/handlers.js";
import { follow } from "../handlers/paths.js";
import { builtInSignals } from "./signal-calls.js";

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
  if (calls.some((call) => isNameOf("rethrows", originalName(file, call)))) return "rethrown";
  if (calls.some((call) => mayRethrow(handler, call))) return "kept";
  // `throw translate(e)` may give the signal back as it is.
  if (raised.some((value) => value.type !== "NewExpression" && mayBeCaughtError(handler, value))) return "kept";
  // It may be thrown once the handler is over.
  if (steps.some((step) => step.type === "AssignmentExpression" && isCaughtError(handler, step.right))) return "kept";
  return testsIn(handler).some((test) => looksFor(file, test, signal)) ? "kept" : "swallowed";
}

function originalName(file: File, call: Ast.CallExpression): string {
  return importOf(file, call.callee)?.path.at(-1) ?? calleeName(call) ?? "";
}

function mayRethrow(handler: Handler, call: Ast.CallExpression): boolean {
  const { file } = handler;
  const helper = calledFunction(file, call);
  if (!helper) return effectOf(file, call) === "work" && !isNameOf("recordsError", originalName(file, call));
  return nodesIn(file.sourceCode, helper.body).some(
    (node) =>
      node.type === "ThrowStatement" ||
      (node.type === "CallExpression" && isNameOf("rethrows", originalName(file, node))),
  );
}

function mayBeCaughtError(handler: Handler, value: Node): boolean {
  const isResponse = value.type === "CallExpression" && isNameOf("recordsError", originalName(handler.file, value));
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
      const isOtherMessage = (text?: string) =>
        text !== undefined && !(thrown.prefix && text.startsWith(thrown.prefix));
      const isOtherText =
        kind === "value" &&
        key === "message" &&
        test.against.every((text) => isOtherMessage(stringValue(resolve(file, text))));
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

/** Whether a test shows that the handler's author had this signal in mind. */
function looksFor(file: File, { node, kind, subject, against }: ErrorTest, { name, thrown }: Signal): boolean {
  const predicate = node.type === "CallExpression" ? originalName(file, node) : "";
  const asked = kind === "class" ? `is${against.map(lastName).join()}` : predicate;
  if (!thrown) return asked.toLowerCase().includes(name.toLowerCase());
  const { marks, predicates, prefix } = thrown;
  const isQuoted = prefix !== undefined && file.sourceCode.getText(node).includes(prefix);
  return isQuoted || marks.includes(subject[0] ?? "") || predicates.includes(asked);
}

const callsMadeBy = cached(({ file: { sourceCode }, body }: Handler) => {
  const calls = nodesIn(sourceCode, body).filter((node) => node.type === "CallExpression" && dottedName(node.callee));
  return new Set(calls.map((call) => codeOf(sourceCode, call)));
});

/** Whether the handler makes the very same call, so that catching the signal changes nothing. */
export function repeats(handler: Handler, call: Ast.CallExpression): boolean {
  return callsMadeBy(handler).has(codeOf(handler.file.sourceCode, call));
}
