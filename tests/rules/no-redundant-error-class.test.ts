import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-redundant-error-class");

const message = "No code handles `SeatError` differently from `Error`";
const raise = "\nexport function book() { throw new SeatError(); }";
const seat = `class SeatError extends Error {}${raise}\n`;
const http =
  "export class HttpError extends Error { constructor(message, status) { super(message); this.status = status; } }\n";

describe("classes that add nothing", () => {
  reports("an empty class", `class «SeatError» extends Error {}${raise}`, { message });
  reports("a class in a constant", `const «SeatError» = class extends RangeError {};${raise}`, {
    message: "Raise `RangeError` itself",
  });
  reports(
    "boilerplate",
    `
    class «SeatError» extends Error {
      constructor(options) {
        super("The seat is taken", options);
        this.name = SeatError.name;
        Object.setPrototypeOf(this, SeatError.prototype);
        if (Error.captureStackTrace) Error.captureStackTrace(this, SeatError);
      }
    }${raise}`,
    { message },
  );
  reports(
    "a name in a static block",
    `class «SeatError» extends Error { static { this.prototype.name = "SeatError"; } }${raise}`,
    { message },
  );
  reports(
    "a name on the prototype",
    `class «SeatError» extends Error {}\nSeatError.prototype.name = "SeatError";${raise}`,
    { message },
  );
  reports(
    "arguments that are only passed on",
    `${http}class «SeatError» extends HttpError { constructor(m, s) { super(m, s); } }`,
    {
      message: "`HttpError`",
    },
  );
});

describe("classes that code can tell apart", () => {
  for (const use of [
    "export { SeatError };",
    "module.exports.SeatError = SeatError;",
    "const is = (e) => e instanceof SeatError;",
    'const is = (e) => e.name === "SeatError";',
    "const status = (e) => ({ SeatError: 409 })[e.name];",
    "assert.throws(book, SeatError);",
    "export class AisleError extends SeatError {}",
    "SeatError.prototype.status = 409;",
  ])
    accepts(use, seat + use);
  accepts("a type", `${seat}export type Failure = SeatError;`, { ts: true });
  accepts("a script's global", "class SeatError extends Error {}", { languageOptions: { sourceType: "script" } });
  accepts("a class that is handed on", "export const define = () => class SeatError extends Error {};");
  accepts("an ambient class", "declare class SeatError extends Error {}\nexport {};", { ts: true });
});

describe("classes that add something", () => {
  for (const body of [
    "#row = 1;",
    "retry() {}",
    'name = "AbortError";',
    "constructor(row) { super(); this.row = row; }",
    "constructor(readonly row: number) { super(); }",
    "constructor(details) { super(); Object.assign(this, details); }",
    "constructor() { super(); metrics.count(); }",
  ])
    accepts(body, `class SeatError extends Error { ${body} }${raise}`, { ts: true });
  accepts("data for the parent", `${http}class SeatError extends HttpError { constructor(m) { super(m, 409); } }`);
});
