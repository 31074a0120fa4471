import { describe, expect, it } from "vitest";
import { compilerErrors } from "./support/compiler.js";
import { filenameOf, fix } from "./support/lint.js";
import { run } from "./support/run.js";

/** What a second module sees of the error that `make` returns or throws. */
async function observe(code, { files } = {}) {
  const { make } = await run(code, { files });
  const error = await (async () => make())().catch((thrown) => thrown);
  return { message: error.message, json: JSON.stringify(error) };
}

/** Proves that a fix would do harm, by applying it, and that `--fix` leaves it out. */
async function expectWithheld(rule, code, setup = {}) {
  const rules = { [`exceptions/${rule}`]: "error" };
  const forced = fix(code, { ...setup, rules, fixes: "all" }).output;
  expect(await observe(forced, setup), forced).not.toEqual(await observe(code, setup));
  expect(fix(code, { ...setup, rules }).output).toBe(code);
}

async function expectApplied(rule, code, setup = {}) {
  const { output } = fix(code, { ...setup, rules: { [`exceptions/${rule}`]: "error" } });
  expect(output).not.toBe(code);
  expect(await observe(output, setup)).toEqual(await observe(code, setup));
  if (setup.types)
    expect(compilerErrors({ ...setup.files, [filenameOf(setup)]: output }, setup.compilerOptions)).toEqual([]);
  return output;
}

/** Each test is run on a class's own members, and on those of a parent in another file. */
const places = [
  ["its own code", (name, members, rest) => [`class ${name} extends Error { ${members} ${rest} }`, {}]],
  [
    "a parent in another file",
    (name, members, rest) => [
      `import { Base } from "./base.js"; class ${name} extends Base { ${rest} }`,
      { filename: "main.js", types: true, files: { "base.js": `export class Base extends Error { ${members} }` } },
    ],
  ],
];

describe.each(places)("a class that shows more of itself, by %s", (_, arrange) => {
  function attempt(expectation, rule, name, members, { rest = "", made = `new ${name}("x")` } = {}) {
    const [code, setup] = arrange(name, members, rest);
    return expectation(rule, `${code}\nexport const make = () => ${made};`, setup);
  }

  it.each([
    ["toJSON() { const { constructor } = this; return constructor.name; }"],
    ["toJSON() { return Object.values({ error: this }).map(({ constructor }) => constructor.name); }"],
    ['static get id() { return this["name"]; }', "new Full(Full.id)"],
    ["static get id() { return [this].map(({ name }) => name)[0]; }", "new Full(Full.id)"],
  ])("is not renamed: %s", (members, made) =>
    attempt(expectWithheld, "require-error-suffix", "Full", members, { made }),
  );

  it.each([
    "static code = 1; toJSON() { return this.constructor.code; }",
    "static of(text) { return new this(text); } toJSON() { return this.name; }",
    "constructor(text) { super(text); Error.captureStackTrace(this, this.constructor); }",
  ])("is renamed: %s", (members) => attempt(expectApplied, "require-error-suffix", "Full", members));

  it.each(["toJSON() { const self = this; return [self.cause]; }", "toJSON() { return Reflect.has(this, 'cause'); }"])(
    "takes no cause: %s",
    (members) =>
      attempt(expectWithheld, "require-standard-constructor", "SeatError", members, {
        rest: "constructor(message) { super(message); }",
        made: 'new SeatError("x", { cause: 1 })',
      }),
  );

  it("takes no message from a call that does not name it", () =>
    attempt(
      expectWithheld,
      "require-standard-constructor",
      "SeatError",
      "static of(...all) { return Reflect.construct(this, all); }",
      {
        rest: 'constructor() { super("full"); }',
        made: 'SeatError.of("x")',
      },
    ));
});

describe("an instance that leaves its class's code", () => {
  const rule = "require-error-suffix";
  const withHelper = (helper) =>
    `class Full extends Error { toJSON() { return show(this); } }\n${helper}\nexport const make = () => new Full("x");`;

  it("is followed into a function of the file", async () => {
    await expectApplied(rule, withHelper("function show(error) { return error.message; }"));
    await expectWithheld(rule, withHelper("function show(error) { return error.constructor.name; }"));
    await expectWithheld(rule, withHelper("function show(error) { return arguments[0].constructor.name; }"));
  });

  it("is not taken to be read by a symbol", () =>
    expectApplied(
      rule,
      'const id = Symbol(); class Full extends Error { static of() { return this[id]; } }\nexport const make = () => new Full("x");',
    ));
});

describe("a message that the types demand and the data lacks", () => {
  const make = 'export const make = () => new SeatError(JSON.parse("{}").reason);';
  const below = (parameter) =>
    `class Base extends Error { constructor(${parameter}, options?: ErrorOptions) { super(message, options); } }
    class SeatError extends Base { constructor(message: string, options?: ErrorOptions) { super(message, options); } } ${make}`;

  it.each([
    `class SeatError extends Error { text; constructor(message: string) { super(message); this.text = message; } } ${make}`,
    `class SeatError extends Error { constructor(override message: string) { super(message); } } ${make}`,
    below('message = "No seat"'),
  ])("gets no default that would show: %s", (code) =>
    expectWithheld("require-standard-constructor", code, { ts: true }),
  );

  it("gets one that is only handed on", () =>
    expectApplied("require-standard-constructor", below("message?: string"), { types: true }));
});

describe.each(["this file", "another file"])("a `cause` field with no value, in %s", (place) => {
  const source = "export class SeatError extends Error { override cause?: unknown; }";
  const wrap = 'export function make() { try { JSON.parse("{"); } catch (e) { throw new SeatError("x"); } }';
  const [code, files] =
    place === "this file"
      ? [source + wrap, {}]
      : [`import { SeatError } from "./errors.js"; ${wrap}`, { "errors.ts": source }];
  const setupFor = (useDefineForClassFields) => ({ types: true, files, compilerOptions: { useDefineForClassFields } });

  it("is only a type where the compiler writes no such field", () =>
    expectApplied("require-cause", code, setupFor(false)));
  it("wipes the cause elsewhere", () =>
    expect(fix(code, { ...setupFor(true), rules: { "exceptions/require-cause": "error" } }).output).toBe(code));
});

describe("a URL with a password", () => {
  const fixed = (guarded, handler = "catch {") =>
    fix(`export async function load(url) { try { ${guarded}; } ${handler} throw new Error("Failed"); } }`).output;
  const refusal = async (code, globals) => {
    const { load } = await run(code, { globals });
    return load("no url://user:secret@").catch((error) => error);
  };

  it.each([
    ["await fetch(url)"],
    ["await globalThis.fetch(`${url}/seats`)"],
    ["new Request(url)"],
    ["new URL(url)", 'catch (e) { if (e.code !== "ERR_INVALID_URL") throw e;'],
  ])("stays out of the error: %s", async (guarded, handler) => {
    expect(await refusal(fixed(guarded, handler))).not.toHaveProperty("cause");
  });

  it.each(['"/seats"', "`/seats/${url}`", '"https://example.test/" + url'])("cannot be in %s", async (target) => {
    const error = await refusal(fixed(`await fetch(${target})`), { fetch: () => Promise.reject(7) });
    expect(error.cause).toBe(7);
  });
});

it.each([
  "/** @type {{ at: { row: 1 }, error: Full } | undefined} */ export let last;",
  "/** @param {...Full} all */ export const count = (...all) => all.length;",
  "/** @extends Full */ export class RowError extends Full {}",
  "/** @type {{ Full: number }} */ export const counts = { Full: 1 };",
])("renames a class in JSDoc as the compiler reads it: %s", (use) =>
  expectApplied(
    "require-error-suffix",
    `class Full extends Error {}\n${use}\nexport const make = () => new Full("x");`,
    {
      filename: "main.js",
      types: true,
      compilerOptions: { checkJs: true },
    },
  ),
);

it.each([
  ["a script", "", { files: { "package.json": "{}" } }],
  ["a script that calls `import()`", 'import("./late.js");', { files: { "package.json": "{}" } }],
  ["a type that the rename does not follow", '/** @type {import("./main.js").Full} */ export let last;'],
  ["a comment type of Flow", "export let last /*: Full */;"],
])("only suggests a rename in %s", (_, use, setup) => {
  const rules = { "exceptions/require-error-suffix": "error" };
  const code = `class Full extends Error {}\n${use}`;
  expect(fix(code, { ...setup, rules }).output).toBe(code);
  expect(fix(code, { ...setup, rules, fixes: "all" }).output).toContain("class FullError");
});

it.each([
  ["that is an argument", "ensure(GoneError);", {}],
  ["in a table", "export const kinds = { gone: GoneError };", {}],
  ["whose type is named", "export let kind: typeof GoneError;", { ts: true }],
  ["in a Flow file", "// @flow", {}],
])("only suggests a new parameter for a class %s", (_, use, setup) => {
  const rules = { "exceptions/require-standard-constructor": "error" };
  const gone = "export class GoneError extends Error { constructor(message = '') { super(message); } }\n";
  expect(fix(gone + use, { ...setup, rules }).output).toBe(gone + use);
  expect(fix(gone + use, { ...setup, rules, fixes: "all" }).output).toContain("super(message, options)");
  expect(fix(`${gone}module.exports = { GoneError };`, { ...setup, rules }).output).toContain("options");
});

it("renames no class to the name of a JSDoc type", () => {
  const code = "class Full extends Error {}\n/** @typedef {Error & { code: string }} FullError */";
  expect(fix(code, { rules: { "exceptions/require-error-suffix": "error" }, fixes: "all" }).output).toBe(code);
});
