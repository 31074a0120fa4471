import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("prefer-finally");

const message = "This clean-up is repeated";
const use = (body) => `async function use(lock, step) { ${body} }`;
const moved = (output) => ({
  message,
  fix: "unsafe",
  output,
  then: `
    let freed = 0;
    const lock = { free: () => freed++, undo() {} };
    await use(lock, () => 1);
    await assert.rejects(async () => use(lock, () => { throw new Error("jam"); }));
    assert.equal(freed, 2);`,
});

describe("the fix", () => {
  for (const [title, before, after] of [
    [
      "the end of the block",
      "try { step(); lock.free(); } catch (e) { «lock.free();» throw e; }",
      "try { step(); } finally { lock.free(); }",
    ],
    [
      "the statement after",
      "try { step(); } catch (e) { «await lock.free();» throw e; } await lock.free();",
      "try { step(); } finally { await lock.free(); }",
    ],
    [
      "one before a return",
      "try { const n = step(); lock.free(); return n; } catch (e) { lock.undo(); «lock.free();» throw e; }",
      "try { const n = step(); return n; } catch (e) { lock.undo(); throw e; } finally { lock.free(); }",
    ],
    [
      "several statements, and a wrap",
      'try { step(); lock.held = false; if (lock) lock.free(); } catch (cause) { «lock.held = false; if (lock) lock.free();» throw new Error("x", { cause }); }',
      'try { step(); } catch (cause) { throw new Error("x", { cause }); } finally { lock.held = false; if (lock) lock.free(); }',
    ],
  ]) {
    reports(title, use(before), moved(use(after)));
  }
  reports(
    "comments",
    `
    function use(lock, step) {
      try {
        step();
        // Others are waiting.
        lock.free(); // at once
      } catch (e) {
        // Others are waiting.
        «lock.free();»
        // Even on failure.
        throw e;
      }
    }`,
    moved(`
    function use(lock, step) {
      try {
        step();
      } finally {
        // Even on failure.
        // Others are waiting.
        lock.free(); // at once
      }
    }`),
  );
  const lines = (...parts) => parts.join("\r\n");
  reports(
    "tabs, CRLF and no semicolons",
    lines(
      "function use(lock, step) {",
      "\ttry {",
      "\t\tstep()",
      "\t}",
      "\tcatch (e) {",
      "\t\tlock.undo()",
      "\t\t«lock.free()»",
      "\t\tthrow e",
      "\t}",
      "\tlock.free()",
      "}",
    ),
    moved(
      lines(
        "function use(lock, step) {",
        "\ttry {",
        "\t\tstep()",
        "\t}",
        "\tcatch (e) {",
        "\t\tlock.undo()",
        "\t\tthrow e",
        "\t}",
        "\tfinally {",
        "\t\tlock.free()",
        "\t}",
        "}",
      ),
    ),
  );
  reports(
    "TypeScript",
    "export function use(lock: { free(): void }, step: () => number): number { let n: number; try { n = step(); } catch (e) { «lock.free();» throw e; } lock.free(); return n; }",
    { message, fix: "unsafe", ts: true },
  );
});

describe("no fix", () => {
  for (const body of [
    "try { step(); lock.free(); } catch (e) { «lock.free();» throw e; } finally { done(); }",
    "try { if (!step()) { lock.free(); throw new Error('x'); } lock.free(); } catch (e) { «lock.free();» throw e; }",
    "return step().then((n) => { lock.free(); return n; }, (e) => { «lock.free();» throw e; });",
    "return step().then((n) => { lock.free(); return n; }).catch((e) => { «lock.free();» return Promise.reject(e); });",
    "const n = await step().catch((e) => { «lock.free();» throw e; }); lock.free(); return n;",
  ]) {
    reports(body, use(body), { message });
  }
});

describe("code that `finally` would change", () => {
  for (const body of [
    "try { step(); lock.free(true); } catch (e) { lock.free(false); throw e; }",
    "try { step(); lock.free(); } catch (e) { lock.free(); note(e); }",
    "try { step(); lock.free(); } catch (e) { if (e.fatal) throw e; lock.free(); throw e; }",
    "try { step(); lock.free(); } catch (e) { if (e.fatal) lock.free(); throw e; }",
    "try { lock.free(); step(); } catch (e) { lock.free(); throw e; }",
    "try { step(); lock.free(); return next(); } catch (e) { lock.free(); throw e; }",
    "try { if (step()) return lock; lock.free(); } catch (e) { lock.free(); throw e; }",
    "for (;;) { try { if (step()) continue; } catch (e) { lock.free(); throw e; } lock.free(); }",
    "try { const lock = step(); lock.free(); } catch (e) { lock.free(); throw e; }",
    "try { step(); tell(lock); } catch (lock) { tell(lock); throw lock; }",
    "try { step(); } catch (e) { step(); throw e; }",
    "try { step(); depth--; return depth; } catch (e) { depth--; throw e; }",
    "try { step(); lock.free(); } catch (e) { lock.free(); await alert(); throw e; }",
    'try { step(); console.log("over"); } catch (e) { console.log("over"); throw e; }',
    "step().catch((e) => { lock.free(); throw e; }); lock.free();",
    "return new Promise((done, fail) => { try { step(); } catch (e) { lock.free(); fail(e); } lock.free(); });",
  ]) {
    accepts(body, use(body));
  }
});
