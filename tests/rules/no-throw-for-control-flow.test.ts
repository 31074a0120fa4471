import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-throw-for-control-flow");

const attempt = (block, body) => `async function run(text) { try { ${block} } catch (fault) { ${body} } }`;
const jump = { message: "is only a jump: the handler on line 1 catches it" };

describe("a throw that its own try keeps", () => {
  for (const [block, body] of [
    ['if (!text) «throw» new Error("empty"); use(text);', "return null;"],
    ['if (!text) «throw» new Error("empty"); use(text);', "console.warn(fault);"],
    ["for (;;) if (next()) «throw» STOP;", "if (fault !== STOP) throw fault;"],
    ['rows.forEach((row) => { if (row) «throw» "found"; });', 'if (fault === "found") return 1; throw fault;'],
    ["if (text) «throw» new Done(); step();", "if (fault instanceof Done) return; throw fault;"],
    ['if (text) «throw» new Error("skip"); step();', 'if (fault.message !== "skip") throw fault;'],
    ["try { if (text) «throw» STOP; } finally { close(); }", "return;"],
    ['const reply = await fetch(text); if (!reply.ok) «throw» new Error("no");', "return null;"],
    ["if (await isKnown(text)) «throw» SKIP; await save(text);", "if (fault !== SKIP) console.error(fault);"],
    ['for (const row of rows) if (row.ok) «throw» new Error("done");', "console.log(fault);"],
  ]) {
    reports(`${block} with ${body}`, attempt(block, body), jump);
  }
  reports(
    "only the class that is kept",
    `class Skip extends Error {} ${attempt(
      'if (a) «throw» new Skip(); if (b) throw new TypeError("b");',
      "if (!(fault instanceof Skip)) throw fault;",
    )}`,
    jump,
  );
  reports(
    "a jump down a promise chain",
    `
    load()
      .then((user) => { if (user.isKnown) «throw» SKIP; })
      .then(greet)
      .catch((fault) => { if (fault !== SKIP) throw fault; });`,
    { message: "the handler on line 4" },
  );
});

describe("a throw that is passed on", () => {
  for (const body of [
    "undo(); throw fault;",
    'throw new ParseError("bad", { cause: fault });',
    "if (isLast) throw fault;",
    "if (fault instanceof SyntaxError) return; throw fault;",
    'if (fault.code === "ENOENT") return; throw fault;',
    "next(fault);",
    "lastFault = fault;",
    "return { fault };",
    "process.exit(1);",
    'assertArgument(false, "bad text");',
    'this.fail("bad text");',
  ]) {
    accepts(body, attempt('if (!text) throw new Error("empty"); use(text);', body));
  }
  accepts("a try with no catch", "try { throw STOP; } finally { close(); }");
  accepts("a throw in the handler", attempt("step();", "throw STOP;"));
  accepts("a function that runs later", attempt("setTimeout(() => { throw STOP; });", "return;"));
  accepts("an async callback", attempt("rows.forEach(async () => { throw STOP; });", "return;"));
  accepts("the handler of the same `then`", "load().then(() => { throw STOP; }, () => null);");
  accepts(
    "a chain whose first handler is out of sight",
    "load().then(() => { throw STOP; }).catch(note).catch(() => 0);",
  );
});

describe("a real failure", () => {
  const logs = "console.error(fault);";
  accepts("rethrown by an inner handler", attempt("try { step(); } catch (inner) { undo(); throw inner; }", "return;"));
  accepts("that came as a value", attempt("const { error } = await query(); if (error) throw error;", logs));
  accepts(
    "of a settled promise",
    attempt("for (const result of results) if (result.reason) throw result.reason;", logs),
  );
  for (const block of [
    'const reply = await fetch(text); if (!reply.ok) throw new Error("no");',
    'if (!text) throw new Error("no name"); fs.unlinkSync(text);',
    'if (!Array.isArray(JSON.parse(text))) throw new Error("no list");',
    'for await (const row of rows) if (!row.id) throw new Error("no id");',
  ]) {
    accepts(`beside I/O: ${block}`, attempt(block, logs));
  }
  accepts(
    "in a chain",
    'fetch(url).then((reply) => { if (!reply.ok) throw new Error("no"); }).catch((fault) => show(fault.message));',
  );
  accepts("a throw that takes a trace", attempt('throw new Error("trace");', "return fault.stack;"));
});

describe("probes", () => {
  for (const block of [
    "«new URL(text)»; return true;",
    "void «new URL(text.trim(), base)»; isValid = true;",
    "return Boolean(«new URL(text)»);",
    "return !!«new URL(text)»;",
  ]) {
    reports(block, attempt(block, "return false;"), { message: "Use `URL.canParse` instead." });
  }
  reports(
    "a look for a file",
    `import fs from "node:fs"; ${attempt("«fs.accessSync(text)»; return true;", "return false;")}`,
    { message: "Use `fs.existsSync` instead." },
  );

  for (const block of [
    "return new URL(text);",
    'return new URL(text).protocol === "https:";',
    "new URL(text); save(text);",
    "new URL(decode(text)); return true;",
    "JSON.parse(text); return true;",
    "",
  ]) {
    accepts(`{ ${block} }`, attempt(block, "return false;"));
  }
  accepts("a handler that uses the error", attempt("new URL(text);", "return fault.message;"));
  accepts("another `URL`", `import { URL } from "./url.js"; ${attempt("new URL(text);", "return false;")}`);
  accepts(
    "a look at permissions",
    `import fs from "node:fs"; ${attempt("fs.accessSync(text, fs.constants.W_OK);", "return false;")}`,
  );
});
