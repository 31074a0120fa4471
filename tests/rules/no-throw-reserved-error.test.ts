import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-throw-reserved-error");

const raisesPlainError = `
  await assert.rejects(async () => run(), (thrown) => thrown.constructor === Error && thrown.message === "no seat");
`;

describe("raising", () => {
  for (const code of [
    'function run() { throw new «ReferenceError»("no seat"); }',
    'function run() { throw «EvalError»("no seat"); }',
    'function run() { throw new «InternalError»("no seat"); }',
    'function run() { throw new «globalThis.EvalError»("no seat"); }',
    'function run(late) { const fault = new «EvalError»("no seat"); if (late) throw fault; throw fault; }',
    'function run() { throw Object.assign(new «ReferenceError»("no seat"), { row: 4 }); }',
    'const run = () => Promise.reject(new «ReferenceError»("no seat"));',
    'const run = () => new Promise((done, fail) => fail(new «ReferenceError»("no seat")));',
  ]) {
    reports(code, code, { message: "belongs to the engine", fix: "unsafe", then: raisesPlainError });
  }
  for (const [title, code] of Object.entries({
    "`Error` is shadowed": 'function run(Error) { throw new «EvalError»("no seat"); }',
    "the class has an alias": 'const Missing = ReferenceError; throw new «Missing»("no seat");',
    "the arguments are not those of `Error`": 'throw new «InternalError»("no seat", "seats.js", 4);',
  })) {
    reports(`with no fix where ${title}`, code, { message: "Raise `new Error(…)` or a class of your own" });
  }
  for (const [title, code] of Object.entries({
    "the other built-in classes": 'throw new TypeError("a"); throw new SyntaxError("b"); throw new URIError("c");',
    "an imported namesake": 'import { InternalError } from "./faults.js"; throw new InternalError("down");',
    "a local namesake": 'class ReferenceError extends Error {} throw new ReferenceError("broken link");',
    "one that is not raised": 'const sample = new ReferenceError("x"); show(sample);',
    "a polyfill": 'class ScopePolyfill { use() { throw new ReferenceError("disposed"); } }',
    "a bug staged by a test": 'it("lets bugs through", () => { run(() => { throw new ReferenceError("x"); }); });',
  })) {
    accepts(title, code);
  }
});

describe("extending", () => {
  reports(
    "only the class that names the reserved one",
    "class LookupError extends «ReferenceError» {} class SeatError extends LookupError {} throw new SeatError();",
    {
      ts: true,
      message: "`ReferenceError` belongs to the engine, so callers take its subclasses for bugs",
      fix: "unsafe",
      output: "class LookupError extends Error {} class SeatError extends LookupError {} throw new SeatError();",
    },
  );
  reports(
    "with no fix for a constructor written for `InternalError`",
    'class DeepError extends «InternalError» { constructor() { super("deep", "a.js"); } }',
    { message: "Write `extends Error`" },
  );
  accepts("an ambient class", "declare class LookupError extends ReferenceError {}", { ts: true });
});
