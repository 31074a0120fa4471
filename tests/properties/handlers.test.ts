import fc from "fast-check";
import { expect, it } from "vitest";
import plugin from "../../src/index.js";
import { fix } from "../support/lint.js";
import { commentsIn, forSamples, parses, template } from "./support.js";

const { constantFrom, oneof } = fc;
const note = fc.nat(99).map((n) => `note(${n})`);
const between = constantFrom("; ", ";\n", "\n", "; // remark\n", " /* aside */;\n");

const condition = constantFrom(
  "e instanceof RangeError",
  "e instanceof Error",
  'e.code === "BUSY"',
  "!(e instanceof Sour)",
  "isBusy(e)",
  "note(e.code)",
);
const raised = constantFrom(
  "e",
  "e",
  "(e)",
  'new Error("wrapped")',
  "new TypeError",
  "new Error(e.message, e)",
  "new RangeError(note(1), { code: note(2) })",
  'new Error("wrapped", { cause: e.message })',
  'new AggregateError([], "all")',
  'new Sour("wrapped")',
  "new Sour(error)",
  'new Quoting("wrapped")',
  'new Keeping("wrapped")',
  'new Sending("wrapped")',
  'new Plain("wrapped")',
  "e.message",
);

const { body } = fc.letrec((tie) => {
  const list = (item) =>
    fc.array(template`${item}${between}`, { maxLength: 3, size: "xsmall" }).map((items) => items.join(""));
  const handling = oneof(
    template`throw ${raised}`,
    template`return Promise.reject(${raised})`,
    template`if (${condition}) throw ${raised}`,
    template`if (${condition}) { ${note} } else throw ${raised}`,
    template`const error = ${raised}; throw error`,
    constantFrom("return error", "console.log(e)", "var hoisted = 1"),
    note,
  );
  const handler = oneof(constantFrom("throw e", " throw e; "), list(handling));
  const parameter = constantFrom("(e)", "(e)", "");
  const attempt = template`try {${tie("body")}} catch ${parameter} {${handler}}${constantFrom("", " finally { note(0) }")}`;
  return {
    body: list(tie("statement")),
    statement: oneof(
      { maxDepth: 3 },
      constantFrom("step()", "step()", "await later()", "return later()", "return note(error)", "[error].map(note)"),
      constantFrom("(step)()", "let error = 5", "note(typeof hoisted)", "function step() { note(7) }"),
      attempt,
      attempt,
      template`if (note(1)) ${attempt} else ${note}`,
      template`for (const i of [1, 2]) ${attempt}`,
      template`await later().catch(${parameter.map((text) => text || "()")} => {${handler}})`,
    ),
  };
});

const program = template`
class Sour extends Error { static tag = "sour"; constructor(message) { super(message); } }
class Plain extends RangeError { static tag = "plain"; constructor(message, { id = 1, ...rest } = {}) { super(message, rest); this.id = id; } }
class Quoting extends Error { static tag = "quoting"; constructor(message, cause) { super(cause?.message ?? message, { cause }); } }
class Keeping extends Error { static tag = "keeping"; constructor(message, options) { super(message); this.cause = options?.cause; } }
class Sending extends Error { static tag = "sending"; toJSON() { return { why: String(this.cause) }; } }
const error = "outer", e = new Error("outer");
const isBusy = (fault) => note(fault.code === "BUSY");
const later = async () => step();
return async function () {\n${body}\ntry {${body}} catch (e) { throw ${raised} }\n};`;

const failures = [undefined, new RangeError("far"), Object.assign(new Error("wait"), { code: "BUSY" }), "text"];

/** What another module, which cannot name the program's classes, can tell of a thrown value. */
function seenByCaller(thrown) {
  const kind = thrown?.constructor.tag ?? thrown?.constructor;
  return { kind, message: thrown?.message ?? thrown, name: thrown?.name, json: JSON.stringify(thrown) };
}

/** What a program returns or throws, and its side effects in order, for each way that `step` can fail. */
async function behaviourOf(code) {
  const outcomes = [];
  for (const failure of failures) {
    const effects = [];
    const record = (value) => effects.push(String(value)) && value;
    const step = () => {
      record("step");
      if (failure !== undefined) throw failure;
    };
    const run = new Function("note", "step", "console", `"use strict";${code}`)(record, step, {
      log: () => record("log"),
    });
    const outcome = await run().then((value) => ({ value }), seenByCaller);
    outcomes.push({ ...outcome, effects });
  }
  return outcomes;
}

const setup = {
  filename: "main.cjs",
  rules: plugin.configs.all.rules,
  languageOptions: { parserOptions: { ecmaFeatures: { impliedStrict: true } } },
};
const programs = program.filter((code) => parses(code, setup));

it("safe fixes keep a handler's results, side effects, thrown classes, messages, names, JSON and comments", async () => {
  const changed = await forSamples(programs, 200, async (code) => {
    const { output } = fix(code, setup);
    // A fix may name an error that was a plain `Error`.
    const before = (await behaviourOf(code)).map((outcome) =>
      outcome.name === "Error" ? { ...outcome, name: expect.any(String) } : outcome,
    );
    expect(await behaviourOf(output), output).toEqual(before);
    expect(commentsIn(output), output).toEqual(commentsIn(code));
    return (
      output.slice(output.indexOf("const error")).replace(/(Sour|Plain|Quoting|Keeping|Sending)Error/g, "$1") !==
      code.slice(code.indexOf("const error"))
    );
  });
  expect(changed).toBeGreaterThan(100);
});

it("all fixes together parse, settle and keep every comment", async () => {
  await forSamples(programs, 100, (code) => {
    const { output } = fix(code, { ...setup, fixes: "all" });
    expect(commentsIn(output), output).toEqual(commentsIn(code));
  });
});
