import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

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
  reports("every branch", 'let n = 0; try { n++; } «catch» (e) { if (e.code === "A") throw e; else { throw e; } }', {
    ...useless,
    then: "assert.equal(n, 1);",
  });
  reports(
    "a cast alias",
    "export function run(step: () => void) { try { step(); } «catch» (e) { const fault = e as Error; throw fault!; } }",
    { ...useless, ts: true },
  );
  reports(
    "a comment, which makes the fix unsafe and stays",
    "let n = 0; try { n++; } «catch» (e) {\n// For a breakpoint.\nthrow e; } n++;",
    {
      ...useless,
      fix: "unsafe",
      output: "let n = 0; n++;\n// For a breakpoint.\n n++;",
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
});

describe("the report option", () => {
  const logged = "function run(step) { try { step(); } catch (e) { console.error(e); throw e; } }";
  accepts("logging by default", logged);
  reports("logging", logged.replace("catch", "«catch»"), {
    options: { report: "logged" },
    message: "logs one failure at every level",
  });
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
    fix: "guess",
    then: "assert.throws(() => run(() => { throw 7; }), { cause: 7 });",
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
