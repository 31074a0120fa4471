import { expect, it } from "vitest";
import { lint } from "../support/lint.js";

/** A handler that logs and rethrows is reported only if the call is known to be a log. */
function isLog(setUp, call, settings) {
  const code = `${setUp} function run() { try { step(); } catch (error) { ${call}(error); throw error; } }`;
  const rules = { "exceptions/no-useless-rethrow": ["error", { report: "logged" }] };
  return lint(code, { rules, settings }).length > 0;
}

it.each([
  ['import make from "pino"; const out = make();', "out.error"],
  ['const out = require("pino")();', "out.child({}).warn"],
  ['import { createLogger } from "winston"; const out = createLogger();', "out.error"],
  ['const bunyan = require("bunyan"); const out = bunyan.createLogger({});', "out.fatal"],
  ['import log4js from "log4js"; const out = log4js.getLogger();', "out.error"],
  ['import { createConsola } from "consola"; const out = createConsola();', "out.error"],
  ['const trace = require("debug")("app");', "trace"],
  ['import { debuglog } from "node:util"; const trace = debuglog("app");', "trace"],
])("knows a logger by its import: %s", (setUp, call) => expect(isLog(setUp, call)).toBe(true));

it.each([
  ['import { createLogger } from "./store.js"; const out = createLogger();', "out.error"],
  ['import make from "pino"; const out = make();', "out.flush"],
  ["", "dialog.error"],
])("takes no other call for a log: %s %s", (setUp, call) => expect(isLog(setUp, call)).toBe(false));

it("the setting names a logger for every rule", () => {
  expect(isLog("", "audit.write")).toBe(false);
  expect(isLog("", "audit.write", { exceptions: { loggers: ["audit"] } })).toBe(true);
});

it("knows a logger in a field", () => {
  const code = `import pino from "pino";
    class Job { #out = pino(); run() { try { step(); } catch (error) { this.#out.error(error); throw error; } } }`;
  expect(lint(code, { rules: { "exceptions/no-useless-rethrow": ["error", { report: "logged" }] } })).toHaveLength(1);
});
