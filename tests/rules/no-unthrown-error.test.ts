import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { fix } from "../support/lint.js";

const { accepts, reports } = casesFor("no-unthrown-error");

describe("dropped errors", () => {
  for (const body of [
    'if (!seat) «new TypeError»("no seat");',
    'if (!seat) { «Error»("no seat"); return; }',
    '(«new SeatError»("no seat"));',
    'Object.assign(«new Error»("no seat"), { row: 4 });',
    'switch (seat) { default: «new RangeError»("no seat"); break; }',
  ]) {
    reports(body, `class SeatError extends Error {} function run(seat) { ${body} }`, {
      message: "is constructed and dropped",
      fix: "unsafe",
      then: "assert.throws(() => run(), /no seat/);",
    });
  }
  reports(
    "an imported class that only types show to be an error",
    'import { Refusal } from "./faults.js"; export function run(late: boolean) { if (late) «new Refusal»(); }',
    {
      types: true,
      files: { "faults.ts": "export class Refusal extends Error {}" },
      message: "This `Refusal`",
      fix: "unsafe",
    },
  );
  for (const [title, code] of Object.entries({
    "it is an operand": 'seat || «new Error»("no seat");',
    "it is in a finally block": 'try { step(); } finally { if (open) «new Error»("left open"); }',
    "typed code would become unreachable": 'function run() { «new Error»("no seat"); book(); }',
    "the class may take no cause": 'try { step(); } catch (fault) { «new SeatError»("no seat"); }',
    "the cause is something else": 'try { step(); } catch (fault) { «new Error»("no seat", { cause: 4 }); }',
  })) {
    reports(`with no fix where ${title}`, code, { ts: true, message: "dropped" });
  }
  for (const handler of ['catch { note(); new Error("full"); }', 'catch (error) { note(); new Error("full"); }']) {
    it(`keeps the caught error in ${handler}`, () => {
      expect(fix(`try { step(); } ${handler}`, { fixes: "all" })).toEqual({
        output: 'try { step(); } catch (error) { note(); throw new Error("full", { cause: error }); }',
        messages: [],
      });
    });
  }
  reports("one that has its cause", 'try { JSON.parse(""); } catch (cause) { «new Error»("bad", { cause }); }', {
    ts: true,
    message: "dropped",
    fix: "unsafe",
    output: 'try { JSON.parse(""); } catch (cause) { throw new Error("bad", { cause }); }',
  });
});

describe("errors that are used, or dropped on purpose", () => {
  for (const code of [
    'report(new Error("no seat")); last = new Error("no seat"); const make = () => new Error("no seat");',
    'new SeatError("no seat").report();',
    'void new Error("warm up");',
    "new Widget(); class PaintError { constructor() { paint(); } } new PaintError();",
    'function run(Error) { new Error("no seat"); Error("no seat"); }',
    'log.Error("no seat");',
    'try { new DOMException("probe"); } catch { install(); }',
    "expect(() => { new SeatError(-1); }).toThrow();",
    "assert.throws(function () { new AggregateError(); });",
    'it("counts itself", () => { new SeatError("no seat"); expect(count).toBe(1); });',
  ]) {
    accepts(code, code);
  }
});

describe("where a failure is passed on, not thrown", () => {
  const dropped = '«new Error»("late");';
  const passed = { message: "dropped", fix: "unsafe", says: "Pass the error", others: [] };
  const rejects = { ...passed, then: "await assert.rejects(run, /late/);" };
  const callsBack = { ...passed, then: 'assert.equal((await new Promise(run)).message, "late");' };
  reports(
    "a timer in a promise",
    `const run = () => new Promise((ok, fail) => { setTimeout(() => { ${dropped} }); });`,
    {
      ...rejects,
      output: 'const run = () => new Promise((ok, fail) => { setTimeout(() => { fail(new Error("late")); }); });',
    },
  );
  reports(
    "a promise's resolvers",
    `function run() { let reject; setTimeout(() => { ${dropped} }); return new Promise((_, fail) => (reject = fail)); }`,
    rejects,
  );
  reports("an executor", `const run = () => new Promise((ok, fail) => { if (run) ${dropped} ok(); });`, {
    ...rejects,
    others: [{ says: "Add `throw`", then: rejects.then }],
  });
  reports("an error-first callback", `function run(done) { queue((err) => { if (!err) ${dropped} done(null); }); }`, {
    ...callsBack,
    output: 'function run(done) { queue((err) => { if (!err) return done(new Error("late")); done(null); }); }',
    globals: { queue: setImmediate },
  });
  reports("a callback that takes no error", `function run(callback) { if (!callback) ${dropped} callback(1); }`, {
    ...passed,
    says: "Add `throw`",
    then: "assert.throws(run, /late/);",
  });
  for (const code of [
    `setTimeout(() => { ${dropped} });`,
    `socket.on("data", (rows) => rows.forEach(() => { ${dropped} }));`,
    `function run(done) { return new Promise((ok) => setTimeout(() => { ${dropped} })); }`,
  ]) {
    reports(`with no fix in ${code}`, code, { message: "dropped" });
  }
});
