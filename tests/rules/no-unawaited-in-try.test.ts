import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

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
const message = "its rejection passes the `catch`";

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
  reports("one arm", guard("return flag ? «load()» : 0;"), { ...caught, message: "The promise of `load` is returned" });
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
  accepts("a try with no catch", `${load} async function run() { try { return load(); } finally { done(); } }`);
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
