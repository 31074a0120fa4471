import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { applyFixes, lint } from "../support/lint.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("no-unrecorded-error");

const handling = (body, work = "await step();", parameter = "(e) ") =>
  `async function run(step, res) { try { ${work} } «catch» ${parameter}{ ${body} } }`;
const unmarked = (code) => code.replace(/[«»]/g, "");
const failing = `
  var logged = [];
  var console = { error: (...values) => logged.push(...values) };
  var logger = { warn: console.error };
  const failure = new Error("disk");
  await run(() => { throw failure; }, { log: logger, sendStatus() {} });`;
const recorded = { fix: "guess", then: `${failing} assert.ok(logged.includes(failure));` };

describe("a log with no error", () => {
  const logs = { ...recorded, message: "but not why" };
  const silent = handling('console.error("not saved"); return null;');
  it("keeps no trace of the cause", () =>
    run(`${unmarked(silent)} ${failing} assert.deepEqual(logged, ["not saved"]);`));
  reports("the console", silent, { ...logs, message: "`console.error(…, e)`" });
  reports("a clause with no parameter", handling('console.error("not saved");', undefined, ""), logs);
  reports(
    "a chain",
    'const run = (step) => Promise.resolve().then(step).«catch»(() => console.error("not saved"));',
    logs,
  );
  reports("a module that is loaded by name", handling('console.error("no plugin");', "require(step());"), logs);
  const asField = { ...logs, message: "{ err: e }", then: `${failing} assert.equal(logged[0].err, failure);` };
  reports(
    "a logger that takes fields",
    `const note = (err) => logger.warn({ err }, "slow"); ${handling('logger.warn({ id: 1 }, "not saved");')}`,
    asField,
  );
  reports("pino", handling('const out = require("pino")(res); out.warn("not saved");'), {
    ...asField,
    globals: { require: () => (res) => res.log },
  });
  reports("a typed logger, which may take no more", handling('logger.warn("not saved");'), {
    ts: true,
    message: logs.message,
  });

  for (const code of [
    handling('console.error("not saved", e);'),
    handling("console.error(e.message);"),
    handling("console.error(code);", undefined, "({ code }) "),
    handling('console.info("not there yet");'),
    handling('console.warn("not a number");', "BigInt(step);"),
    handling('console.warn("not installed");', 'require("sharp");'),
    handling('console.error("not saved"); throw new Error("not saved");'),
  ])
    accepts(unmarked(code), unmarked(code));
});

describe("a server error", () => {
  const answers = { ...recorded, message: "nothing records why" };
  reports("a status that is sent", handling("res.sendStatus(500);", "step();", ""), answers);
  reports("a status that is set", handling("res.status = 500;"), answers);
  reports(
    "a status by its name",
    "const codes = { INTERNAL_SERVER_ERROR: 500 };" + handling("res.sendStatus(codes.INTERNAL_SERVER_ERROR);"),
    answers,
  );
  reports(
    "a concise handler",
    "const run = (step, res) => Promise.resolve().then(step).«catch»(() => res.sendStatus(500));",
    answers,
  );
  for (const body of [
    "res.sendStatus(400);",
    "res.sendStatus(503);",
    "report(e); res.sendStatus(500);",
    "await sleep(500);",
  ])
    accepts(body, unmarked(handling(body)));
});

describe("the form of the log", () => {
  const pino = 'import pino from "pino"; const log = pino();';
  const winston = 'import winston from "winston"; const log = winston.createLogger();';
  const bunyan = 'import bunyan from "bunyan"; const log = bunyan.createLogger({ name: "shop" });';
  const earlier = (statement, parameter = "fault") => `try { start(); } catch (${parameter}) { ${statement}; }`;
  const answer = "res.sendStatus(500);";
  const ts = { ts: true };
  const team = { settings: { exceptions: { loggers: ["audit"] } } };
  it.for([
    [pino, answer, 'log.error({ err: e }, "step failed")'],
    [pino, 'log.warn({ err: "full" }, "lost");', undefined],
    [pino, 'log.warn(fields, "lost");', undefined],
    [winston, answer, 'log.error("step failed", e)'],
    [winston, 'log.warn("lost", { id });', undefined],
    [bunyan, 'log.warn("lost");', 'log.warn(e, "lost")'],
    [bunyan, 'log.warn({ id }, "lost");', undefined],
    ['log.info("ready");', answer, undefined],
    ["", 'log.warn("lost");', undefined],
    [earlier('log.error("down", { fault, id })'), answer, 'log.error("step failed", { fault: e })'],
    [earlier('log.error("down", id, fault)'), answer, undefined],
    [earlier('log.error("down", fault)'), answer, 'log.error("step failed", e)', ts],
    [earlier('log.error("down", fault as Error)'), answer, 'log.error("step failed", e as Error)', ts],
    [earlier('log.error("down", fault)', "fault: any"), answer, undefined, ts],
    [earlier('if (fault instanceof Error) log.error("down", fault)'), answer, undefined, ts],
    ["", answer, undefined, team],
    [earlier("audit(fault)"), answer, "audit(e)", team],
  ])("after `%s`, for `%s`, is %s", ([start, body, expected, setup]) => {
    const code = `${start} ${unmarked(handling(body))}`;
    const [{ suggestions = [] }] = lint(code, { ...setup, rules: { "exceptions/no-unrecorded-error": "error" } });
    const outputs = suggestions.map(({ fix }) => applyFixes(code, [fix]));
    expect(outputs).toEqual(expected ? [expect.stringContaining(expected)] : []);
  });
});

describe("requireStack", () => {
  const options = { requireStack: true };
  for (const text of ["e.message", "`not saved: ${e}`", "String(e)", "e instanceof Error ? e.message : String(e)"])
    reports(text, handling(`console.error(${text});`), { ...recorded, options, message: "stack and cause are lost" });
  for (const body of [
    "console.error(e);",
    "console.error(e.stack);",
    "console.error({ e });",
    "console.error(e.message); report(e);",
  ])
    accepts(body, unmarked(handling(body)), { options });
});

it("says nothing more of a handler that no-swallowed-error has reported", () => {
  const rules = {
    "exceptions/no-swallowed-error": ["error", { allowLogging: false }],
    "exceptions/no-unrecorded-error": ["error", { reportOverlaps: false }],
  };
  const ruleIds = (body) => lint(unmarked(handling(body)), { rules }).map(({ ruleId }) => ruleId);
  expect(ruleIds('console.error("not saved");')).toEqual(["exceptions/no-swallowed-error"]);
  expect(ruleIds('console.error("not saved"); return null;')).toEqual(["exceptions/no-unrecorded-error"]);
});
