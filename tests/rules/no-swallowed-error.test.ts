import { describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { casesFor } from "../support/cases.js";
import { lint } from "../support/lint.js";

const cases = casesFor("no-swallowed-error");

// Here every log counts, as under `strict`. What the default makes of logs is in ../swallowing.test.ts.
const strictly = (setup) => ({ ...setup, options: { allowBestEffort: false, allowLogging: false, ...setup?.options } });
const accepts = (title, code, setup) => cases.accepts(title, code, strictly(setup));
const reports = (title, code, setup) => cases.reports(title, code, strictly(setup));

const inHandler = (body) => `function run(step) { try { step(); } catch (e) { ${body} } }`;
const marked = (body) => inHandler(body).replace("catch", "«catch»");
const propagates = 'await assert.rejects(async () => run(() => { throw new Error("disk"); }), /disk/);';
const failWith = (code) => `run(() => { throw Object.assign(new Error("x"), { code: "${code}" }); })`;
const logging = {
  options: { allowLogging: true },
  says: "Log the error",
  then: `
    var logged = [];
    var console = { error: (...values) => logged.push(...values) };
    await run(() => { throw "disk"; });
    assert.ok(logged.includes("disk"));`,
};
const onlyLogging = { ...logging, message: "end", fix: "guess", others: [] };

describe("empty handlers", () => {
  const empty = { message: "Every error ends here unnoticed.", fix: "unsafe", then: propagates };
  reports("a clause", "function run(step) { try { step(); } «catch» {} }", {
    ...empty,
    output: "function run(step) { step(); }",
  });
  reports(
    "a clause before finally",
    "function run(step) { try { step(); } «catch» {} finally { run.done = true; } }",
    empty,
  );
  reports("a clause that only names the error", marked("void e;"), { ...empty, message: "Handle `e`" });
  reports("a rejection handler", "const run = (step) => Promise.resolve().then(step).«catch»(() => {});", {
    ...empty,
    output: "const run = (step) => Promise.resolve().then(step);",
  });
  reports(
    "the second argument of then",
    "const run = (step) => (async () => step())().«then»(String, function () {});",
    {
      ...empty,
      output: "const run = (step) => (async () => step())().then(String);",
    },
  );
  for (const value of ["undefined", "null", "void 0", "{ return undefined; }"]) {
    reports(
      `a discarded ${value}`,
      `async function run(step) { await (async () => step())().«catch»(() => ${value}); }`,
      empty,
    );
  }
  for (const comment of [
    "/* */",
    "/* TODO: tell the user */",
    "/* prettier-ignore */",
    "/* istanbul ignore next */",
    "/* @ts-ignore */",
  ]) {
    reports(`one with only ${comment}`, marked(comment), empty);
  }
  reports(
    "a to-do that runs on, and keeps it",
    `
    function run(step) {
      try {
        step();
      } «catch» {
        // FIXME: work out
        // what to do here
      }
    }`,
    { ...empty, output: "function run(step) {\n  step();\n  // FIXME: work out\n  // what to do here\n}" },
  );
  reports(
    "one with an unrelated comment above",
    "function run(step) {\n// Warm the cache.\nreturn step().«catch»(() => {});\n}",
    empty,
  );

  accepts("a reason", inHandler("/* The file is rebuilt on demand. */"));
  accepts("a reason inside the call", "warm().catch(() => undefined /* the cache is optional */);");
  accepts(
    "a reason above a one-line handler",
    "function f() {\n// Reported by the pool, so ignore it.\nwarm().catch(() => {});\n}",
  );
  accepts(
    "a value that is used",
    "async function f() { const stats = await stat().catch(() => {}); return stats?.size; }",
  );
  accepts(
    "values that are gathered and used",
    "const stats = await Promise.all(files.map((file) => stat(file).catch(() => {})));",
  );
  reports(
    "gathered values that nobody reads",
    "async function run(step) { await Promise.all([step].map((f) => (async () => f())().«catch»(() => {}))); }",
    onlyLogging,
  );
  reports(
    "one before a fallback, which is not removed",
    "function run(step) { try { return step(); } «catch» {} return 0; }",
    onlyLogging,
  );
  accepts("a returned fallback", "const size = () => stat().catch(() => undefined);");
  accepts(
    "a promise that is awaited later",
    "async function f() { const task = go(); task.catch(() => {}); await other(); await task; }",
  );
  accepts("a promise kept in a property", "function f() { this.ready = go(); this.ready.catch(() => {}); }");
  accepts("promises kept in a list", "function f() { for (const task of tasks) task.catch(() => {}); }");
  accepts(
    "a promise abandoned for a throw",
    'function f() { go().catch(() => {}); throw new TypeError("must be synchronous"); }',
  );
  accepts(
    "clean-up before a rethrow",
    "async function f() { try { await go(); } catch (e) { await close().catch(() => {}); unlock(); throw e; } }",
  );
  for (const keep of ["this.tail = BRANCH;", "tails.set(key, BRANCH);", "const tail = BRANCH; wait(tail);"]) {
    const branch = keep.replace("BRANCH", "task.then(() => {}, () => {})");
    accepts(`the tail of a queue: ${keep}`, `function f() { const task = go(); ${branch} return task; }`);
  }
  reports(
    "a tail that is all that is left of the promise",
    "function run(step) { let tail = Promise.resolve().then(step); tail = tail.«catch»(() => {}); return tail; }",
    onlyLogging,
  );
  accepts("a handler from elsewhere", "go().catch(recover);");
  accepts("a filtered catch", "go().catch(TimeoutError, () => {});");
});

describe("the missing else", () => {
  const rest = (handled) => ({
    message: "Errors that match none of these tests end here unnoticed. Rethrow `e`",
    fix: "unsafe",
    then: `${propagates} ${handled.map((code) => `${failWith(code)};`).join("")}`,
  });
  reports("an if that leaves", marked('if (e.code === "A") return;'), {
    ...rest(["A"]),
    output: inHandler('if (e.code === "A") return; throw e;'),
  });
  reports("an if that carries on", marked('if (e.code === "A") run.seen = 1;'), {
    ...rest(["A"]),
    output: inHandler('if (e.code === "A") run.seen = 1; else throw e;'),
  });
  reports(
    "a chain",
    marked('if (e.code === "A") { return; } else if (["B", "C"].includes(e.code)) { run.seen = 1; }'),
    rest(["A", "C"]),
  );
  reports("a nested if", marked('if (e.code === "A") if (run.strict) run.seen = 1;'), rest(["A"]));
  reports(
    "a narrowed test",
    marked('if (e instanceof Error && "code" in e) { if (e.code === "A") run.seen = 1; }'),
    rest(["A"]),
  );
  reports("a destructured code", marked('const { code } = e; if (code === "A") run.seen = 1;'), rest(["A"]));
  reports("a test kept in a constant", marked('const isA = e.code === "A"; if (isA) run.seen = 1;'), rest(["A"]));
  reports("a switch", marked('switch (e.code) { case "A": return; case "B": run.seen = 1 }'), rest(["A", "B"]));
  reports("switch (true)", marked('switch (true) { case e.code === "A": break; }'), rest(["A"]));
  reports("a reason for another branch", marked('if (e.code === "A") { /* Already there. */ }'), rest(["A"]));
  reports("rethrowing only one kind", marked("if (e instanceof SyntaxError) throw e;"), onlyLogging);
  reports(
    "a laid-out handler",
    `
    function run(step) {
      try {
        step();
      } «catch» (e) {
        if (e.code === "A") {
          run.seen = 1;
        }
      }
    }`,
    {
      ...rest(["A"]),
      output: `
      function run(step) {
        try {
          step();
        } catch (e) {
          if (e.code === "A") {
            run.seen = 1;
          } else {
            throw e;
          }
        }
      }`,
    },
  );
  reports("two ifs that carry on, with no fix", marked("if (isBusy(e)) wait(); if (e.status >= 500) alarm();"), {
    message: "match none",
  });
  reports("a guard with &&, with no fix", marked('e.code === "A" && retry();'), { message: "match none" });

  accepts("dropping the kind tested for", inHandler('if (e.code !== "ENOENT") throw e;'));
  accepts("the same by negation", inHandler("if (!isMissing(e)) throw e;"));
  accepts("the same by indexOf", inHandler('if (e.message.indexOf("gone") === -1) throw e;'));
  accepts("an else", inHandler('if (e.code === "A") a(); else report(e);'));
  accepts("a default", inHandler('switch (e.code) { default: throw e; case "A": a(); }'));
  accepts("a reason for the rest", inHandler('if (e.code === "A") { a(); } else { /* Polled again soon. */ }'));
  accepts("narrowing", inHandler("if (e instanceof Error) show(e.message);"));
  accepts("a condition about something else", inHandler("if (!closed) throw e;"));
  accepts("a condition that does the handling", inHandler("if (!recover(e)) console.error(e);"));
});

describe("logging", () => {
  const logs = { message: /only logged.* Rethrow `e`/, fix: "unsafe" };
  const quiet = { console: { error() {} }, logger: { warn() {} }, debug() {}, audit() {}, verbose: true };
  for (const body of ["console.error(e);", "if (verbose) debug(e);", "const text = String(e); logger?.warn(text)"]) {
    reports(body, marked(body), { ...logs, then: propagates, globals: quiet });
  }
  reports("logging the rest", marked('if (e.code !== "A") console.error(e);'), {
    ...logs,
    then: propagates + failWith("A"),
    globals: quiet,
  });
  reports("a logger named by option", marked("audit(e);"), {
    ...logs,
    options: { loggers: ["audit"] },
    then: propagates,
    globals: quiet,
  });
  reports(
    "a concise handler",
    "const run = (step) => Promise.resolve().then(step).«catch»((e) => (console.error(e)));",
    {
      ...logs,
      then: propagates,
      globals: quiet,
    },
  );
  reports(
    "a handler with no parameter",
    'class Job { log = { warn(_: string) {} }; run(error: () => void) { try { error(); } «catch» { this.log.warn("failed"); } } }',
    {
      ts: true,
      message: /only logged.* Rethrow the caught error/,
      fix: "unsafe",
      then: 'assert.throws(() => new Job().run(() => { throw new Error("disk"); }), /disk/);',
    },
  );

  const logOnly = "try { step(); } catch (e) { console.error(e); }";
  accepts("the top level", `${logOnly} next();`);
  accepts("an IIFE", `(async () => { ${logOnly} })();`);
  accepts("main", `const main = async () => { ${logOnly} };`);
  accepts("a timer", `function f() { setInterval(() => { ${logOnly} }, 9); }`);
  accepts("a listener given by name", `function onData() { ${logOnly} } socket.on("data", onData);`);
  accepts("a listener property", `function f() { socket.onmessage = () => { ${logOnly} }; }`);
  accepts("a JSX listener", `const f = () => <a onClick={() => { ${logOnly} }} />;`, { filename: "main.tsx" });
  accepts("the end of a floating chain", "function f() { void go().catch((e) => console.error(e)).finally(done); }");
  accepts(
    "a second failure while handling the first",
    `function f() { try { go(); } catch (first) { ${logOnly} throw first; } }`,
  );
  accepts("allowLogging", inHandler("console.error(e);"), { options: { allowLogging: true } });
  const rethrown = { ...logs, then: propagates };
  const around = (before, inside, after) =>
    `function run(step) { ${before} try { ${inside} } catch (e) { console.warn(e); } ${after} }`;
  const markedAround = (...parts) => around(...parts).replace("catch", "«catch»");
  accepts("a fallback after the statement", around("", "return step();", "return [];"));
  accepts("another attempt", around("for (;;)", "return step();", ""));
  accepts("a default that stays", around("let size = 0;", "size = step();", "return size;"));
  accepts("a result that is checked", around("let size;", "size = step();", "if (!size) return 0; return size;"));
  reports("a result that is not checked", markedAround("let size;", "size = step();", "return size.bytes;"), {
    ...rethrown,
    message: "`size` has no value",
  });
  reports("success claimed either way", markedAround("", "step();", "return true;"), rethrown);
  reports("a result that becomes undefined", markedAround("", "return step();", ""), rethrown);
  accepts(
    "a function that nothing waits for",
    `useEffect(() => { async ${inHandler("console.error(e);")} run(load); });`,
  );
  accepts(
    "a function that only a listener calls",
    `async ${inHandler("console.error(e);")} button.on("click", () => run(load));`,
  );
  reports(
    "a function that one caller waits for",
    `async ${marked("console.error(e);")} function a() { run(a); } async function b() { await run(b); }`,
    rethrown,
  );
  reports("an exported function", `export async ${marked("console.error(e);")} function a() { run(a); }`, rethrown);
  accepts("a dialog, which is no log", inHandler("dialog.error(e);"));
});

describe("handling", () => {
  for (const body of [
    "return null;",
    "return;",
    "next(e);",
    "failure = e;",
    "retries++;",
    "console.error(e); process.exit(1);",
    "await pause();",
  ]) {
    accepts(body, `async ${inHandler(body)}`);
  }
  accepts("continue", "function f() { for (const job of jobs) { try { job(); } catch { continue; } } }");
});

accepts("a dropped error, which no-unthrown-error reports", inHandler('new Error("step failed");'));

describe("event callbacks, however they are reached", () => {
  const body = "{ try { step(); } catch (e) { console.error(e); } }";
  const jsx = { filename: "main.tsx" };
  for (const code of [
    `const save = useCallback(async () => ${body}, []); <b onClick={save} />;`,
    `const save = async () => ${body}; <form onSubmit={handleSubmit(save)} />;`,
    `const save = () => ${body}; <b onClick={() => save()} />;`,
    `const save = () => ${body}; <b onClick={ready ? save : undefined} />;`,
    `const save = async () => ${body}; <b onClick={async () => { check(); await save(); }} />;`,
    `const load = async () => ${body}; useEffect(() => { load(); }, [load]);`,
    `class Feed { start() { socket.on("data", this.take.bind(this)); } take() ${body} }`,
    `class Feed { start() { setInterval(() => this.poll(), 9); } async poll() ${body} }`,
    `class Feed { @OnEvent("post") take() ${body} }`,
    `field.onkeydown = () => ${body};`,
    `field.addEventListener("input", debounce(() => ${body}, 9));`,
    `new ResizeObserver(() => ${body});`,
    `function use() { useMutation({ onSuccess: async () => ${body} }); }`,
    `files.forEach(() => ${body});`,
    `async function main() { await Promise.all(files.map(async () => ${body})); }`,
    "function notify() { users.forEach((user) => send(user).catch((e) => console.error(e))); }",
  ])
    accepts(code, code, jsx);

  for (const code of [
    `function run(step) ${body} button.on("click", () => { run(a); announce(); });`,
    `function run(step) ${body} function main() { run(a); }`,
    `class Feed { take(step) ${body} } const run = (step) => new Feed().take(step);`,
  ]) {
    const globals = { button: { on() {} } };
    reports(code, code.replace("catch", "«catch»"), {
      message: "only logged",
      fix: "unsafe",
      then: propagates,
      globals,
    });
  }
});

describe("what counts as a logger", () => {
  accepts("a table called log", inHandler("db.log.create({ data: e });"));
  for (const call of ["run.loggerService?.error(e);", "run.logger?.child({}).error(e);"])
    reports(call, marked(call), { message: "only logged", fix: "unsafe", then: propagates });
});

accepts(
  "a swallowed redirect, which no-swallowed-signal reports",
  'import { redirect } from "next/navigation"; try { redirect("/"); } catch {}',
);

accepts("dropping the one kind that `isError` is asked for", inHandler('if (!isError(e, "REVERTED")) throw e;'));

accepts(
  "a reason above a link of a chain",
  "const run = () => undo()\n// Ignore a failed undo.\n.catch(() => {}).then(next);",
);
accepts(
  "logging in `finally`",
  "async function f() { try { await go(); } finally { await close().catch((e) => log.warn(e)); } }",
);

describe("logging in a retry", () => {
  const retry = (header) =>
    `function run(step) { ${header} { try { step(); break; } catch (e) { console.warn(e); } } }`;
  for (const header of ["for (;;)", "while (true)", "while (!link.isClosed())"]) accepts(header, retry(header));
  for (const header of ["for (let i = 0; i < 2; i++)", "let triesLeft = 2; while (triesLeft--)"]) {
    reports(header, retry(header).replace("catch", "«catch»"), { message: "only logged" });
  }
});

reports(
  "only what lies past the run of statements that a comment excuses",
  `
  async function run(step) {
    const quiet = async () => {};
    // Ignore these: the tab may be gone.
    await quiet().catch(() => {});
    await quiet().catch(() => {});

    await (async () => step())().«catch»(() => {});
  }`,
  onlyLogging,
);

describe("the choice of suggestions", () => {
  const attempt = "try { step(); } «catch» {}";
  reports("removal, then a log", `function run(step) { ${attempt} }`, {
    message: "Every error",
    fix: "unsafe",
    then: propagates,
    others: [
      {
        ...logging,
        output: 'function run(step) { try { step(); } catch (error) { console.error("step failed", error); } }',
      },
    ],
  });
  reports("a rethrow, then a log", marked('if (e.code === "A") run.seen = 1;'), {
    message: "match none",
    fix: "unsafe",
    then: propagates,
    others: [logging],
  });
  reports("a log first, where code follows", `function run(step) { ${attempt} run.done = true; }`, onlyLogging);
  reports("a `finally` that stays", `function run(step) { ${attempt} finally { run.done = true; } }`, {
    message: "Every error",
    fix: "unsafe",
    says: "keep the `finally`",
    then: propagates,
  });
  for (const body of [
    `for (const item of [1, 2]) { ${attempt} }`,
    'for (const item of [1, 2]) try { step(); } «catch» (e) { if (e.code === "A") continue; }',
    `[1, 2].forEach(() => { ${attempt} });`,
    `${attempt} done();`,
    `${attempt} res.json();`,
    `${attempt} setImmediate(done);`,
    `if (step) { ${attempt} } run.file?.close();`,
    "await (async () => step())().«catch»(() => null); done();",
    "await (async () => step())().«catch»(() => {}).then(String);",
    "(async () => step())().«catch»(() => undefined); await null;",
  ]) {
    const code = `async function run(step, done = () => {}, res = { json() {} }) { ${body} }`;
    reports(`only a log in ${body}`, code, onlyLogging);
  }
  reports(
    "nothing for a logged item",
    "function run(rows) { for (const row of rows) try { row(); } «catch» (e) { console.error(e); } }",
    {
      message: "only logged",
    },
  );
});

describe("the logger that a suggestion uses", () => {
  const inLoop = (handler) => `for (const step of steps) try { step(); } ${handler}`;
  const logger = "{ error() {}, warn() {}, info() {} }";
  for (const [around, call] of [
    [
      `const log = ${logger}; const note = (err) => log.warn("slow", err); function run(steps) { # }`,
      'log.warn("step failed", error)',
    ],
    [
      `const log = ${logger}; const note = (err) => log.error(err, "slow"); function run(steps) { # }`,
      'log.error(error, "step failed")',
    ],
    [`const log = ${logger}; const note = (err) => log.error(err); function run(steps) { # }`, "log.error(error)"],
    [
      `class Job { log = ${logger}; a(err) { this.log.error("a", err); } b(steps) { # } } const run = (steps) => new Job().b(steps);`,
      'this.log.error("step failed", error)',
    ],
    ['function other(log) { log.error("a", 1); } function run(steps) { # }', 'console.error("step failed", error)'],
    [`function run(steps) { # const log = ${logger}; log.info("done"); }`, 'console.error("step failed", error)'],
  ]) {
    reports(around, around.replace("#", inLoop("«catch» {}")), {
      ...onlyLogging,
      output: around.replace("#", inLoop(`catch (error) { ${call}; }`)),
      globals: { console: { error() {} } },
      then: "run([null]);",
    });
  }
  reports(
    "one that takes only text",
    `declare const log: { error(text: string): void }; log.error("a"); export function run(steps: (() => void)[]) { ${inLoop("«catch» {}")} }`,
    { ...onlyLogging, ts: true, then: undefined, fix: "none" },
  );
});

describe("best effort", () => {
  const inFunction = (body) => `export async function run(file, text) { ${body} }`;
  for (const body of [
    "try { return JSON.parse(text); } catch {} return {};",
    "try { const found = lookUp(text); if (found) return found; } catch {} return null;",
    "let size = 0; try { size = JSON.parse(text).size; } catch {} return size;",
    "try { text = decodeURIComponent(text); } catch {} return text;",
    'try { localStorage.setItem("text", JSON.stringify(text)); } catch {}',
    "await file.close().catch(() => {});",
    "try { if (file) fs.unlinkSync(file); } catch {}",
    "await file.save().catch(noop);",
  ]) {
    cases.accepts(body, inFunction(body));
    it(`reports under strict: ${body}`, () =>
      expect(lint(inFunction(body), { rules: plugin.configs.strict.rules }).map(({ ruleId }) => ruleId)).toContain(
        "exceptions/no-swallowed-error",
      ));
  }
  it.each([
    "try { return JSON.parse(text); } catch {}",
    "try { save(text); return true; } catch {} return false;",
    "let size = 0; try { size = JSON.parse(text); apply(size); } catch {} return size;",
    "try { file.size = JSON.parse(text); } catch {}",
    "await file.commit().catch(() => {});",
    "try { file.write(text); file.close(); } catch {}",
    "const rows = await file.read().catch(noop); return rows.length;",
  ])("reports %s", (body) => expect(messagesFor(inFunction(body))).toHaveLength(1));
});

const messagesFor = (code, rule = "no-swallowed-error") =>
  lint(code, { rules: { [`exceptions/${rule}`]: "error" } }).map(({ messageId }) => messageId);

describe("a handler that is passed by name", () => {
  it.each([
    ["export const save = () => store().catch(console.error);", ["onlyLogs"]],
    [
      "function skip() {} export async function f() { await a().catch(skip); await b().catch(skip); }",
      ["empty", "empty"],
    ],
    ["function skip() { /* Both are optional. */ } export async function f() { await a().catch(skip); }", []],
    ["function retry() { again(); } export async function f() { await a().catch(retry); }", []],
    ["export async function f() { const task = a(); task.catch(console.error); await task; }", []],
  ])("%s", (code, expected) => expect(messagesFor(code)).toEqual(expected));

  const wraps = 'function fail(e) { throw new Error("No"); } export const f = () => a().catch(fail);';
  it("is judged once by the other rules", () =>
    expect(messagesFor(`${wraps} b().catch(fail);`, "require-cause")).toEqual(["missing"]));
  it("gets a cause from --fix only if it guards one promise", () => {
    const isFixed = (code) => lint(code, { rules: { "exceptions/require-cause": "error" } })[0].fix !== undefined;
    expect([isFixed(wraps), isFixed(`${wraps} b().catch(fail);`)]).toEqual([true, false]);
  });
  it("is no handler to them if it is also called", () =>
    expect(messagesFor(`${wraps} fail(1);`, "require-cause")).toEqual([]));
});

describe("a script whose last step only prints its failure", () => {
  const prelude = `const console = { error() {} }; const main = async () => { throw new Error("disk"); };`;
  for (const step of [
    "try { await main(); } «catch» (e) { console.error(e); }",
    "await main().«catch»(console.error);",
  ]) {
    cases.reports(step, `${prelude} ${step}`, {
      message: "exits with 0",
      fix: "guess",
      then: "assert.equal(process.exitCode, 1); process.exitCode = undefined;",
    });
  }
  cases.accepts("in a module that exports", "export const ready = 1; main().catch(console.error);");
  cases.accepts("in a browser", "main(document.body).catch(console.error);");
  cases.accepts(
    "that starts a page",
    'import { bootstrapApplication } from "@angular/platform-browser"; bootstrapApplication(App).catch(console.error);',
  );
  cases.accepts("with context", 'main().catch((e) => console.error("The import stopped", e));');
});

describe("comments", () => {
  it.each([
    ["// console.log(e);", ["empty"]],
    ["// throw e", ["empty"]],
    ["/* c8 ignore next */", ["empty"]],
    ["/* c8 ignore next -- the preview is optional */", []],
    ["// fine (it is retried later)", []],
    ["// return early if it is gone", []],
  ])("%s", (comment, expected) => expect(messagesFor(inHandler(`${comment}\n`))).toEqual(expected));
});
