import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Linter } from "eslint";
import { describe, expect, it, onTestFinished } from "vitest";
import plugin from "../../src/index.js";
import { casesFor } from "../support/cases.js";
import { lint } from "../support/lint.js";

const { accepts, reports } = casesFor("no-lost-rejection");
const likely = { options: { report: "likely" } };
const wide = { "exceptions/no-lost-rejection": ["error", likely.options] };
const globals = {
  read: () => Promise.reject(new Error("disk gone")),
  later: (callback) => void callback(),
};
const rejects = { globals, fix: "unsafe", then: "await assert.rejects(load(), /disk gone/);" };

describe("the harm", () => {
  const runAlone = (code) =>
    spawnSync(process.execPath, ["--input-type=module"], {
      input: `globalThis.read = globalThis.fetch = () => Promise.reject(new Error("disk gone"));\n${code}`,
      encoding: "utf8",
    });

  it.each([
    "new Promise(async (resolve) => { resolve(await read()); })",
    "new Promise((resolve) => { setImmediate(async () => resolve(await read())); })",
    "new Promise((resolve) => { read().then(resolve); })",
  ])("%s never settles", (promise) => {
    expect(lint(promise, { rules: plugin.configs.correctness.rules })).toHaveLength(1);
    // Node exits with 13 when a top-level `await` is pending and nothing is left to run.
    const { status } = runAlone(`process.on("unhandledRejection", () => {}); await ${promise}.catch(() => {});`);
    expect(status).toBe(13);
  });

  it.each([
    "[1].forEach(async () => { await read(); });",
    "[1].map(async () => { await read(); });",
    'fetch("/a").then(console.log);',
    "const store = { async save() { await read(); } }; store.save();",
    "setTimeout(async () => { await read(); try { step(); } catch (fault) { show(fault); } });",
  ])("%s kills the process, past its caller's `catch`", (body) => {
    const code = `async function work() { ${body} } try { await work(); } catch { process.exit(0); }`;
    expect(lint(code, { rules: wide })).toHaveLength(1);
    expect(runAlone(code)).toMatchObject({ status: 1, stderr: expect.stringContaining("disk gone") });
  });

  it("a member of the promise is undefined", () => {
    const code = 'console.log(await import("node:path").sep);';
    expect(lint(code, { rules: wide })).toHaveLength(1);
    expect(runAlone(code).stdout).toBe("undefined\n");
  });
});

describe("async executors", () => {
  for (const executor of [
    "«async» (resolve) => { await read(); resolve(await read()); }",
    "«async» resolve => resolve(await read())",
    "«async» function (resolve, fail) { resolve(await read()); }",
    '«async» (resolve, reject) => { throw new Error("disk gone"); }',
    "«async» (resolve) => { try { resolve(await read()); } finally { later(() => {}); } }",
    "«async» (resolve) => { try { resolve(await read()); } catch (fault) { later(() => {}); throw fault; } }",
    "«async» (resolve, reject) => { try { await read(); } catch (fault) { await read(); reject(fault); } }",
    "«async» (resolve) => { try { later(() => {}); } finally { await read(); } resolve(); }",
    "«async» (resolve) => { const payment = { wait: read }; resolve(await payment.wait()); }",
    "«async» (resolve) => { for await (const row of [read()]) resolve(row); }",
    "«async» (resolve) => { await read().then(resolve); }",
    "«async» (resolve) => { await (async () => resolve(await read()))(); }",
  ])
    reports(executor, `const load = () => new Promise(${executor});`, { message: "async executor", ...rejects });

  reports(
    "given by name",
    "«async» function start(resolve) { resolve(await read()); } const load = () => new Promise(start);",
    { message: "async executor", ...rejects },
  );

  for (const lineEnd of ["\n", "\r\n"]) {
    const lines = (...parts) => ["const load = () => new Promise(" + parts.join(lineEnd), "})", ""].join(lineEnd);
    reports(
      `in the file's style, with ${JSON.stringify(lineEnd)}`,
      lines("«async» (resolve) => {", "\t// All of it.", "\tresolve(await read(`a", "b`))"),
      {
        ...rejects,
        message: "the `await` on line 3",
        output: lines(
          ...["async (resolve, reject) => {", "\ttry {", "\t\t// All of it.", "\t\tresolve(await read(`a", "b`))"],
          ...["\t} catch (error) {", "\t\treject(error)", "\t}"],
        ),
      },
    );
  }
  reports(
    "in TypeScript",
    "export const load = (read: () => Promise<number>) => new Promise<number>(«async» (resolve) => { resolve(await read()); });",
    { ts: true, message: "async executor", fix: "unsafe" },
  );
  reports("a returned promise, which a `try` would not guard", "new Promise(«async» () => { return fetch(url); });", {
    message: "the returned promise on line 1",
  });
  reports(
    "a function of the file that only passes a failure on",
    "async function get() { await read(); } const load = () => new Promise(«async» (resolve) => resolve(await get()));",
    { message: "async executor", ...rejects },
  );

  for (const body of [
    "try { resolve(await read()); } catch (fault) { await close().catch(show); reject(fault); }",
    "resolve(await tidy());",
    "await sleep(10); await timers.delay(5); await null; await Promise.resolve(); resolve();",
    "await new Promise((done) => setTimeout(done, 10)); resolve();",
    "resolve(await Promise.allSettled(jobs));",
    "resolve(await read().catch(() => null).finally(close));",
    "resolve(await read().catch((fault) => reject(fault)));",
    "const job = read().catch(reject); resolve(await job);",
    "resolve(await quiet()); resolve(await viaQuiet());",
    'if (!ready) return reject(new Error("early")); return resolve(1);',
  ]) {
    accepts(
      body,
      `async function quiet() { try { await read(); } catch (fault) { show(fault); } }
       async function viaQuiet() { await quiet(); }
       async function tidy() { try { await read(); } catch (fault) { await record(fault); } }
       new Promise(async (resolve, reject) => { ${body} });`,
    );
  }
  accepts("another `Promise`", 'import Promise from "tasks"; new Promise(async (resolve) => resolve(await read()));');
  accepts(
    "what types show to be no promise",
    "declare const count: () => number; new Promise(async (resolve) => resolve(await count()));",
    { types: true },
  );
});

describe("inside an executor", () => {
  const inExecutor = (body) => `const load = () => new Promise((resolve, reject) => { ${body} });`;
  for (const body of [
    "later(«async» () => { resolve(await read()); });",
    "const timer = setTimeout(«async» () => { await read(); later(resolve); });",
    "(«async» () => { resolve(await read()); })();",
    "const poll = «async» () => { resolve(await read()); }; poll();",
    "[1].forEach(«async» () => { resolve(await read()); });",
    "Promise.resolve().then(«async» () => { resolve(await read()); }, reject);",
  ])
    reports(body, inExecutor(body), { message: "in this callback", ...rejects });

  for (const body of [
    "read().«then»(resolve);",
    "Promise.all([Promise.resolve(1), read()]).«then»(resolve);",
    "const timer = setTimeout(reject, 9); read().«then»(resolve); clearTimeout(timer);",
    "if (!read) setTimeout(reject, 9); read().«then»(resolve);",
    "void read().then((text) => resolve(text)).«finally»(() => {});",
    "return read().«then»(async () => resolve(await read()));",
    "const job = read(); job.«then»(resolve);",
    "later(() => read().«then»(resolve));",
    "read().«then»(() => { return read().then(resolve); });",
    "Promise.resolve().then(() => { read().«then»(resolve); }).catch(reject);",
    "Promise.resolve().then(() => read()).«then»(resolve);",
  ])
    reports(body, inExecutor(body), { message: "in this chain", ...rejects });

  reports(
    "a chain over several lines",
    `
    const load = () => new Promise(resolve => {
      read()
        .«then»(resolve)
    })`,
    {
      ...rejects,
      message: "`.catch(reject)`",
      output: `
      const load = () => new Promise((resolve, reject) => {
        read()
          .then(resolve)
          .catch(reject)
      })`,
    },
  );
  for (const body of [
    "read().«then»((text) => resolve(parse(text)));",
    'fetch("/a").«then»((reply) => resolve(reply.ok));',
    "const open = async () => await read(); open().«then»((text) => resolve(text));",
  ])
    reports(
      `with no \`reject\`, what is seen to fail: ${body}`,
      `const load = () => new Promise((resolve) => { ${body} });`,
      {
        ...rejects,
        globals: { ...globals, fetch: globals.read },
        message: "in this chain",
      },
    );
  reports("with no fix where `reject` is hidden", inExecutor("later((reject) => { read().«then»(resolve); });"), {
    message: "in this chain",
  });

  for (const body of [
    "read().then(resolve, reject);",
    "read().then(async () => resolve(await read())).catch(reject);",
    "open().then(() => read().then(resolve)).catch(reject);",
    "(async () => resolve(await read()))().catch(reject);",
    "queue.add(async () => resolve(await read())).catch(reject);",
    "retry(async () => resolve(await read()), reject);",
    "const job = read().then(resolve); job.catch(reject);",
    "const poll = async () => resolve(await read()); poll().catch(reject);",
    "sleep(10).then(() => resolve());",
    "read().finally(resolve);",
    "dialog.closed.then(resolve);",
    "Promise.all([sleep(10), new Promise((done) => later(done))]).then(resolve);",
    "read().then(show); later(async () => { await read(); }); resolve();",
  ])
    accepts(body, inExecutor(body));

  it("leaves a chain in a `try`, and a dead handler, to their own rules", () => {
    const inTry = inExecutor("try { fetch(url).then(resolve); } catch (fault) { reject(fault); }");
    const { rules } = plugin.configs.strict;
    expect(lint(inTry, { rules }).map(({ ruleId }) => ruleId)).toEqual(["exceptions/no-unawaited-in-try"]);
    for (const handler of ["", 'console.error("x")', "(fault) => reject"]) {
      expect(lint(inExecutor(`fetch(url).then(resolve).catch(${handler});`), { rules: wide })).toEqual([]);
      expect(lint(`rows.forEach(async () => { await read().catch(${handler}); });`, { rules: wide })).toEqual([]);
    }
  });
});

describe("callbacks for each item", () => {
  const logged = [];
  const logs = {
    globals: { ...globals, logged, console: { error: (_, fault) => logged.push(fault) } },
    then: "logged.length = 0; await load([1]); await new Promise(setImmediate); assert.equal(logged.length, 1);",
  };
  reports("`forEach`", "async function load(rows) { rows.forEach(«async» (row) => { await read(row); }); }", {
    globals,
    message: "this `forEach` callback",
    fix: "guess",
    output: "async function load(rows) { await Promise.all(rows.map(async (row) => { await read(row); })); }",
    then: "await assert.rejects(load([1]), /disk gone/);",
    others: [],
  });
  reports(
    "a list that may be missing",
    "async function load(rows) { rows?.forEach(«async» () => { await read(); }); }",
    {
      globals,
      message: "are dropped",
      fix: "guess",
      output: "async function load(rows) { await Promise.all(rows?.map(async () => { await read(); }) ?? []); }",
      then: "await load(); await assert.rejects(load([1]), /disk gone/);",
    },
  );
  for (const [type, fix] of [
    ["readonly string[]", "unsafe"],
    ["Array<string>", "unsafe"],
    ["ReadonlySet<string>", "none"],
    ["Map<string, string[]>", "none"],
  ])
    reports(
      `a list that is declared as ${type}`,
      `export async function load(rows: ${type}, read: () => Promise<void>) { rows.forEach(«async» () => { await read(); }); }`,
      { ts: true, message: "are dropped", fix },
    );
  for (const loop of [
    "[1].map(«async» () => await read());",
    "await Object.keys({ a: 1 }).forEach(«async» () => { await read(); });",
    "await [1].map(«async» () => { await read(); });",
    "const step = async () => { await read(); }; [1].forEach(«step»);",
  ])
    reports(loop, `async function load() { ${loop} }`, { message: "are dropped", ...rejects });

  reports(
    "with only a log where nothing waits",
    "function load(rows) { rows.forEach(«async» () => { await read(); }); }",
    {
      message: "are dropped",
      fix: "guess",
      others: [],
      ...logs,
    },
  );
  for (const loop of [
    "new Set(rows).forEach(«async» () => { await read(); });",
    "rows.forEach((row) => { row.forEach(«async» () => { await read(); }); });",
  ])
    reports(`with no log where callers wait, ${loop}`, `async function load(rows) { ${loop} }`, {
      message: "are dropped",
    });

  reports(
    "an awaited `forEach` that types show to be an array's",
    "export async function load(urls: string[]) { await urls.forEach(«async» (url) => { await Promise.all([url]); }); }",
    { types: true, message: "are dropped", fix: "unsafe" },
  );
  for (const body of [
    "await cursor.forEach(async (row) => { await store(row); });",
    "return cursor.forEach(async (row) => { await store(row); });",
    "cursor.forEach(async (row) => { await store(row); }).catch(show);",
    "const jobs = [1].map(async (row) => { await store(row); });",
    "await Promise.all([1].map(async (row) => { await store(row); }));",
    "flow.forEach(rows, async (row) => { await store(row); }, done);",
    "rows.forEach(async (row) => { try { await store(row); } catch (fault) { show(fault); } });",
    "rows.forEach(async (row) => show(row));",
    "rows.forEach(async function* (row) { await store(row); });",
  ])
    accepts(body, `async function load() { ${body} }`);
});

describe("members of a promise", () => {
  const own = 'async function get() { return { rows: [4], text: async () => "4" }; }';
  for (const [read, fixed] of [
    ["await get().«rows»[0]", "(await get()).rows[0]"],
    ['await get()[«"rows"»]', '(await get())["rows"]'],
    ["await get().«text»()", "await (await get()).text()"],
    ["await (get()).«rows»", "await ((await get())).rows"],
  ]) {
    reports(read, `${own} const value = ${read};`, {
      message: "is read from the promise",
      fix: "unsafe",
      output: `${own} const value = ${fixed};`,
      then: 'assert.equal(String(value), "4");',
    });
  }
  reports("of `import()`", 'const sep = await import("node:path").«sep»;', {
    message: "Write `(await …).sep`",
    fix: "unsafe",
    then: 'assert.equal(sep, require("node:path").sep);',
  });
  reports("of `fetch`", 'const body = await fetch("/a").«json»();', {
    globals: { fetch: async () => Response.json(4) },
    message: "`json`",
    fix: "unsafe",
    then: "assert.equal(body, 4);",
  });
  accepts("a promise's own methods", `${own} await get().then(show).catch(show); await fetch(url).finally(close);`);
  it("reports one of a package's `fetch`", () => {
    const messages = lint('import get from "node-fetch"; await get("/a").headers;', { rules: wide });
    expect(messages.map(({ messageId }) => messageId)).toEqual(["earlyRead"]);
  });
  accepts("a client that is merely called `fetch`", 'import fetch from "./http.js"; await fetch(url).json();');
  accepts("a cast", `${own} await (get() as any).cancel();`, { ts: true });
  accepts("a decorated method", "class A { @task async get() {} async run() { await this.get().cancel(); } }", {
    ts: true,
  });
});

describe('with `report: "likely"`', () => {
  const onlyIfLikely = (code, setup) => {
    accepts(`by default ${code}`, code.replace(/[«»]/g, ""));
    reports(code, code, { ...likely, ...setup });
  };
  const logs = (then) => {
    const seen = {};
    seen.promise = new Promise((resolve) => (seen.resolve = resolve));
    const console = { error: (_, fault) => seen.resolve(fault) };
    return {
      globals: { ...globals, fetch: globals.read, console, seen },
      fix: "guess",
      then: `${then}; assert.match((await seen.promise).message, /disk gone/);`,
    };
  };
  for (const executor of [
    '(resolve) => { read().«then»((text) => { console.log("read", size()); resolve({ text }); }); }',
    "(resolve, reject) => { setTimeout(reject, 50); read().«then»(resolve); }",
    '(resolve, reject) => { later(«async» () => { resolve(await read()); }); setTimeout(() => reject(new Error("late")), 50); }',
  ])
    onlyIfLikely(`const load = () => new Promise(${executor});`, { message: "can hang", ...rejects });
  onlyIfLikely('function ping() { fetch("/a").«then»(() => 1); }', { message: "network", ...logs("ping()") });
  onlyIfLikely('function ping() { «fetch»("/a"); }', { message: "network", ...logs("ping()") });
  onlyIfLikely("function poll() { return apiFetch(url).«then»(show); } setInterval(() => { poll(); });", {
    message: "network",
  });
  onlyIfLikely("async function load(db = { save: read }) { if (!db) await db.save(); db.«save»(); }", {
    message: "Nothing waits for `save`",
    ...rejects,
  });
  onlyIfLikely("setTimeout(«async» () => { await read(); try { await read(); } catch (fault) { show(fault); } });", {
    message: "outside this callback's `try`",
    ...logs(""),
  });
  onlyIfLikely("const load = (job = { done: read() }) => new Promise((resolve) => { job.done.«then»(resolve); });", {
    message: "in this chain",
    ...rejects,
  });

  for (const code of [
    "void fetch(url).then(show); fetch(url).then(show, show); cache.fetch(key).then(show);",
    "export const get = () => fetch(url).then(parse);",
    "const get = () => fetch(url).then(parse); get(); get().catch(show);",
    "async function a() { seen.delete(key); await store.delete(key); void store.delete(key); store.delete(key, done); }",
    "function a() { store.save(); } async function b() { await store.save(); }",
    "setTimeout(async () => { await step(); });",
    "setTimeout(async () => { await sleep(5); await earlier; try { await step(); } catch (fault) { show(fault); } });",
  ])
    accepts(code, code, likely);
  accepts("a dropped write in a component", "async function a() { await store.save(); store.save(); }", {
    ...likely,
    filename: "form.jsx",
  });

  const route = 'app.get("/", async (req, res, next) => { res.json(await read()); });';
  it.each([
    [{ express: "^4.21.0" }, `const app = require("express")(); ${route}`, ["route"]],
    [{ express: "4.x" }, `import "express"; export const mount = (app) => { ${route} };`, ["route"]],
    [{ express: "^4.21.0" }, `import "express"; const app = safeRouter(); ${route}`, []],
    [{ express: "^4.21.0", "express-async-errors": "3" }, `const app = require("express")(); ${route}`, []],
    [{ express: "^5.0.0" }, `const app = require("express")(); ${route}`, []],
    [{ express: "^4.0.0 || ^5.0.0" }, `const app = require("express")(); ${route}`, []],
    [undefined, `const app = require("express")(); ${route}`, []],
  ])("with the dependencies %j, finds in %s: %j", (dependencies, code, expected) => {
    const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "routes-"));
    onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
    fs.writeFileSync(path.join(cwd, "package.json"), JSON.stringify({ dependencies }));
    const config = { plugins: { exceptions: plugin }, rules: wide };
    const messages = new Linter({ cwd }).verify(code, config, path.join(cwd, "app.js"));
    expect(messages.map(({ messageId }) => messageId)).toEqual(expected);
    for (const { suggestions } of messages) expect(suggestions[0].desc).toContain("`next(…)`");
  });
});

describe("failures that pass the caller's handler", () => {
  const branch = (step) => `function load() { const task = read(); task.${step}; return task; }`;
  const late = `function load() { return new Promise((resolve) => { stat((err, size) => { if (err) «throw» err; resolve(size); }); }); }`;
  const callsBack = "function size(done) { read().«then»((text) => done(null, text.length)); }";
  const stream = (use) => `import { Readable, Writable } from "node:stream"; const open = () => ${use};`;
  const source = stream("new Readable({ «async» read() { this.push(await read()); } }).resume()");
  const sink = stream(
    `new (class extends Writable { «async» _write(chunk, _, done) { await read(); done(); } })().end("a")`,
  );
  const viaCallback = "await assert.rejects(new Promise((_, reject) => size(reject)), /disk gone/);";
  const viaEvent = `await assert.rejects(new Promise((_, reject) => open().on("error", reject)), /disk gone/);`;

  it.each([
    [branch("finally(() => {})"), rejects.then],
    [branch("then(() => {})"), rejects.then],
    [late, rejects.then],
    [callsBack, viaCallback],
    [source, viaEvent],
    [sink, viaEvent],
  ])("%s kills the process until it is fixed", (marked, use) => {
    const code = marked.replace(/[«»]/g, "");
    const setUp = `const read = () => Promise.reject(new Error("disk gone")), stat = (done) => read().catch((error) => setImmediate(done, error));`;
    const statusOf = (text) =>
      spawnSync(process.execPath, ["--input-type=module"], {
        input: `import assert from "node:assert"; ${setUp} ${text} ${use}`,
      }).status;
    const [{ range, text }] = lint(code, { rules: wide })[0].suggestions.map(({ fix }) => fix);
    expect([code, code.slice(0, range[0]) + text + code.slice(range[1])].map(statusOf)).toEqual([1, 0]);
  });

  const second = { ...rejects, message: "makes a second promise" };
  reports("a `finally` branch", branch("«finally»(() => later(Date))"), second);
  reports("a `then` branch", branch("«then»(String)"), second);
  reports(
    "a branch of a shared promise",
    "const cache = {}; function load() { cache.task = read(); cache.task.«finally»(() => { cache.task = null; }); return cache.task; }",
    second,
  );
  accepts("a branch with a handler", branch("then(show, hide)"));
  accepts("a branch of a promise that nothing waits for", "function load(task) { task.then(show); }");
  accepts("a branch of a promise that cannot reject", branch("then(show)").replace("read()", "read().catch(hide)"));
  accepts("a name that holds two promises", "function load() { let p = a(); p.then(show); p = b(); return p; }");

  reports("a late `throw`", late, {
    ...rejects,
    globals: { stat: (done) => setImmediate(done, new Error("disk gone")) },
    message: "after the executor has ended",
  });
  accepts("a `throw` that runs at once", "new Promise((ok) => { list.forEach((e) => { if (e) throw e; ok(); }); });");
  accepts(
    "a `throw` beside a `reject`",
    "new Promise((ok, reject) => { stat((err) => { if (err) { reject(err); throw err; } ok(); }); });",
  );

  const never = { ...rejects, message: "`done` is never called", then: viaCallback };
  reports("a chain that calls back on success", callsBack, never);
  const stored = "const text = read(); function size(done) { text.«then»((value) => done(null, value)); }";
  reports("a stored promise that does so", stored, { ...never, ...likely });
  accepts("that promise by default", stored.replace(/[«»]/g, ""));
  accepts("a callback that takes no error", "function size(done) { read().then(() => done()); }");
  reports(
    "with no fix where the callback needs a result",
    "function size(done: (error: Error | null, size: number) => void) { fetch('/').«then»(() => done(null, 1)); }",
    { filename: "size.ts", message: "never called" },
  );

  const ignored = { ...rejects, message: "A stream ignores", then: viaEvent };
  reports("a stream's option", source, ignored);
  reports("a stream's method", sink, ignored);
  reports("a stream in TypeScript", `declare function read(): Promise<string>; ${source}`, {
    ...ignored,
    filename: "open.ts",
  });
  accepts("another method of a stream", stream("class extends Writable { async flush() { await read(); } }"));
});
