import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-resume-after-uncaught");

const message = "The process runs on in an unknown state";

/** Runs the fixed code against a stand-in for the process, and expects an uncaught exception to end it. */
function exits(output) {
  const listeners = [];
  const codes = [];
  const on = (event, listener) => (event === "uncaughtException" && listeners.push(listener), process);
  const process = { on, once: on, prependListener: on, exit: (code) => codes.push(code) };
  const console = { error() {} };
  return {
    message,
    fix: "unsafe",
    output,
    globals: { process, console, logger: console, listeners, codes },
    then: 'await listeners[0](new Error("broken")); assert.deepEqual(codes, [1]);',
  };
}

describe("listeners that let the process run on", () => {
  reports(
    "one that logs",
    `
    process.on(«"uncaughtException"», (fault) => {
      logger.error(fault); // for the night shift
    });
    `,
    exits(`
    process.on("uncaughtException", (fault) => {
      logger.error(fault); // for the night shift
      process.exit(1);
    });
    `),
  );
  reports(
    "an empty one",
    'process.once(«"uncaughtException"», function () {});',
    exits('process.once("uncaughtException", function () { process.exit(1); });'),
  );
  reports(
    "a concise arrow function",
    'process.on(«"uncaughtException"», (fault) => (console.error(fault)));',
    exits('process.on("uncaughtException", (fault) => { (console.error(fault)); process.exit(1); });'),
  );
  reports(
    "a method of the console",
    'process.on(«"uncaughtException"», console.error);',
    exits('process.on("uncaughtException", (error) => { console.error(error); process.exit(1); });'),
  );
  reports(
    "a named function",
    'function onCrash(fault) { console.error(fault) }\nprocess.prependListener(«"uncaughtException"», onCrash);',
    exits(),
  );
  reports(
    "one in a chain",
    'process.on("SIGTERM", () => {}).on(«"uncaughtException"», async (fault) => { await logger.error(fault); });',
    exits(),
  );
  reports(
    "one that logs through a helper",
    'const note = (text) => console.error(text);\nprocess.on(«"uncaughtException"», (fault) => { const text = String(fault); note(text); });',
    exits(),
  );
});

describe("no fix", () => {
  const cases = {
    "a function with other callers":
      'const note = (fault) => console.error(fault); process.on(«"uncaughtException"», note); work().catch(note);',
    "an exported function": 'export function note() {} process.on(«"uncaughtException"», note);',
    "a function that CommonJS exports":
      'function note() {} process.on(«"uncaughtException"», note); module.exports = { note };',
    "an early return":
      'process.on(«"uncaughtException"», (e) => { if (e.code === "EPIPE") return; console.error(e); });',
    "a shadowed process": 'process.on(«"uncaughtException"», (process) => { console.error(process); });',
    "a process imported by another name": 'import host from "node:process"; host.on(«"uncaughtException"», () => {});',
  };
  for (const [title, code] of Object.entries(cases)) reports(title, code, { message });
});

describe("listeners that may end it", () => {
  for (const body of [
    "console.error(fault); process.exit(1);",
    'if (fault.code !== "EPIPE") throw fault;',
    "server.close();",
    "process.exitCode = 1;",
    "logger.error(fault, () => process.exit(1));",
    "setTimeout(() => process.exit(1), 500);",
    "formatAndQuit(fault);",
  ]) {
    accepts(body, `process.on("uncaughtException", (fault) => { ${body} });`);
  }
  accepts("an imported listener", 'import { onCrash } from "./crash.js"; process.on("uncaughtException", onCrash);');
  accepts(
    "a helper that is named like a logger and exits",
    'function logError(e) { console.error(e); process.exit(1); } process.on("uncaughtException", (e) => logError(e));',
  );
  accepts(
    "a second listener that exits",
    'process.on("uncaughtException", console.error); process.on("uncaughtException", () => process.exit(1));',
  );
  accepts("a helper that calls itself", 'function spin() { spin(); } process.on("uncaughtException", spin);');
});

describe("other listeners", () => {
  accepts("the monitor", 'process.on("uncaughtExceptionMonitor", (fault) => console.error(fault));');
  accepts("another emitter", 'runner.on("uncaughtException", () => {});');
  accepts("a local process", 'function watch(process) { process.on("uncaughtException", () => {}); }');
  accepts("a missing listener", 'process.on("uncaughtException"); process.on();');
  accepts(
    "one that is taken off again",
    'const mute = () => {}; process.on("uncaughtException", mute); await crash(); process.off("uncaughtException", mute);',
  );
});

for (const listener of ["logger.error", "logger.error.bind(logger)"]) {
  reports(listener, `process.on(«"uncaughtException"», ${listener});`, {
    message: "runs on",
    fix: "unsafe",
    globals: {
      logger: { error() {} },
      process: {
        on(_, run) {
          this.run = run;
        },
        exit(code) {
          this.code = code;
        },
      },
    },
    then: "process.run(new Error()); assert.equal(process.code, 1);",
  });
}
