import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-catch-reserved-error");

const handling = (body, attempt = "return step();") =>
  `function run(step) { try { ${attempt} } catch (e) { ${body} } }`;
const recovering = (test, attempt) => handling(`if (${test}) return null; throw e;`, attempt);
const letsThrough = (error) =>
  `const thrown = ${error}; assert.throws(() => run(() => { throw thrown; }), (e) => e === thrown);`;

describe("reserved errors", () => {
  for (const [test, kind, error] of [
    ["«e instanceof ReferenceError»", "`ReferenceError`", "new ReferenceError()"],
    ['«e.name === "EvalError"»', "`EvalError`", "new EvalError()"],
    ["«e instanceof WebAssembly.RuntimeError»", "`WebAssembly.RuntimeError`", "new WebAssembly.RuntimeError()"],
    ["«e instanceof assert.AssertionError»", "`AssertionError`", "new assert.AssertionError({})"],
    ['«e?.code === "ERR_INVALID_ARG_TYPE"»', "`ERR_INVALID_ARG_TYPE`", '{ code: "ERR_INVALID_ARG_TYPE" }'],
    ["«/call stack size/i.test(e.message)»", "stack overflow", 'new RangeError("Maximum call stack size exceeded")'],
    [
      'e instanceof RangeError && «e.message.includes("Maximum call stack")»',
      "stack overflow",
      'new RangeError("Maximum call stack")',
    ],
    ["«e instanceof TypeError» || e instanceof RangeError", "`TypeError`", "new TypeError()"],
  ]) {
    reports(test, recovering(test), {
      message: `Recovering from ${kind} hides bugs.`,
      fix: "unsafe",
      then: letsThrough(error),
    });
  }
  const typeError = { message: "`TypeError`", fix: "unsafe", then: letsThrough("new TypeError()") };
  reports("a negated guard", handling("if (!(«e instanceof TypeError»)) throw e; return null;"), typeError);
  reports("a case", handling('switch (e.name) { case «"TypeError"»: return null; default: throw e; }'), typeError);
  reports(
    "an API that raises the other class",
    recovering("«e instanceof TypeError»", "step(); return (1).toFixed(n);"),
    typeError,
  );
  reports(
    "a branch shared with an ordinary error",
    recovering("«e instanceof TypeError» || e instanceof SyntaxError"),
    { message: "`TypeError`" },
  );
  reports("a promise handler", "load().catch((e) => («e instanceof ReferenceError» ? null : Promise.reject(e)));", {
    message: "`ReferenceError`",
  });
  reports("a kind added by option", recovering('«e.code === "E_BUG"»'), {
    options: { reserved: ["E_BUG"] },
    message: "`E_BUG`",
    fix: "unsafe",
    then: letsThrough('{ code: "E_BUG" }'),
  });

  accepts("a kind allowed by option", recovering("e instanceof ReferenceError"), {
    options: { allow: ["ReferenceError"] },
  });
  accepts("errors for bad input", recovering("e instanceof SyntaxError || e instanceof URIError"));
  accepts("a TypeError picked by its code", recovering('e instanceof TypeError && e.code === "ERR_INVALID_URL"'));
  accepts(
    "a TypeError picked by a text that no engine writes",
    recovering('e instanceof TypeError && e.message === "Failed to fetch"'),
  );
  accepts(
    "a project's own InternalError",
    `import { InternalError } from "./errors.js"; ${recovering("e instanceof InternalError")}`,
  );
});

describe("branches that do not recover", () => {
  for (const branch of [
    "throw e;",
    'throw new BugError("x", { cause: e });',
    "return done(e);",
    "process.exit(70);",
    "process.exitCode = 70;",
    'fail("bug");',
  ]) {
    accepts(branch, handling(`if (e instanceof ReferenceError) { ${branch} } else return null;`));
  }
  accepts("a note before the rethrow", handling("if (e instanceof ReferenceError) count(); throw e;"));
  accepts(
    "a rethrow that depends on a flag",
    handling("if (e instanceof TypeError && strict) { count(); throw e; } return null;"),
  );
});

describe("bad input", () => {
  const isTypeError = "e instanceof TypeError";
  accepts("a platform API", recovering(isTypeError, "return JSON.stringify(value);"));
  accepts(
    "an imported platform API",
    `import { fileURLToPath as toPath } from "node:url"; ${recovering(isTypeError, "return toPath(url);")}`,
  );
  accepts("a method", recovering("e instanceof RangeError", "return date.toISOString();"));
  accepts(
    "a function that throws it",
    `function check() { throw new TypeError("bad id"); } ${recovering(isTypeError, "check();")}`,
  );
  accepts(
    "functions that call such an API",
    `const a = () => b(); function b() { a(); new URL(text); } ${recovering(isTypeError, "a();")}`,
  );
  accepts(
    "a method of this",
    `class C { parse() { return new URL(text); } ${recovering(isTypeError, "this.parse();").replace("function ", "")} }`,
  );
  accepts(
    "a step of the chain",
    "read().then((text) => new URL(text)).catch((e) => { if (e instanceof TypeError) return null; throw e; });",
  );
  accepts("a promise made earlier", `const reply = fetch(url); async ${recovering(isTypeError, "await reply;")}`);
});

accepts(
  "a test that checks the error",
  'it("fails", () => { try { f(); } catch (e) { if (e instanceof RangeError) assert.ok(e.message); else throw e; } });',
);
accepts(
  "a stand-in for fetch",
  "try { await fetchFn(url); } catch (e) { if (e instanceof TypeError) retry(); else throw e; }",
);
reports(
  "a part of the engine's text",
  'try { walk(); } catch (e) { if («e.message.includes("of undefined")» || isBusy(e)) skip(); else throw e; }',
  { message: "`TypeError`" },
);
