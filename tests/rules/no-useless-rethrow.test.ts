import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { fix, lint } from "../support/lint.js";

const { accepts, reports } = casesFor("no-useless-rethrow");

const useless = { message: "This handler only sends `e` where it would have gone anyway. Remove it.", fix: "safe" };
const rethrow = "«catch» (e) { throw e; }";

describe("catch clauses", () => {
  reports(
    "a laid-out clause, leaving a template's text alone",
    `
    function run() {
      try {
        // Two lines.
        return \`a
        b\`;
      } «catch» (e) {
        throw e;
      }
    }`,
    {
      ...useless,
      output: "function run() {\n  // Two lines.\n  return `a\n    b`;\n}",
      then: 'assert.equal(run(), "a\\n    b");',
    },
  );
  reports("one before finally", `let n = 0; try { n++; } ${rethrow} finally { n++; }`, {
    ...useless,
    message: "Remove it, and keep the `finally`.",
    output: "let n = 0; try { n++; } finally { n++; }",
    then: "assert.equal(n, 2);",
  });
  reports("a block that declares a name", `const n = 1; try { const n = 2; } ${rethrow}`, {
    ...useless,
    output: "const n = 1; { const n = 2; }",
    then: "assert.equal(n, 1);",
  });
  reports("the body of an if", `let n = 0; if (n) try { n++; n++; } ${rethrow} else n = 5;`, {
    ...useless,
    then: "assert.equal(n, 5);",
  });
  reports("a block that would join the line before", `let n = 0\ntry { [1].forEach(() => n++) } ${rethrow}`, {
    ...useless,
    then: "assert.equal(n, 1);",
  });
  reports("a block that would join the line after", `let n = 0\ntry { n = 1 } ${rethrow}\n[1].forEach(() => n++)`, {
    ...useless,
    then: "assert.equal(n, 2);",
  });
  reports("a block that would join its own line", `let n = 0; try { n = 1 } ${rethrow} n++;`, {
    ...useless,
    then: "assert.equal(n, 2);",
  });
  reports("an empty block", `let n = 0;\ntry {} ${rethrow}\nn++;`, {
    ...useless,
    output: "let n = 0;\nn++;",
    then: "assert.equal(n, 1);",
  });
  reports(
    "a block whose last comment would hide the code after it",
    `let n = 0; try { n++; // One.\n} ${rethrow} n++;`,
    {
      ...useless,
      then: "assert.equal(n, 2);",
    },
  );
  reports(
    "a block whose first string would become a directive",
    `function run() { try { "use strict"; return this; } ${rethrow} }`,
    {
      ...useless,
      output: 'function run() { { "use strict"; return this; } }',
      then: "assert.equal(new Function(`return (${run})();`)(), globalThis);",
    },
  );
  reports("a hoisted function, with no fix", "try { step(); } «catch» (e) { throw e; function late() {} }", {
    ...useless,
    fix: "none",
  });
  for (const [title, condition] of [
    ["a loose comparison, which may run `valueOf`", "e == 1"],
    ["an `in`, which fails on a thrown string", '"code" in e'],
  ]) {
    reports(
      `every branch, after ${title}`,
      `let n = 0; try { n++; } «catch» (e) { if (${condition}) throw e; throw e; }`,
      {
        ...useless,
        fix: "unsafe",
        then: "assert.equal(n, 1);",
      },
    );
  }
  reports(
    "one with the last use of a class, which a linter would then report",
    "class AError extends Error {} let n = 0; try { n++; } «catch» (e) { if (e instanceof AError) throw e; throw e; }",
    { ...useless, fix: "unsafe", then: "assert.equal(n, 1);" },
  );
  reports(
    "every branch, after a read that may run a getter",
    'let n = 0; try { n++; } «catch» (e) { if (e.code === "A") throw e; else { throw e; } }',
    {
      ...useless,
      fix: "unsafe",
      then: "assert.equal(n, 1);",
    },
  );
  reports(
    "a cast alias",
    "export function run(step: () => void) { try { step(); } «catch» (e) { const fault = e as Error; throw fault!; } }",
    { ...useless, ts: true },
  );
  reports(
    "a to-do, which makes the fix unsafe and stays",
    "let n = 0; try { n++; } «catch» (e) {\n// TODO: retry.\nthrow e; } n++;",
    {
      ...useless,
      fix: "unsafe",
      output: "let n = 0; n++;\n// TODO: retry.\n n++;",
      then: "assert.equal(n, 2);",
    },
  );
  reports(
    "a rejection in an async function",
    "async function run(step) { try { step(); } «catch» (e) { return Promise.reject(e); } }",
    {
      ...useless,
      fix: "unsafe",
      then: "await assert.rejects(run(null), TypeError);",
    },
  );
  reports("a hoisted name, with no fix", "try { step(); } «catch» (e) { throw e; var n; }", {
    ...useless,
    fix: "none",
  });

  accepts("clean-up", "try { step(); } catch (e) { undo(); throw e; }");
  accepts("a call that sounds like a question", "try { step(); } catch (e) { hasFailed(e); throw e; }");
  accepts("a path that recovers", 'try { step(); } catch (e) { if (e.code !== "A") throw e; }');
  accepts("a changed error", "try { step(); } catch (e) { e.job = id; throw e; }");
  accepts("a normalized error", "try { step(); } catch (e) { throw e instanceof Error ? e : new Error(e); }");
  accepts("a breakpoint", "try { step(); } catch (e) { debugger; throw e; }");
  accepts(
    "a throw turned into a rejection",
    "function f() { try { step(); } catch (e) { return Promise.reject(e); } }",
  );
  accepts("an executor's reject", "new Promise((done, fail) => { try { step(); } catch (e) { fail(e); } });");
  accepts(
    "a rejection that passes an outer catch",
    "async function f() { try { try { a(); } catch (e) { return Promise.reject(e); } } catch { b(); } }",
  );
  accepts("an optional module", 'try { await import("driver"); } catch (e) { throw e; }');
  accepts("a destructured part", "try { step(); } catch ({ cause }) { throw cause; }");
});

describe("promise handlers", () => {
  const removed = (output) => ({ ...useless, fix: "unsafe", output, then: "assert.equal(await n, 3);" });
  reports(
    "catch",
    "const n = (Promise.resolve(3))\n  .«catch»((e) => { throw e; });",
    removed("const n = (Promise.resolve(3));"),
  );
  reports(
    "then",
    'const n = Promise.resolve("3").«then»(Number, (e) => Promise.reject(e),);',
    removed('const n = Promise.resolve("3").then(Number);'),
  );
  reports(
    "then with type arguments, with no fix",
    'export const n = Promise.resolve("3").«then»<number, never>(Number, (e) => { throw e; });',
    { ...useless, ts: true, fix: "none" },
  );
});

describe("the report option", () => {
  const logged = "function run(step) { try { step(); } catch (e) { console.error(e); throw e; } }";
  accepts("logging by default", logged);
  reports("logging", logged.replace("catch", "«catch»"), {
    options: { report: "logged" },
    message: "logs one failure at every level",
  });
  reports(
    "logging with the rethrow in a `finally`",
    "try { step(); } «catch» (e) { try { console.error(e); } finally { throw e; } }",
    {
      options: { report: "logged" },
      message: "logs one failure at every level",
    },
  );
  accepts("logging with clean-up", "try { step(); } catch (e) { console.error(e); undo(); throw e; }", {
    options: { report: "logged" },
  });
  const forOneKind = (text) =>
    `function run(step) { try { step(); } catch (e) { if (e.code === "AUTH") console.warn(${text}); throw e; } }`;
  accepts("advice for one kind of error", forOneKind('"Sign in first"'), { options: { report: "logged" } });
  reports("logging one kind of error", forOneKind("e.message").replace("catch", "«catch»"), {
    options: { report: "logged" },
    message: "logs one failure at every level",
  });
  reports("every rethrow", "function run(step) { try { step(); } catch (e) { run.failed = true; «throw e;» } }", {
    options: { report: "all" },
    message: "Wrap it",
  });
});

reports(
  "one with the last use of an import, which the compiler would then refuse",
  'import { AError } from "./errors.js"; export function run(step: () => void) { try { step(); } «catch» (e) { if (e instanceof AError) throw e; throw e; } }',
  {
    message: "only sends",
    types: true,
    files: { "errors.ts": "export class AError extends Error {}" },
    compilerOptions: { noUnusedLocals: true },
  },
);

accepts("stopping a logger's timer", 'try { step(); } catch (e) { logger.timeEnd("step"); throw e; }', {
  options: { report: "logged" },
});

reports("a method in parentheses, with no fix", "(step().«catch»)((e) => { throw e; });", { message: "only sends" });

describe("the names that the block declares", () => {
  const inRun = (code) => `function run(n) { ${code} }`;
  const attempt = (code) => `try { ${code} } ${rethrow}`;
  const declares = "const a = 1; n += a;";
  for (const [title, code, output] of [
    ["free names", attempt(declares), declares],
    ["a parameter's name", attempt("const n = 5;") + " n++;", "{ const n = 5; } n++;"],
    [
      "a global that is read later",
      attempt("const Math = 1;") + " n += Math.abs(1);",
      "{ const Math = 1; } n += Math.abs(1);",
    ],
    ["a function", attempt("function a() {} n++;"), "{ function a() {} n++; }"],
    [
      "a name that eval may read",
      attempt("const a = 1;") + ' n += eval("typeof a === typeof b");',
      '{ const a = 1; } n += eval("typeof a === typeof b");',
    ],
    ["a case", `switch (n) { case 0: ${attempt(declares)} }`, `switch (n) { case 0: { ${declares} } }`],
    ["a label", `out: ${attempt("n++; break out;")}`, "out: { n++; break out; }"],
    ["one name in two blocks", `${attempt("const a = 0;")} ${attempt(declares)}`, `const a = 0; { ${declares} }`],
    [
      "a name in a block that stays",
      `try { const a = 0; } catch { n--; } ${attempt(declares)}`,
      `try { const a = 0; } catch { n--; } ${declares}`,
    ],
  ]) {
    reports(title, inRun(`${code} return n;`), {
      ...useless,
      output: inRun(`${output} return n;`),
      then: "assert.equal(run(0), 1);",
    });
  }
  reports("a resource", inRun(`${attempt("using a = n;")} return 1;`), {
    ...useless,
    output: inRun("{ using a = n; } return 1;"),
    then: "assert.equal(run(null), 1);",
  });
  reports("the top level of a script", attempt("const a = 1;"), {
    ...useless,
    files: { "package.json": "{}" },
    output: "{ const a = 1; }",
    then: 'assert.equal(typeof a, "undefined");',
  });
  reports("the top level of a component, which its template can read", `export {}; ${attempt("const a = 1;")}`, {
    ...useless,
    filename: "Page.vue",
    output: "export {}; { const a = 1; }",
    then: 'assert.equal(typeof a, "undefined");',
  });
  it("stay in their block where one is a labelled function", () => {
    const code = inRun("try { out: function a() {} } catch (e) { throw e; }");
    expect(fix(code, { languageOptions: { sourceType: "script" } }).output).toBe(inRun("{ out: function a() {} }"));
  });
});

reports(
  "one with the last use of a type, which the compiler would then refuse",
  "interface Fault {} export function run(step: () => void) { try { step(); } «catch» (e) { throw e as Fault; } }",
  { message: "only sends", types: true, compilerOptions: { noUnusedLocals: true } },
);

accepts("a rethrow with a reason", "try { step(); } catch (e) {\n// For a breakpoint.\nthrow e; }");
accepts("a rejection with a reason", "step().catch((e) => Promise.reject(e) /* Keeps the order of ticks. */);");

describe("what a log adds", () => {
  const options = { report: "logged" };
  const logging = (log) => `function run(job) { try { step(); } «catch» (e) { ${log}; throw e; } }`;
  for (const log of [
    "logger.error({ id: job.id, err: e })",
    "console.error(`${job.name}: ${e.message}`)",
    'console.error("the index is stale", e)',
    "console.error(this.describe(), e)",
  ]) {
    accepts(log, logging(log).replace(/[«»]/g, ""), { options });
  }
  for (const log of [
    'console.error("Error:", e)',
    "logger.error({ err: e })",
    "console.error(`Failed: ${e.stack}`)",
    "console.error(JSON.stringify(e, null, 2), e.toString())",
    "const text = e instanceof Error ? e.message : String(e); console.error(text)",
  ]) {
    reports(log, logging(log), { options, message: "logs one failure at every level" });
  }
});

describe("a rethrow that no caller gets", () => {
  const guarded = "try { resolve(await load()); } catch (e) { throw e; }";
  for (const [place, code, rule] of [
    ["an async executor", `new Promise(async (resolve) => { ${guarded} });`, "no-lost-rejection"],
    [
      "an executor's timer",
      `new Promise((resolve) => { setTimeout(async () => { ${guarded} }); });`,
      "no-lost-rejection",
    ],
    ["a callback of forEach", `list.forEach(async () => { ${guarded} });`, "no-lost-rejection"],
    ["a callback of a dropped map", `list.map(async () => { ${guarded} });`, "no-lost-rejection"],
    ["a callback of a gathered map", `await Promise.all(list.map(async () => { ${guarded} }));`, "no-useless-rethrow"],
    ["a cursor's callback", `await cursor.forEach(async () => { ${guarded} });`, "no-useless-rethrow"],
    ["any other timer", `setTimeout(async () => { ${guarded} });`, "no-useless-rethrow"],
  ]) {
    it(`in ${place} is left to ${rule} alone`, () => {
      expect(lint(code).map(({ ruleId }) => ruleId)).toEqual([`exceptions/${rule}`]);
    });
  }
});
