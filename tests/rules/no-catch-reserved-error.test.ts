import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-catch-reserved-error");

const handling = (body, attempt = "return step();") =>
  `function run(step) { try { ${attempt} } catch (e) { ${body} } }`;
const recovering = (test, attempt) => handling(`if (${test}) return null; throw e;`, attempt);

describe("reserved errors", () => {
  for (const [test, kind] of [
    ["«e instanceof ReferenceError»", "`ReferenceError`"],
    ['«e.name === "EvalError"»', "`EvalError`"],
    ["«e instanceof WebAssembly.RuntimeError»", "`WebAssembly.RuntimeError`"],
    ["«e instanceof assert.AssertionError»", "`AssertionError`"],
    ['«e?.code === "ERR_INVALID_ARG_TYPE"»', "`ERR_INVALID_ARG_TYPE`"],
    ["«/call stack size/i.test(e.message)»", "stack overflow"],
    ['e instanceof RangeError && «e.message.includes("Maximum call stack")»', "stack overflow"],
    ["«e instanceof TypeError» || e instanceof RangeError", "`TypeError`"],
  ]) {
    reports(test, recovering(test), { message: `Recovering from ${kind} hides bugs.` });
  }
  const typeError = { message: "`TypeError`" };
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

describe("a block that is one property read", () => {
  const guarded = (attempt, recovery) =>
    `try { ${attempt} } catch (e) { if («e instanceof TypeError») { ${recovery} } else throw e; }`;
  const inRun = (code) => `function run(user, key) { let city; ${code} return city; }`;
  for (const [attempt, recovery, output, missing] of [
    ["return user.home.city;", 'return "none";', 'return user?.home?.city ?? "none";', '"none"'],
    ["return user?.home[key];", "return;", "return user?.home?.[key];", "undefined"],
    ["return (user.home).city;", "return user || 0;", "return (user?.home)?.city ?? (user || 0);", "0"],
    ["city = user.home.city;", "city = null;", "city = user?.home?.city ?? null;", "null"],
  ]) {
    reports(attempt, inRun(guarded(attempt, recovery)), {
      message: "`TypeError`",
      fix: "unsafe",
      output: inRun(output),
      then: `assert.equal(run({ home: { city: "Oslo" } }, "city"), "Oslo"); assert.equal(run(null, "city"), ${missing});`,
    });
  }
  const typed = (code) => `export function run(user: { home?: { city: string } }): string { ${code} }`;
  reports("one with an assertion", typed(guarded("return user.home!.city;", 'return "";')), {
    ts: true,
    message: "`TypeError`",
    fix: "unsafe",
    output: typed('return user?.home?.city ?? "";'),
  });
  for (const [attempt, recovery] of [
    ["return user.home().city;", "return 0;"],
    ["return user[key.name];", "return 0;"],
    ["return user.city;", "console.warn(key); return 0;"],
    ["return user.city;", "return e.name;"],
    ["return user.city;", "/* A guest. */ return 0;"],
    ["return user.city;", "if (key) return 1; return 0;"],
    ["city = user.city;", "return 0;"],
  ]) {
    reports(`${attempt} ${recovery} with no fix`, inRun(guarded(attempt, recovery)), { message: "`TypeError`" });
  }
  reports("one where the target has no `?.`", inRun(guarded("return user.city;", "return 0;")), {
    languageOptions: { ecmaVersion: 2019 },
    message: "`TypeError`",
  });
});

describe("the ways to a platform API", () => {
  for (const [kind, setUp, attempt] of [
    ["RangeError", 'import { Buffer as Bytes } from "node:buffer";', "Bytes.alloc(size);"],
    ["TypeError", 'const { Buffer } = require("buffer");', "Buffer.from(text, encoding);"],
    ["RangeError", 'const days = new Intl.DateTimeFormat("en");', "days.format(date);"],
    ["RangeError", "let days; days ??= Intl.DateTimeFormat();", "days.formatToParts(date);"],
    ["RangeError", "", "dateFormatter.format(date);"],
    ["TypeError", "const sent = new Headers();", "sent.append(name, value);"],
    ["TypeError", "", "response.headers.set(name, value);"],
    ["TypeError", "const source = body.getReader();", "source.read();"],
    ["TypeError", "", "reader.releaseLock();"],
    ["TypeError", "", "Response.redirect(to);"],
    ["RangeError", "", "bytes.readUint16BE(at);"],
  ]) {
    accepts(`${setUp} ${attempt}`, `${setUp} ${recovering(`e instanceof ${kind}`, attempt)}`);
  }
  const inMethod = recovering("e instanceof RangeError", "this.#days.format(date);").replace("function ", "");
  accepts("a field", `class Clock { #days = new Intl.DateTimeFormat(); ${inMethod} }`);
  accepts("a declared type", `declare const sent: Headers; ${recovering("e instanceof TypeError", "sent.get(a);")}`, {
    ts: true,
  });
  reports(
    "a namesake on another object",
    `const seen = new Map(); ${recovering("«e instanceof TypeError»", "seen.set(user.id, 1);")}`,
    { message: "`TypeError`" },
  );
});

describe("InternalError", () => {
  accepts("the name alone", recovering('e.name === "InternalError"'));
  reports("the engine's class", recovering("«e instanceof InternalError»"), { message: "`InternalError`" });
  reports("the engine's text", recovering('e.name === "InternalError" && «/too much recursion/.test(e.message)»'), {
    message: "stack overflow",
  });
});
