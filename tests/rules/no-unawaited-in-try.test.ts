import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { lint } from "../support/lint.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("no-unawaited-in-try");

const load = 'async function load() { throw new Error("offline"); }';
const guard = (block, handler = 'return "caught";') =>
  `${load} async function run(flag) { try { ${block} } catch (e) { ${handler} } }`;
const caught = { fix: "unsafe", then: 'assert.equal(await run(true), "caught");' };
const handledApart = {
  fix: "guess",
  says: "Let it run on",
  others: [],
  then: `var console; assert.equal((await new Promise((done) => (console = { error: (_, error) => done(error) }))).message, "offline");`,
};
const message = "this rejection skips the `catch`";

describe("known promises", () => {
  for (const promise of [
    "load()",
    "load?.()",
    "load().then(String).finally(() => {})",
    'fetch("no address")',
    'import("./missing.js")',
    "Promise.all([load()])",
    "Promise.resolve(load())",
    "Promise.resolve().then(load)",
    "new Promise((done, fail) => fail(1))",
    "(async () => { await load(); })()",
  ]) {
    const marked = promise === "load?.()" ? "«load?.()»" : `«${promise}»`;
    reports(`a returned ${promise}`, guard(`return ${marked};`), {
      ...caught,
      message,
      output: guard(`return await ${promise};`),
    });
  }
  reports("a floating one", guard("«load()»;"), { ...caught, message: "Nothing waits for the promise of `load`" });
  reports("one behind a condition", guard("flag && «load()»;"), { ...caught, message });
  reports("one arm", guard("return flag ? «load()» : 0;"), { ...caught, message: "the promise of `load` is returned" });
  for (const [value, awaited] of [
    ["flag ? «load()» : load()", "flag ? await load() : await load()"],
    ["«load()» || load()", "await (load() || load())"],
  ])
    reports(`once, a returned ${value}`, guard(`return ${value};`), {
      ...caught,
      message,
      output: guard(`return ${awaited};`),
    });
  reports(
    "once, two that a `finally` overtakes",
    `${load} async function run(flag, db) { try { return flag ? «load()» : load(); } finally { db.close(); } }`,
    { message: "`finally` runs", fix: "unsafe", then: "await assert.rejects(run(false, { close() {} }), /offline/);" },
  );
  reports(
    "one at the top level, beside a `for await`",
    `export ${load} for await (const row of [1]) row; try { «load()»; } catch {}`,
    {
      message,
      fix: "unsafe",
      ts: true,
      files: { "console.d.ts": "declare var console: { error(...values: unknown[]): void };" },
    },
  );
  reports("one in a constant", guard("const job = load(); return «job»;"), { ...caught, message });
  reports("one that touches the keyword", guard("return«(async () => load())()»;"), { ...caught, message });
  reports("one in an inner handler", guard("try { throw 1; } catch { return «load()»; }"), { ...caught, message });
  reports("one in an inner try with no catch", guard("try { return «load()»; } finally {}"), { ...caught, message });
  reports(
    "a method",
    'class Job { async #step() { throw 1; } async run() { try { return «this.#step()»; } catch { return "caught"; } } } const run = () => new Job().run();',
    { ...caught, message: "`this.#step`" },
  );
  reports(
    "a function whose handler rethrows",
    `async function save() { try { await load(); } catch (e) { throw e; } } ${guard("«save()»;")}`,
    { ...caught, message },
  );
});

describe("where `await` is allowed", () => {
  reports("a function that is not async", `${load} function run() { try { return «load()»; } catch { return 0; } }`, {
    message,
  });
  reports(
    "one that always returns the promise",
    `${load} function run() { try { check(); return «load()»; } catch { return 0; } }`,
    { message },
  );
  reports("the top level of a script", `${load} try { «load()»; } catch { quit(); }`, { message, ...handledApart });
  reports("the top level of a module", `export ${load} let seen; try { «load()»; } catch { seen = true; }`, {
    message,
    fix: "unsafe",
    then: "assert.ok(seen);",
  });
  reports("the top level of TypeScript", `export ${load} try { «load()»; } catch { quit(); }`, {
    message,
    ts: true,
    files: { "host.d.ts": "declare const console: { error(...values: unknown[]): void };" },
    ...handledApart,
  });
});

describe("promises that are seen to", () => {
  for (const block of [
    "return await load();",
    "void load();",
    "load().catch(note);",
    "return load().then(use, note).finally(done);",
    "this.pending = load();",
    "const job = load(); await job; return job;",
    "const job = load(); job.catch(note); return job;",
    "later(() => load());",
    "return Promise.reject(new Error('refused'));",
    "return Promise.reject();",
    "if (flag) return run(false);",
    "await ready(); load(); if (flag) load();",
    "return Promise.resolve(1);",
    "return Promise.allSettled([load()]);",
    "return Promise.withResolvers();",
    "return new Promise((done) => setTimeout(done, 5));",
    "return unknown();",
    "// Not awaited: the caller retries on a rejection.\nreturn load();",
  ]) {
    accepts(block, guard(block));
  }
  accepts(
    "a function that the file never waits for",
    `${guard("load();")} function open() { load(); } function close() { load(); }`,
  );
  accepts(
    "a function that is async only when its callback is",
    "function run(hook) { try { const out = hook(); if (out?.then) return Promise.all([out]); return out; } catch (e) { throw label(e); } }",
  );
  accepts("a promise in the handler", guard("step();", "return load();"));
  accepts("a handler that only rethrows", guard("return load();", "throw e;"));
  accepts(
    "a throw turned into a rejection",
    `${load} function run() { try { check(); return load(); } catch (e) { return Promise.reject(e); } }`,
  );
  accepts(
    "the return of an async generator",
    `${load} async function* run() { try { return load(); } catch { yield 0; } }`,
  );
  accepts("a call of an async generator", `async function* rows() {} ${guard("return rows();")}`);
  accepts("a local fetch", `const fetch = (key) => table[key]; ${guard("return fetch(1);")}`);
  accepts(
    "a function that catches its own errors",
    `async function refresh() { busy(true); try { await load(); } catch (e) { await show(e); } } ${guard("refresh();")}`,
  );
  accepts(
    "a function that redirects",
    `import { redirect } from "next/navigation"; async function leave() { redirect("/"); } ${guard("return leave();")}`,
  );
});

describe("with types", () => {
  const files = {
    "api.ts": `
      export declare function save(): Promise<number>;
      export declare function count(): number;
      export declare const cache: { entry?: Promise<number> };
      export declare const reply: { send(): { then(done: () => void): void } };`,
  };
  const typed = (block) =>
    `import { cache, count, reply, save } from "./api.js"; export async function run() { try { ${block} } catch { return 0; } }`;
  const setup = { types: true, files, message, fix: "unsafe" };
  reports("an imported function", typed("return «save()»;"), setup);
  reports("a cast", typed("return «save()» as Promise<1>;"), {
    ...setup,
    output: typed("return await (save() as Promise<1>);"),
  });
  reports("the left of ??", typed("return «cache.entry» ?? 1;"), {
    ...setup,
    output: typed("return await (cache.entry ?? 1);"),
  });
  accepts("a plain value", typed("return count();"), setup);
  accepts("a fluent object that has `then`", typed("reply.send();"), setup);
  accepts("a property that was awaited", typed("await cache.entry; return cache.entry;"), setup);
  accepts("an imported function when types are off", typed("return save();"), { ts: true });
});

reports(
  "a promise on every path",
  "function get(id) { try { check(id); if (id) return «fetch(id)»; else return «fetch(home)»; } catch { return null; } }",
  { message: "returned before it settles" },
);
reports(
  "a React callback",
  "const load = useCallback(async () => { await get(); }, []); function show() { try { «load()»; } catch { hide(); } }",
  {
    ...handledApart,
    message: "Nothing waits",
    then: `show(); ${handledApart.then}`,
    globals: { useCallback: (run) => run, get: () => Promise.reject(new Error("offline")) },
  },
);

describe("calls that nobody waits for, known by type", () => {
  const attempt = (
    call,
  ) => `declare class Query { where(): Query | undefined; emit(): Promise<void>; then(f: () => void): void; catch(f: () => void): void }
export function run(query: Query) { try { ${call}; } catch { return 0; } }`;
  accepts("an async emitter", attempt("query.emit()"), { types: true });
  accepts("a builder that is also a promise", attempt("query.where()"), { types: true });
});

accepts(
  "a promise that never uses its `reject`",
  "async function run() { try { go(); return new Promise((resolve, reject) => wait(resolve)); } catch { return null; } }",
);

reports("a floating promise, which may get a handler of its own", guard("«load()»; return 1;"), {
  ...caught,
  message,
  others: [
    {
      output: guard('load().catch((error) => console.error("load failed", error)); return 1;'),
      then: `
        var console;
        const logged = new Promise((done) => (console = { error: (_, error) => done(error) }));
        assert.equal(await run(), 1);
        assert.equal((await logged).message, "offline");`,
    },
  ],
});
reports("a returned promise, which may not", guard("return «load()»;"), { ...caught, message, others: [] });

reports("a lone floating call beside awaited work", guard("await null; «load()»;"), { ...caught, message });

describe("a call of itself", () => {
  const ask = "try { if (more) return this.ask(); } catch { return 0; }";
  accepts("a method", `class Agent { async ask() { ${ask} } }`);
  accepts("a method of a prototype", `Agent.prototype.ask = async function () { ${ask} };`);
  accepts(
    "a function that is given `this`",
    `declare const more: boolean; interface Agent { ask(): Promise<number | undefined> } export async function ask(this: Agent) { ${ask} }`,
    { types: true },
  );
  reports("one that is dropped", "async function ask() { await 1; try { «ask()»; } catch {} }", {
    files: { "console.d.ts": "declare var console: { error(...values: unknown[]): void };" },
    message,
    fix: "unsafe",
    ts: true,
    files: { "console.d.ts": "declare var console: { error(...values: unknown[]): void };" },
  });
});

describe("annotations", () => {
  const setup = { ts: true, message, fix: "unsafe" };
  const attempt = (call) => `try { return ${call}; } catch { return 0; }`;
  for (const code of [
    `async function run(job: () => Promise<1>) { ${attempt("«job()»")} }`,
    `type Result = 1 | Promise<1>; type Job = () => Result; async function run(job?: Job) { ${attempt("«job?.()»")} }`,
    `async function run({ job }: { job(): PromiseLike<1> }) { ${attempt("«job()»")} }`,
    `declare const job: () => Promise<1>; async function run() { ${attempt("«job()»")} }`,
    `declare function job(): Promise<1>; async function run() { ${attempt("«job()»")} }`,
    `abstract class A { abstract job(): Promise<1>; } abstract class B extends A { async run() { ${attempt("«this.job()»")} } }`,
    `class A { job!: () => Promise<1>; async run() { ${attempt("«this.job()»")} } }`,
    `interface Base { put(): Promise<1> } interface Store extends Base {}
     class A { constructor(private store: Store) {} async run() { ${attempt("«this.store.put()»")} } }`,
  ])
    reports(code, code, setup);
  for (const code of [
    `async function run(job: () => Array<Promise<1>>) { ${attempt("job()")} }`,
    `async function run(job: () => () => Promise<1>) { ${attempt("job()")} }`,
    `import type { Promise } from "./other.js"; async function run(job: () => Promise<1>) { ${attempt("job()")} }`,
    `declare function job(): Promise<1>; declare function job(done: 1): void; async function run() { ${attempt("job(1)")} }`,
    "function run(decode: (...all: unknown[]) => Promise<1>) { try { decode(() => use(), (e) => fail(e)); } catch {} }",
    "function run(send: (...all: unknown[]) => Promise<1>) { try { send(1, (err) => done(err)); } catch {} }",
    `type A = B; type B = A; async function run(job: A) { ${attempt("job()")} }`,
    `function nap(): Promise<void> { return new Promise((done) => later(done)); } async function run() { ${attempt("nap()")} }`,
  ])
    accepts(code, code, setup);
  reports("JSDoc", `/** @returns {Promise<void>} */ function job() { return load(); } ${guard("return «job()»;")}`, {
    ...caught,
    message,
  });
});

describe("clean-up", () => {
  const link = `
    const link = { open: true, close() { this.open = false; }, [Symbol.dispose]() { this.close(); } };
    async function query(on) { await null; return on.open; }`;
  const finished = { fix: "unsafe", then: "assert.equal(await run(query), true);" };

  for (const [body, says] of [
    ["try { return «query(link)»; } finally { link.close(); }", "`finally` runs before the work ends"],
    ["try { return «query(link)»; } finally { link.open = false; }", "`finally` runs"],
    ["try { return «query(link).catch(() => 0)»; } finally { link.close(); }", "`finally` runs"],
    ["try { try { return «query(link)»; } finally { console.log(); } } finally { link.close(); }", "`finally` runs"],
    ["try { return «query(link)»; } catch { return 0; } finally { link.close(); }", message],
    ['try { JSON.parse("{"); } catch { return «query(link)»; } finally { link.close(); }', "`finally` runs"],
    ["try { return «job(link)»; } finally { await link.close(); }", "whenever `job` returns a promise"],
    ["using held = link; return «query(held)»;", "`using` disposes before the work ends"],
    ["using held = link; const same = held; { return «query(same)»; }", "`using` disposes"],
    ["using lock = link; return «query(link)»;", "`using` disposes"],
  ]) {
    const code = `${link} async function run(job) { ${body} }`;
    reports(body, code, { ...finished, message: says });
    it(`closes too early: ${body}`, async () => {
      const { result } = await run(`${code.replace(/[«»]/g, "")} exports.result = await run(query);`);
      expect(result).toBe(false);
    });
  }
  reports(
    "a function that is not async",
    `${link} function run() { try { return «query(link)»; } finally { link.close(); } }`,
    {
      message: "`finally` runs",
    },
  );
  const generic = (result, call) =>
    `async function run<T>(job: () => ${result}, undo: () => Promise<void>) { try { return ${call}; } finally { await undo(); } }`;
  reports("a callback of any result", generic("T", "«job()»"), { ts: true, fix: "unsafe", message: "whenever `job`" });
  accepts("a callback that is synchronous", generic("T[]", "job()"), { ts: true });

  for (const code of [
    "async function run() { try { return await query(link); } finally { link.close(); } }",
    'async function run() { try { return query(link); } finally { console.log("started"); } }',
    "async function run() { try { return Promise.resolve(1); } finally { link.close(); } }",
    "async function run() { try { return run(); } finally { link.close(); } }",
    "async function run() { try { step(); } finally { link.close(); } return query(link); }",
    "async function run() { try { return () => { return query(link); }; } finally { link.close(); } }",
    "async function run(job) { try { return job(); } finally { depth--; } }",
    "async function run(request, next) { try { return next(); } finally { await tidy(); } }",
    "async function run() { try { await ready(); query(); } catch { stop(); } await query(); query(); }",
    "async function run() { if (other) return query(other); using lock = link; }",
    "async function run() { using held = link; const row = await query(held); return query(row); }",
    "async function* run() { try { return query(link); } finally { link.close(); } }",
    "function run() { depth++; try { return query(link); } finally { depth--; } }",
    "function run(job) { try { return job(); } finally { link.close(); } }",
  ])
    accepts(code, `${link} ${code}`);
});

describe("a sleep", () => {
  const sleep = "async function sleep(ms, signal) { signal?.throwIfAborted(); }";
  accepts("one that is given only a time", `${sleep} ${guard("return sleep(5);")}`);
  reports("one that can be aborted", `${sleep} ${guard("return «sleep(5, AbortSignal.abort())»;")}`, {
    ...caught,
    message,
  });
});

reports("a floating call with only one like it outside a `try`", `${guard("«load()»;")} function open() { load(); }`, {
  ...caught,
  message,
});

it("a directive that names `await` is no reason to leave a promise unawaited", () => {
  const code = guard("\n// eslint-disable-next-line no-return-await\nreturn load();");
  const messages = lint(code, { rules: { "exceptions/no-unawaited-in-try": "error" } });
  expect(messages.map(({ ruleId }) => ruleId)).toContain("exceptions/no-unawaited-in-try");
});

describe("a function that the file awaits elsewhere", () => {
  const code = (call, more = "") =>
    `async function flush(store) { try { ${call}; } catch { return "kept"; } await store.sync(); ${more} }`;
  reports("in a `try`", code("«store.sync()»"), {
    message: "the promise of `store.sync`",
    fix: "unsafe",
    then: `assert.equal(await flush({ sync: () => Promise.reject(new Error("full")) }), "kept");`,
  });
  accepts("one that is given a callback", code("store.sync(() => {})"));
  accepts("one that is also dropped outside a `try`", code("store.sync()", "store.sync();"));
  accepts("one in a component", code("store.sync()"), { filename: "panel.jsx" });
  accepts("one that is seen to be synchronous", "function tick() {} await tick(); try { tick(); } catch { stop(); }");
  accepts(
    "another of the same name",
    "async (run) => { await run(); }; (run) => { try { run(); } catch { stop(); } };",
  );
});
