import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { fix, lint } from "../support/lint.js";
import { runAlone } from "../support/processes.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("no-dead-handler");
const rules = { "exceptions/no-dead-handler": "error" };
const count = (code, setup) => lint(code, { rules, ...setup }).length;
const load = 'const load = async () => { throw new Error("down"); };';

describe("the harm", () => {
  it.each(["", 'console.error("failed")', "[]"])("a rejection passes .catch(%s) and ends the process", (handler) => {
    const code = `${load} load().catch(${handler});`;
    expect(count(code)).toBe(1);
    expect(runAlone(code)).toMatchObject({ status: 1, stderr: expect.stringMatching("Error: down") });
  });

  it("a promise whose `reject` is only named never settles", async () => {
    const code = `${load} export const ready = new Promise((resolve, reject) => { load().then(resolve, () => reject); });`;
    expect(count(code)).toBe(1);
    const { ready } = await run(code);
    expect(await Promise.race([ready, new Promise((resolve) => setImmediate(resolve, "pending"))])).toBe("pending");
  });

  it.each([
    ['on("err", () => {})', "Unhandled 'error'"],
    ["error(() => {})", "is not a function"],
  ])("a stream with .%s ends the process", (call, words) => {
    const code = `import fs from "node:fs"; export function read() { fs.createReadStream("no/such/file").${call}; } read();`;
    expect(lint(code).map(({ ruleId }) => ruleId)).toEqual(["exceptions/no-dead-handler"]);
    expect(runAlone(code)).toMatchObject({ status: 1, stderr: expect.stringMatching(words) });
  });
});

describe("what is given in a handler's place", () => {
  const logs = { globals: { console: { error: (...values) => values } } };
  reports("nothing, on a module's promise", 'import("./a.js").«catch()»;', { message: "handles nothing" });
  reports("nothing", "load()?.«catch()»;", { message: "handles nothing" });
  reports("a value", "fetch(url).then(read).catch(«null»);", { message: "not a function" });
  reports("an error", 'await load().catch(«new Error("failed")»);', { message: "not a function" });
  reports("an answer", 'load().catch(«res.status(500).send»("failed"));', { message: "`send(…)` runs at once" });
  reports("a log call", `${load} const result = load().catch(«console.error»("failed"));`, {
    ...logs,
    message: "`console.error(…)` runs at once",
    fix: "unsafe",
    output: `${load} const result = load().catch((error) => console.error("failed", error));`,
    then: 'assert.equal((await result)[1].message, "down");',
  });
  reports("a log call that names the error", `${load} const result = load().then(null, «console.error»(err));`, {
    ...logs,
    message: "runs at once",
    fix: "unsafe",
    then: 'assert.equal((await result)[0].message, "down");',
  });
  reports("a call of `reject`", `${load} const result = new Promise((ok, fail) => load().then(ok).catch(«fail»()));`, {
    message: "runs at once",
    fix: "unsafe",
    then: "await assert.rejects(result, /down/);",
  });
  reports(
    "calls that return no function, with no fix where the error has no clear place",
    `function reset() { state.clear(); }
    async function retry() { return load(); }
    a.catch(«logger.warn»("failed")); b.catch(«process.exit»(1)); c.catch(«reset»()); d.catch(«retry»());
    socket.on("error", «logger.error»("failed"));
    e.catch(«console.error»(await why()));`,
    { message: "runs at once" },
  );
  accepts(
    "calls that may make a handler",
    `const handlerFor = (name) => (error) => report(name, error);
    a.catch(handlerFor("a")).catch(logError("b")).catch(log.bind(null, "c")).catch(logger.error.bind(logger));
    a.catch(...handlers).then(use, undefined).then(console.log("started"));
    socket.on("data", console.log("started"));`,
  );
  accepts("a schema's fallback", 'z.string().catch("none"); schema.catch(null); list.catch([]);');
  accepts(
    "any fallback of zod's",
    'import recorder from "./recorder.js"; recorder.catch(); require("./queue.js").flush().catch(show);',
    "const queue = { reset() { this.catch(); }, catch(handler = show) { use(handler); } }; queue.catch();",
    'import { z } from "zod"; const size = z.number(); size.catch(); z.void().catch(console.warn("no value"));',
  );

  const declared = `declare const job: Promise<number>; declare function notify(text: string): void;
    declare const logger: { error(text: string): (error: unknown) => void };
    declare const schema: { catch(value?: unknown): number }; declare function make(): Function | undefined;`;
  reports("by types, any call that returns no function", `${declared} job.catch(«notify»("failed"));`, {
    types: true,
    message: "runs at once",
  });
  accepts(
    "by types, a logger that makes handlers, and what is no promise",
    `${declared} job.catch(logger.error("failed")).catch(make()); schema.catch(); schema.catch(notify("a"));`,
    { types: true },
  );
});

describe("a function that is named and not called", () => {
  for (const handler of ["(error) => «reject»", "() => { «reject»; }", "function (error) { return «reject»; }"])
    reports(
      handler,
      `${load} const result = new Promise((resolve, reject) => { load().then(resolve).catch(${handler}); });`,
      {
        message: "never calls it",
        fix: "unsafe",
        output: `${load} const result = new Promise((resolve, reject) => { load().then(resolve).catch(reject); });`,
        then: "await assert.rejects(result, /down/);",
      },
    );
  reports("a logger's method", `${load} const result = load().catch((fault) => «logger.error»);`, {
    message: "`logger.error`",
    fix: "unsafe",
    globals: { logger: { error: ({ message }) => message } },
    then: 'assert.equal(await result, "down");',
  });
  reports("a callback, in a listener", 'const watch = (link, done) => link.on("error", () => «done»);', {
    message: "`done`",
    fix: "unsafe",
    then: "assert.equal(watch({ on: (_, listener) => listener }, assert), assert);",
  });
  reports("`resolve`, with no fix", "new Promise((resolve) => load().catch(() => «resolve»));", {
    message: "never calls",
  });
  it.each(["() => { reject; }", "(error) => reject", "", 'console.error("failed")', "reject()"])(
    "is the only rule of `recommended` to report .catch(%s)",
    (handler) => {
      const code = `export const ready = new Promise((resolve, reject) => { load().then(resolve).catch(${handler}); });`;
      expect(lint(code).map(({ ruleId }) => ruleId)).toEqual(["exceptions/no-dead-handler"]);
    },
  );
  accepts(
    "a function as the fallback",
    "export const pick = (next) => [a.catch(() => next), b.catch(() => console.log), c.catch((error) => noop)];",
  );
});

describe("Express", () => {
  const app = 'import express, { Router } from "express"; const server = express();';
  const arity = { message: "exactly four parameters" };

  it.each([
    "server.use((err, req, res) => {});",
    'server.use(cors()).use("/api", [function (e, a, b) {}, (error, a) => {}]);',
    "server.use(function (e, req, res) {});",
    "function onError(err, req, res) {} server.use(onError); Router().use(onError);",
    "const make = () => (err, req, res) => {}; server.use(make());",
    "server.use((err, req, res, next = noop) => {});",
    "server.use((err, req, res, next, more) => {});",
    "export default (app) => app.use((err, req, res) => {});",
    "class Api { web = express(); start() { this.web.use((error, a, b) => {}); } }",
    "export function mount(target: express.Application) { target.use((err, a, b) => {}); }",
    "export const onError: express.ErrorRequestHandler = (problem, a, b) => {};",
    "export default ((err, req, res) => {}) satisfies express.ErrorRequestHandler;",
  ])("reports %s", (code) => expect(count(`${app} ${code}`, { ts: true })).toBe(1));

  it.each([
    "server.use((err, req, res, next) => {}, (req, res, next) => {});",
    "server.use(function (this: unknown, err, req, res, next) {});",
    "server.use((err, req, res, next, more = 1) => {});",
    "server.use(wrap((err, req, res) => {}));",
    'fastify.setErrorHandler((error, request, reply) => {}); proxy.on("error", (err, req, res) => {});',
    "server.use(proxy({ onError(err, req, res) {} }));",
    "export function render(err: Error, req: express.Request, res: express.Response) {}",
    "plugins.use((err, req, res) => {});",
    'import Other from "other"; const app = new Other(); app.use((err, req, res) => {});',
  ])("accepts %s", (code) => expect(count(`${app} ${code}`, { ts: true })).toBe(0));

  reports("and adds the parameter", "const mount = (app) => app.use((«err, req, res») => res.end());", {
    ...arity,
    fix: "unsafe",
    output: "const mount = (app) => app.use((err, req, res, _next) => res.end());",
    then: "assert.equal(mount({ use: (handler) => handler.length }), 4);",
  });
  const files = {
    "express.d.ts": `declare module "express" {
      type ErrorRequestHandler = (err: Error, req: object, res: object, next: () => void) => void;
      interface Application { use(handler: ErrorRequestHandler): void }
    }`,
    "errors.ts": "export function onError(err: Error, req: object, res: object) {}",
  };
  reports(
    "what a typed factory returns",
    'import type { ErrorRequestHandler } from "express"; export const make = (): ErrorRequestHandler => { return («err, req, res») => {}; };',
    { ...arity, ts: true, files, fix: "unsafe" },
  );
  reports(
    "a function that is also called directly",
    `import type { Application } from "express";
    function onError(«err: Error, req: object, res: object») {}
    export const mount = (app: Application) => [app.use(onError), onError(new Error("a"), {}, {})];`,
    { ...arity, ts: true, files, fix: "unsafe" },
  );
  reports(
    "by types, an imported function",
    `import type { Application } from "express"; import { onError } from "./errors.js";
    export const mount = (app: Application) => app.use(«onError»);`,
    { ...arity, types: true, files },
  );
});

describe("misspellings", () => {
  const reading = (call) =>
    `const fs = require("fs"); function read(fail) { const file = fs.createReadStream("no/such/file"); file.${call}; return file; }`;
  const then = 'assert.equal((await new Promise(read)).code, "ENOENT");';
  for (const [call, message] of [
    ['on(«"err"», fail)', 'No "err" event'],
    ["resume().once(«`Error`», fail)", 'No "Error" event'],
    ['«error»("error", fail)', "`error` is not a method"],
    ["«onError»((error) => fail(error))", "`onError` is not a method"],
  ])
    reports(call, reading(call), { message, fix: "unsafe", then });

  accepts("an event that the file emits", reading('on("err", fail).emit("err")'));
  accepts("other events and methods", reading('on("end", fail).write("error", fail)'));
  accepts("an unknown emitter", 'import bus from "./bus.js"; bus.on("err", fail);');
});

describe("a call that names an undeclared error", () => {
  const message = "runs at once";
  reports(
    "inside an argument",
    "const load = () => Promise.reject(new Error('offline')).catch(«console.warn»(`Lost: ${e.stack}`, { error: 1 }));",
    {
      message,
      fix: "unsafe",
      then: "assert.match(await load(), /offline/);",
      globals: { console: { warn: (text) => text } },
      uncovers: ["no-swallowed-error"],
    },
  );
  reports("with no fix, under two names", "load().catch(«console.warn»(e.code, err.stack));", { message });
});

describe("the callback of `listen`", () => {
  const message = "runs only on success";
  const serving = (callback, more = "") => `import http from "node:http";
export const start = (port) => new Promise((resolve, reject) => {
  const server = http.createServer().unref();${more}
  server.listen(port, "127.0.0.1", ${callback});
});`;

  it.each([
    "(error) => (error ? reject(error) : resolve(server))",
    "error => { if (error) return reject(error); resolve(server); }",
    "function (error) {\n    if (error) {\n      reject(error);\n    } else {\n      resolve(server);\n    }\n  }",
  ])("%s never hears that the port is in use, and the fix tells it", (callback) => {
    const faulty = `${serving(callback)}
const taken = (await start(0)).address().port;
await start(taken).catch((error) => console.log(error.code));`;
    expect(runAlone(faulty)).toMatchObject({ status: 1, stdout: "" });
    const { output } = fix(faulty, { rules, fixes: "all" });
    expect(runAlone(output)).toMatchObject({ status: 0, stdout: "EADDRINUSE" });
    expect(count(output)).toBe(0);
  });

  reports("with no fix where the parameter is passed on", serving("(«error») => resolve(error)"), { message });
  reports(
    "with no fix where the branch needs the callback's variables",
    serving("(«error») => { if (error) return fail(); function fail() { reject(error); } }"),
    { message },
  );
  accepts("a server with a listener", serving("(error) => resolve(error)", 'server.on("error", reject);'));
  accepts("an error that is only thrown", serving("(error) => { if (error) throw error; resolve(); }"));
  accepts("a function with other callers", serving("done", "const done = (error) => resolve(error); watch(done);"));
  accepts("Express", 'import express from "express"; express().listen(80, (error) => report(error));');
});
