import type { Ast } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, lastName, stringValue } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import type { Signal } from "../../known/library.js";
import { globalName, importOf } from "../code/imports.js";
import { resolve } from "../code/variables.js";
import type { Assumption } from "../handlers/conditions.js";
import type { ErrorTest } from "../handlers/error-tests.js";
import { builtInSignals, numberOf, type RaisedSignal } from "./signal-calls.js";

/** The name that a called function is exported under. */
function originalName(file: File, call: Ast.CallExpression): string {
  return importOf(file, call.callee)?.path.at(-1) ?? calleeName(call) ?? "";
}

/** Answers the tests of a handler as the value that `signal` throws would. */
export function assumptionOf(file: File, signal: RaisedSignal): Assumption {
  const { thrown } = signal;
  return (test) => {
    if (!thrown) return undefined;
    const { kind, subject, against } = test;
    const [key] = subject;
    const [other] = against;
    if (key !== undefined) {
      const isPresent = thrown.keys.includes(key) || /^(?:name|stack|constructor)$/.test(key);
      if (!isPresent) return kind === "predicate" ? undefined : false;
      const isOtherMessage = (text?: string) =>
        text !== undefined && !(thrown.texts && text.startsWith(thrown.texts.prefix));
      const isOtherText =
        kind === "value" &&
        key === "message" &&
        against.every((text) => isOtherMessage(stringValue(resolve(file, text))));
      return isOtherText || quotesOtherSignal(file, test, signal) ? false : undefined;
    }
    if (kind === "class" && other) {
      if (globalName(file, other) === "Error") return thrown.isError;
      return test.narrows || (testsForSignal(file, test, signal) ? undefined : false);
    }
    const predicate = test.node.type === "CallExpression" ? originalName(file, test.node) : "";
    if (thrown.predicates.includes(predicate)) {
      // `isHttpError(e, 404)` matches that status alone.
      const [, only] = test.node.type === "CallExpression" ? test.node.arguments : [];
      const status = only && numberOf(file, only);
      return status === undefined || signal.status === undefined || status === signal.status;
    }
    const isForAnother = builtInSignals.some(
      (other) => other.module === signal.module && other.thrown?.predicates.includes(predicate),
    );
    return isForAnother || thrown.misfits?.includes(predicate) ? false : undefined;
  };
}

/** Whether a test shows that the handler's author had this signal in mind. */
export function testsForSignal(file: File, test: ErrorTest, signal: Signal): boolean {
  const { node, kind, subject, against } = test;
  const { name, thrown } = signal;
  const predicate = node.type === "CallExpression" ? originalName(file, node) : "";
  const asked = kind === "class" ? `is${against.map(lastName).join()}` : predicate;
  if (!thrown) return asked.toLowerCase().includes(name.toLowerCase());
  const isQuoted =
    thrown.texts &&
    (quotesIn(file, test, signal).length > 0 || file.sourceCode.getText(node).includes(thrown.texts.prefix));
  return isQuoted || thrown.marks.includes(subject[0] ?? "") || thrown.predicates.includes(asked);
}

/** `e.digest === "NEXT_NOT_FOUND"`, for a redirect: the test quotes only texts that this signal does not have there. */
export function quotesOtherSignal(file: File, test: ErrorTest, signal: Signal): boolean {
  const quotes = quotesIn(file, test, signal);
  const key = test.subject.join();
  // `e.digest.slice(0, 13)` counts as a test of `digest`, and may equal its start.
  const isCut = (call: Ast.CallExpression) => lastName(calleeObject(call) ?? call) === key;
  const mustBeLonger =
    test.kind === "value" && key === signal.thrown?.longerMark && !callsNamed(file, "slice", "substring").some(isCut);
  const fits = (quote: string) =>
    key !== "name" &&
    signal.thrown?.texts?.own.some((own) => (own.startsWith(quote) ? !mustBeLonger : quote.startsWith(own)));
  return quotes.length > 0 && !quotes.some(fits);
}

function quotesIn(file: File, { against }: ErrorTest, { thrown }: Signal): string[] {
  const prefix = thrown?.texts?.prefix;
  if (prefix === undefined) return [];
  return against
    .map((node) => resolve(file, node))
    .flatMap((value) => (stringValue(value) ?? (value.type === "Literal" ? value.raw : "")).split(/[^\w;]+/))
    .filter((word) => word.startsWith(prefix));
}
