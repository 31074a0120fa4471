import { describe, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("no-broken-stack");

const raisesOriginal = `
  const original = new Error("disk");
  await assert.rejects(async () => run(() => { throw original; }), (thrown) => thrown === original);
`;

describe("stand-ins", () => {
  for (const standIn of [
    "fault.message",
    "String(fault)",
    "fault.toString()",
    "`${fault.message}`",
    '"" + fault',
    "{ ...fault }",
    "{ code: fault.code, message: fault.message }",
    "Object.assign({}, fault)",
    "JSON.stringify(fault)",
    "JSON.parse(JSON.stringify(fault))",
    "fault instanceof Error ? fault.message : String(fault)",
  ]) {
    reports(standIn, `function run(step) { try { step(); } catch (fault) { throw «${standIn}»; } }`, {
      message: "This raises text or a plain copy in place of `fault`, so the stack is lost.",
      fix: "unsafe",
      output: "function run(step) { step(); }",
      then: raisesOriginal,
    });
  }
  reports(
    "one beside other work, which stays",
    "function run(step) { try { step(); } catch (fault) { run.failed = true; throw «fault.message»; } }",
    {
      message: "stack is lost",
      fix: "unsafe",
      output: "function run(step) { try { step(); } catch (fault) { run.failed = true; throw fault; } }",
      then: raisesOriginal,
    },
  );
  reports(
    "one held in a variable",
    "function run(step) { try { step(); } catch (fault) { const { message } = fault; throw «message»; } }",
    { message: "stack is lost", fix: "unsafe", then: raisesOriginal },
  );
  reports(
    "one given to an executor's reject",
    "const run = (step) => new Promise((done, fail) => { try { step(); } catch (fault) { fail(«fault.message»); } });",
    { message: "stack is lost", fix: "unsafe", then: raisesOriginal },
  );
  reports(
    "one in a promise handler",
    "const run = (step) => Promise.resolve().then(step).catch((fault) => Promise.reject(«String(fault)»));",
    { message: "stack is lost", fix: "unsafe", then: raisesOriginal },
  );
  reports(
    "one that touches the keyword",
    "function run(step) { try { step(); } catch (fault) { throw«`${fault}`»; } }",
    {
      message: "stack is lost",
      fix: "unsafe",
      then: raisesOriginal,
    },
  );
  reports("a destructured message, with no name to raise", "try { step(); } catch ({ message }) { throw «message»; }", {
    message: "in place of the caught error",
  });

  accepts("a plain rethrow", "try { step(); } catch (fault) { undo(); throw fault; }");
  accepts("a copy that keeps the stack", "try { step(); } catch (fault) { throw { ...fault, stack: fault.stack }; }");
  accepts(
    "an object that holds the error",
    "try { step(); } catch (fault) { throw { message: fault.message, fault }; }",
  );
  accepts("the error behind it", "try { step(); } catch (fault) { throw fault.cause; }");
  accepts("text that is not made from it", "try { step(); } catch (fault) { throw `no ${id}`; }");
  accepts("a reassigned parameter", "try { step(); } catch (fault) { fault = reply; throw fault.message; }");
  accepts("a function that runs later", "try { step(); } catch (fault) { later(() => { throw fault.message; }); }");
});

describe("wiped stacks", () => {
  for (const wipe of ["Error.captureStackTrace(fault)", "delete fault.stack", "fault.stack = new Error().stack"]) {
    reports(
      wipe,
      `
      function deepInside() { throw new Error("disk"); }
      function run() {
        try { deepInside(); } catch (fault) {
          «${wipe}»;
          throw fault;
        }
      }`,
      {
        message: "This wipes the stack of `fault`",
        fix: "unsafe",
        then: 'assert.throws(run, ({ stack }) => stack.includes("deepInside"));',
      },
    );
  }

  accepts(
    "adding to the stack",
    "try { step(); } catch (fault) { fault.stack += `\\n    in job ${id}`; throw fault; }",
  );
  accepts("a stack made from the old one", "try { step(); } catch (e) { e.stack = tidy(e.stack); throw e; }");
  accepts(
    "taking it again after saving it",
    "try { step(); } catch (e) { const old = e.stack; Error.captureStackTrace(e); e.stack += old; throw e; }",
  );
  accepts(
    "supplying a missing stack",
    "try { step(); } catch (e) { if (!e.stack) Error.captureStackTrace(e); throw e; }",
  );
  accepts(
    "the stack of another error",
    "try { step(); } catch (e) { const w = wrap(e); Error.captureStackTrace(w); throw w; }",
  );
});

describe("a stack that is redefined", () => {
  const run = (statement) => `function run(step) { try { step(); } catch (e) { ${statement}; throw e; } }`;
  reports("through a descriptor", run('«Object.defineProperty(e, "stack", { value: "" })»'), {
    message: "wipes",
    fix: "unsafe",
    then: "assert.throws(() => run(() => null.x), { stack: /TypeError/ });",
  });
  reports("beside other properties, with no fix", run('«Object.assign(e, { stack: "", code: 1 })»'), {
    message: "wipes",
  });
  accepts("from the old one", run('Object.defineProperty(e, "stack", { value: e.stack + " (again)" })'));
});

accepts(
  "a stack that is redacted on purpose",
  "try { go(); } catch (e) { /* Redact our paths. */ delete e.stack; throw e; }",
);

describe("stand-ins with text or data of their own", () => {
  const raising = (value) => `function run(step, id) { try { step(); } catch (e) { throw ${value}; } }`;
  const raises = (fields) => `
    const cause = new Error("disk");
    assert.throws(() => run(() => { throw cause; }, 7), Error);
    assert.throws(() => run(() => { throw cause; }, 7), { cause, ${fields} });`;
  for (const [standIn, fields] of [
    ["`Job ${id}: ${e.message}`", 'message: "Job 7: disk"'],
    ["id + e.message", 'message: "7disk"'],
    ['e.message || "unknown"', 'message: "disk"'],
    ['e instanceof Error ? e.message : "unknown"', 'message: "disk"'],
    ["{ status: 500, message: e.message }", 'message: "disk", status: 500'],
    ["{ reason: e.message }", 'reason: "disk"'],
    ["{ ...e, id }", "id: 7"],
    ["JSON.stringify({ id, text: e.message })", `message: '{"id":7,"text":"disk"}'`],
    ["e.response ?? `Job ${id}: ${e}`", 'message: "Job 7: Error: disk"'],
  ]) {
    reports(standIn, raising(`«${standIn}»`), {
      message: "`new Error(text, { cause: e })`",
      fix: "unsafe",
      says: "Keep this in",
      then: raises(fields),
    });
  }
  reports(
    "text held in a variable",
    "function run(step, id) { try { step(); } catch (e) { const text = `${id}: ${e}`; throw «text»; } }",
    { message: "stack is lost", fix: "unsafe", then: raises('message: "7: Error: disk"') },
  );
  reports(
    "data in TypeScript",
    "export function run(step: () => void) { try { step(); } catch (e) { throw «{ status: 400, message: (e as Error).message }»; } }",
    { ts: true, message: "stack is lost", fix: "unsafe" },
  );
  reports("text where the target has no cause, with no fix", raising("«`Job ${id}: ${e}`»"), {
    languageOptions: { ecmaVersion: 2020 },
    message: "stack is lost",
  });
});

describe("a wipe with a comment", () => {
  accepts("a reason", "go().catch((e) => { /* Show who asked. */ Error.captureStackTrace(e); throw e; });");
  reports("a to-do", "try { go(); } catch (e) { /* TODO: tidy */ note(«delete e.stack»); throw e; }", {
    message: "wipes the stack",
  });
});

describe("a field with no value", () => {
  const made = 'new AError("disk", { cause: 7 })';
  for (const key of ["stack", "message", "cause"]) {
    const code = `class AError extends Error { name = "AError"; «${key}»; }`;
    it(`wipes ${key}`, () => run(`${code.replace(/[«»]/g, "")} assert.equal(${made}.${key}, undefined);`, {}));
    reports(key, code, { message: "after `super` has set it", fix: "unsafe", then: `assert.ok(${made}.${key});` });
  }
  reports("one with no semicolons", 'class AError extends Error {\n  name = "AError"\n  «stack»\n}', {
    message: "after `super`",
    fix: "unsafe",
    then: `assert.ok(${made}.stack);`,
  });
  const typed = 'export class AError extends Error { name = "AError"; «stack»?: string; }';
  const target = (name) => ({ ts: true, files: { "tsconfig.json": `{ "compilerOptions": { "target": "${name}" } }` } });
  reports("one with a type", typed, {
    ...target("es2022"),
    message: "`declare`",
    fix: "unsafe",
    then: `assert.ok(${made}.stack);`,
  });
  accepts("one that is only a type below ES2022", typed.replace(/[«»]/g, ""), target("es2020"));
  accepts(
    "one that is set again",
    "class AError extends Error { message; constructor(m) { super(m); this.message = m; } }",
  );
  accepts("a cause that `super` never gets", "class AError extends Error { cause; constructor(m) { super(m); } }");
});
