import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("require-error-message");

describe("no message", () => {
  for (const code of [
    "throw «new RangeError»;",
    "throw «Error()»;",
    "throw «new AggregateError(faults)»;",
    "throw «new DOMException()»;",
    "const run = () => Promise.reject(«new Error()»);",
    "new Promise((done, fail) => fail(«new Error()»));",
    'const fault = «new Error()»; fault.code = "FULL"; if (late) throw fault; throw fault;',
    "throw Object.assign(«new Error()», { status: 409 });",
    "try { throw «new Error()»; } catch (fault) { report(fault); }",
  ]) {
    reports(code, code, { message: "has no message" });
  }
});

describe("an empty message", () => {
  for (const code of [
    'throw new Error(«" "»);',
    "throw new Error(«``»);",
    "throw new Error(«undefined», { cause });",
    'throw new AggregateError(faults, «""»);',
    'const text = ""; throw new Error(«text»);',
  ]) {
    reports(code, code, { message: "is empty" });
  }
});

describe("errors that have a message, may get one, or need none", () => {
  for (const code of [
    'throw new Error("full"); throw new Error(text); throw new Error(`${text}`);',
    "throw new Error(...parts); throw new AggregateError(...parts);",
    'let text = ""; text += "full"; throw new Error(text);',
    "class SeatError extends Error {} throw new SeatError();",
    'import { TypeError } from "./faults.js"; throw new TypeError();',
    "const { stack } = new Error();",
    'const fault = new Error(); fault.message = "full"; throw fault;',
    "const fault = new Error(); describe(fault); throw fault;",
    "throw Object.assign(new Error(), body);",
    "try { throw new Error(); } catch (probe) { trace = probe.stack; }",
    'try { if (!seat) throw new Error(); } catch { show("no seat"); }',
  ]) {
    accepts(code, code);
  }
});
