import { describe, expect } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("catch-order");

const classes = "class A extends Error {} class B extends A {} class C extends B {}\n";
const sorting = (body) => `${classes}function sort(e) {${body}}`;
const sorted = {
  message: /the test of `A` on line \d already takes every `[BC]`\. Move this `instanceof` above that one\./,
  fix: "unsafe",
  then: 'assert.deepEqual([new A(), new B()].map(sort), ["a", "b"]);',
};

describe("shapes", () => {
  reports(
    "an else-if chain",
    sorting('let r; if (e instanceof A) { r = "a" } else if («e instanceof B») r = "b"\nreturn r;'),
    sorted,
  );
  reports("ifs that leave", sorting('if (e instanceof A) return "a"; if («e instanceof B») { return "b"; }'), sorted);
  reports("a conditional", sorting('return e instanceof A ? ("a") : («e instanceof B») ? "b" : "";'), sorted);
  reports(
    "switch (true)",
    sorting('switch (true) { case e instanceof A: return "a"; case «e instanceof B»: return "b" }'),
    sorted,
  );
  reports(
    "an earlier ||",
    sorting('if (!e || e instanceof A) return "a"; if («e instanceof B» && e.stack) return "b";'),
    sorted,
  );
  reports(
    "a property",
    sorting('e = { e }; if (e.e instanceof A) return "a"; if («e.e instanceof B») return "b";'),
    sorted,
  );
  reports(
    "several at once, moving comments along",
    sorting(
      '\n  // Any.\n  if (e instanceof A) return "a";\n  if («e instanceof B») return "b"; // Some.\n  if («e instanceof C») return "c";\n',
    ),
    {
      ...sorted,
      output: sorting(
        '\n  if (e instanceof C) return "c";\n  if (e instanceof B) return "b"; // Some.\n  // Any.\n  if (e instanceof A) return "a";\n',
      ),
    },
  );
  reports(
    "built-ins",
    'function sort(e) { if (e instanceof Error) return "a"; if («e instanceof URIError») return "b"; }',
    {
      message: "the test of `Error` on line 1 already takes every `URIError`",
      fix: "unsafe",
      then: 'assert.equal(sort(new URIError()), "b");',
    },
  );
});

describe("no fix", () => {
  reports("the same class", sorting("if (e instanceof B) a(); else if («e instanceof B») b();"), {
    message: "`B` is already taken on line 2",
  });
  reports("code in between", sorting("if (e instanceof A) return; note(); if («e instanceof B») b();"), {
    message: "never matches",
  });
  reports("a last branch that carries on", sorting("if (e instanceof A) return; if («e instanceof B») b();"), {
    message: "never matches",
  });
  reports(
    "a case that falls through",
    sorting("switch (true) { case e instanceof A: a(); case «e instanceof B»: return; }"),
    { message: "never matches" },
  );
  reports(
    "an imported base of a local class",
    'import { KitError } from "kit"; class B extends KitError {}\nconst e = get(); if (e instanceof KitError) a(); else { b(«e instanceof B»); }',
    {
      message: "never matches",
    },
  );
});

describe("tests that can match", () => {
  for (const body of [
    "if (e instanceof B) b(); else if (e instanceof A) a();",
    "if (e instanceof A && e.fatal) a(); else if (e instanceof B) b();",
    "if (!(e instanceof A)) return; if (e instanceof B) b();",
    "if (e instanceof A) a(); if (e instanceof B) b();",
    "if (e instanceof A) { if (e instanceof B) b(); return; }",
    "if (x) a(); else if (e instanceof A) return; if (e instanceof B) b();",
    "if (x) { if (e instanceof A) return; } if (e instanceof B) b();",
    "if (e instanceof A) return; if (e.cause instanceof B) b();",
    "if (e instanceof A) return; e = e.cause; if (e instanceof B) b();",
    "if (e instanceof A) return; while (e) { if (e instanceof B) b(); e = e.cause; }",
    "if (e.last instanceof A) return; e.retry(); if (e.last instanceof B) b();",
    "if (e instanceof A) return isB(); function isB() { return e instanceof B; }",
    "switch (true) { case e instanceof A: default: if (e instanceof B) b(); }",
    "if (e instanceof Error) a(); else if (e instanceof UnseenError) b();",
  ]) {
    accepts(body, sorting(body));
  }
  accepts(
    "a class with its own instance check",
    "class A extends Error { static [Symbol.hasInstance](e) { return e.isA; } }\nif (e instanceof Error) a(); else if (e instanceof A) b();",
  );
  accepts(
    "classes that are no errors",
    "class A {} class B extends A {}\nif (e instanceof A) a(); else if (e instanceof B) b();",
  );
});

reports(
  "a chain whose comments would stay behind",
  "function f(e) {\n// Any\nif (e instanceof Error) { a(); }\n// Only types\nelse if («e instanceof TypeError») { b(); } }",
  { message: "never matches" },
);

describe("less direct shadows", () => {
  const sorted = { message: "never matches", fix: "unsafe" };
  reports(
    "after an exit",
    "function f(e) { if (e instanceof Error) { process.exit(1); } if («e instanceof TypeError») { return 2; } }",
    { ...sorted, then: "assert.equal(f(new TypeError()), 2);" },
  );
  reports(
    "after an imported exit",
    'import { exit } from "node:process"; function f(e) { if (e instanceof Error) { exit(1); } if («e instanceof TypeError») { return 2; } }',
    {
      ...sorted,
      globals: { require: () => ({ exit: () => expect.unreachable() }) },
      then: "assert.equal(f(new TypeError()), 2);",
    },
  );
  accepts(
    "a test after another function called `exit`",
    'import { exit } from "./room.js"; function f(e) { if (e instanceof Error) { exit(1); } if (e instanceof TypeError) { return 2; } }',
  );
  reports(
    "after a `try` whose `finally` returns",
    "function f(e) { if (e instanceof Error) { try { note(); } finally { return 1; } } if («e instanceof TypeError») { return 2; } }",
    { ...sorted, then: "assert.equal(f(new TypeError()), 2);" },
  );
  accepts(
    "a test after a `try` whose `finally` carries on",
    "function f(e) { if (e instanceof Error) { try { note(); } finally { close(); } } if (e instanceof TypeError) { return 2; } }",
  );
  reports(
    "through an alias",
    "function f(e) { const fault = e; if (e instanceof Error) return 1; if («fault instanceof TypeError») return 2; }",
    { ...sorted, then: "assert.equal(f(new TypeError()), 2);" },
  );
  accepts(
    "an alias of what has since changed",
    "function f(e) { const first = e; e = e.cause; if (e instanceof Error) return 1; if (first instanceof TypeError) return 2; }",
  );
  reports(
    "a class whose parent is imported",
    'import { BaseError } from "./errors.js"; class AError extends BaseError {} function f(e) { if (e instanceof Error) return 1; if («e instanceof AError») return 2; }',
    {
      ...sorted,
      files: { "errors.js": "export class BaseError extends Error {}" },
      then: "assert.equal(f(new AError()), 2);",
    },
  );
});
