import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { fix, lint } from "../support/lint.js";

const { accepts, reports } = casesFor("no-throw-non-error");

const raises = (message) => `
  await assert.rejects(async () => run(), (thrown) => thrown instanceof Error && thrown.message === "${message}");
`;

describe("text", () => {
  for (const text of [
    '"seat 4"',
    "`seat ${4}`",
    '"seat " + 4',
    '4 > 3 ? "seat 4" : "none"',
    'String("seat 4")',
    '0, "seat 4"',
  ]) {
    reports(text, `function run() { throw «${text}»; }`, {
      message: "This string is not an error",
      fix: "unsafe",
      then: raises("seat 4"),
    });
  }
  for (const code of [
    'const run = () => Promise.reject(«"full"»);',
    'const run = () => new Promise((done, fail) => fail(«"full"»));',
    'const reason = "full"; function run() { throw «reason»; }',
    'function run(fault) { throw fault ?? «"full"»; }',
    'function run(fault) { throw fault ? fault : «"full"»; }',
    'function run() { throw«"full"» }',
  ]) {
    reports(code, code, { message: "This string", fix: "unsafe", then: raises("full") });
  }
  reports("a parameter that types show to be a string", "export function run(why: string) { throw «why»; }", {
    types: true,
    message: "This string",
    fix: "unsafe",
    output: "export function run(why: string) { throw new Error(why); }",
  });
  for (const [title, code] of Object.entries({
    "`Error` is shadowed": 'function run(Error) { throw «"full"»; }',
    "a handler compares with it": 'try { throw «"stop"»; } catch (fault) { if (fault !== "stop") throw fault; }',
    "it is cast": 'throw «"full" as unknown»;',
    "its variable has a wider type": 'const why: unknown = "full"; throw «why»;',
    "it decides which alternative is raised": 'const why = ""; throw «why» || makeError();',
  })) {
    reports(`with no fix where ${title}`, code, { ts: true, message: "This string" });
  }
});

describe("other values", () => {
  reports("a number", "function run() { throw «404»; }", { message: "number", fix: "unsafe", then: raises("404") });
  for (const [value, kind] of Object.entries({
    null: "`null` or `undefined` value",
    undefined: "`null` or `undefined` value",
    false: "boolean",
    "[first, second]": "array",
    "() => {}": "function",
    "{ status: 409 }": "plain object",
    '{ ...details, message: "full" }': "plain object",
    "-1": "value",
  })) {
    reports(value, `throw «${value}»;`, { message: `This ${kind} is not an error` });
  }
  reports("an object with only a message", 'function run() { throw «{ message: "full" }»; }', {
    message: "plain object",
    fix: "unsafe",
    output: 'function run() { throw new Error("full"); }',
    then: raises("full"),
  });
  for (const object of ['{ message: "full", status: 409 }', '{ status: 409, message: "full" }']) {
    reports(object, `function run() { throw «${object}»; }`, {
      ts: true,
      message: "plain object",
      fix: "unsafe",
      output: 'function run() { throw Object.assign(new Error("full"), { status: 409 }); }',
      then: raises("full"),
    });
  }
  reports("with no fix that drops a comment", 'throw «{ /* shown */ message: "full" }»;', { message: "plain object" });
  reports("with no fix for a message of unknown type", "throw «{ message: body.text }»;", {
    ts: true,
    message: "plain object",
  });
  reports("an error class that is not constructed", "throw «RangeError»;", { message: "`RangeError` itself" });

  for (const [title, code] of Object.entries({
    "what cannot be seen": "async function run(why) { throw why; throw make(); throw this.fault; throw await why; }",
    "a variable that may hold an error": 'let last = "none"; try { step(); } catch (e) { last = e; } throw last;',
    "a variable that is only seen to be empty": "let last = null; if (last) throw last;",
    "a marker that is compared by identity":
      "const done = {}; try { throw done; } catch (e) { if (e !== done) throw e; }",
    "a thenable": "throw { then(resume) { waiting.push(resume); } };",
    "an object with a stack": 'throw { message: "full", stack: new Error().stack };',
    "an object that is given a stack": "const fault = {}; Error.captureStackTrace(fault); throw fault;",
    "a reject that belongs to no promise": 'review.reject("too long");',
  })) {
    accepts(title, code);
  }
});

describe("instances", () => {
  reports("one of a plain class", "class Base {} class SeatError extends Base {} throw new «SeatError»();", {
    message: "Instances of `SeatError` are not errors",
  });
  const caught = (name) =>
    `class ${name} {} try { throw new «${name}»(); } catch (e) { if (!(e instanceof ${name})) throw e; }`;
  reports("one that is caught, but claims to be an error", caught("SeatError"), { message: "`SeatError`" });
  accepts("a signal that this file catches", caught("Pause").replace(/[«»]/g, ""));
  const files = {
    "faults.ts": "export class Refusal { code = 1; } export class Denial extends Error {}",
    "signals.d.ts": "export declare class Redirect { to: string; }",
  };
  const imports = 'import { Refusal, Denial } from "./faults.js"; import { Redirect } from "./signals.js";';
  reports("one of an imported class, with types", `${imports} throw new «Refusal»(); throw new Denial();`, {
    types: true,
    files,
    message: "`Refusal`",
  });
  accepts("a class that is only declared", `${imports} throw new Redirect();`, { types: true, files });
  for (const code of [
    `${imports} throw new Refusal();`,
    'throw new Response("gone", { status: 410 });',
    "class Refusal extends Base {} throw new Refusal();",
    "class Refusal extends tagged(Error) {} throw new Refusal();",
    "class Refusal {} Object.setPrototypeOf(Refusal.prototype, Error.prototype); throw new Refusal();",
    "class Refusal { constructor() { Error.captureStackTrace(this); } } throw new Refusal();",
    "class Refusal { constructor(text) { return new Error(text); } } throw new Refusal();",
    "function Refusal() {} inherits(Refusal, Error); throw new Refusal();",
  ]) {
    accepts(code, code);
  }
});

describe("in a handler", () => {
  const reportersOf = (code) => lint(code).map(({ ruleId }) => ruleId);
  for (const [raised, rule] of Object.entries({
    "`failed: ${fault.message}`": "no-broken-stack",
    "{ ...fault }": "no-broken-stack",
    'fault instanceof Error ? fault.message : "unknown"': "no-broken-stack",
    'new Error("failed")': "require-cause",
    '"failed"': "no-throw-non-error",
    "{ status: 500, original: fault }": "no-throw-non-error",
  })) {
    it(`leaves ${raised} to ${rule} alone`, () => {
      expect(reportersOf(`try { step(); } catch (fault) { throw ${raised}; }`)).toEqual([`exceptions/${rule}`]);
    });
  }
  for (const [before, after] of [
    ['catch (fault) { throw "full"; }', 'catch (fault) { throw new Error("full", { cause: fault }); }'],
    [
      'catch { if (isLate()) throw "late"; throw { message: "full", status: 409 }; }',
      'catch (error) { if (isLate()) throw new Error("late", { cause: error }); throw Object.assign(new Error("full", { cause: error }), { status: 409 }); }',
    ],
  ]) {
    it(`settles ${before} with nothing left for recommended`, () => {
      expect(fix(`try { step(); } ${before}`, { fixes: "all" })).toEqual({
        output: `try { step(); } ${after}`,
        messages: [],
      });
    });
  }
  for (const statement of ['throw "bad address";', 'new Error("bad address");']) {
    it(`lets no fix of ${statement} pass on a URL's password`, () => {
      const { output, messages } = fix(`try { new URL(address); } catch { note(); ${statement} }`, { fixes: "all" });
      expect(output).toBe('try { new URL(address); } catch { note(); throw new Error("bad address"); }');
      expect(messages.map(({ ruleId }) => ruleId)).toEqual(["exceptions/require-cause"]);
    });
  }
  reports("a promise handler", 'export const run = (job: Promise<void>) => job.catch(() => { throw «"full"»; });', {
    ts: true,
    message: "This string",
    fix: "unsafe",
    output:
      'export const run = (job: Promise<void>) => job.catch((error: unknown) => { throw new Error("full", { cause: error }); });',
  });
  reports("with no fix where the error has no name", 'try { step(); } catch ({ code }) { throw «"full"»; }', {
    message: "This string",
  });
  reports("with no fix where the target has no cause", 'try { step(); } catch (fault) { throw «"full"»; }', {
    languageOptions: { ecmaVersion: 2020 },
    message: "This string",
  });
  accepts("a rethrow of a caught string", 'try {} catch (fault) { if (typeof fault === "string") throw fault; }', {
    types: true,
  });
});

accepts("a signal that a helper tests for", "class Stop {} const isStop = (v) => v instanceof Stop; throw new Stop();");
accepts("a mock in a test", 'it("survives", () => render({ load: () => Promise.reject({ status: 401 }) }));');
accepts("a mock in a test file", 'const load = () => Promise.reject("down");', { filename: "load.spec.js" });
accepts(
  "a signal that a handler knows by its constructor",
  "class Stop {} try { throw new Stop(); } catch (e) { if (e.constructor !== Stop) throw e; }",
);

describe("a rejection that is not returned", () => {
  for (const code of [
    'function run() { const refused = Promise.reject(«"full"»); return refused; }',
    'const run = () => Promise.reject(«"full"»).finally(() => {});',
    'const run = () => Promise.all([Promise.reject(«"full"»)]);',
  ]) {
    reports(code, code, { message: "This string", fix: "unsafe", then: raises("full") });
  }
  accepts("an error", "keep(Promise.reject(new Error(text)), Promise.reject(fault));");
});

describe("updates", () => {
  for (const [code, kind] of [
    ["throw «count++»;", "number"],
    ["throw «this.left -= 1»;", "number"],
    ["throw «total += more»;", "value"],
    ["let count = 0; count++; throw «count»;", "number"],
    ['throw (last ??= «"none"»);', "string"],
  ]) {
    reports(code, code, { message: `This ${kind} is not an error` });
  }
  for (const code of [
    'function run(text = "full") { throw («text += "!"»); }',
    'function run(mark = "!") { let text = "full"; text += mark; throw «text»; }',
  ]) {
    reports(code, code, { message: "This string", fix: "unsafe", then: raises("full!") });
  }
  accepts("a default that is an error", "throw (last ??= new Error(text));");
});

describe("lists", () => {
  const gathering = (item) => `const all = []; for (const row of rows) all.push(${item}); throw «all»;`;
  accepts("gathered errors", gathering("check(row)").replace(/[«»]/g, ""));
  reports("gathered texts", gathering("`Bad row ${row}`"), { message: "`new AggregateError(errors, message)`" });
});

describe("with types", () => {
  for (const [type, kind] of [
    ["Code", "number"],
    ["bigint", "number"],
    ["boolean", "boolean"],
    ["string | number", "value"],
    ["string | undefined", "value"],
    ["number & { brand: 1 }", "number"],
    ["T", "number"],
  ]) {
    reports(type, `enum Code { A, B } export function run<T extends number>(why: ${type}) { throw «why»; }`, {
      types: true,
      message: `This ${kind}`,
    });
  }
  for (const code of [
    "export function run(why: `E${number}`) { throw «why»; }",
    'export function run() { const why: string = JSON.parse("1"); throw «why»; }',
    'export function run(get: () => unknown) { const why = get(); if (typeof why === "string") throw «why»; }',
  ]) {
    reports(code, code, { types: true, message: "This string", fix: "unsafe" });
  }
  reports("what a factory makes", 'import { refuse } from "./faults.js"; throw «refuse()»;', {
    types: true,
    files: { "faults.ts": "class Refusal { code = 1; } export const refuse = () => new Refusal();" },
    message: "`Refusal`",
  });
  accepts("what may be an error", "export function run(why: string | Error) { throw why; }", { types: true });
  accepts(
    "a variable that a callback sets",
    'declare const on: (f: (e: Error) => void) => void; let why: string | Error = "none"; on((e) => (why = e)); throw why;',
    { types: true },
  );
});

reports("a constant that is empty", "const none = undefined; export const fail = () => Promise.reject(«none»);", {
  message: "This `null` or `undefined` value is not an error",
});
