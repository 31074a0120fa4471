import { describe, expect, it } from "vitest";
import { compilerErrors } from "./support/compiler.js";
import { fix, lint } from "./support/lint.js";
import { run } from "./support/run.js";

const handler = (made) => `export function save(step: () => void) { try { step(); } catch (e) { throw ${made}; } }`;
const imported = (made) => `import { DiskError } from "./errors.js";\n${handler(made)}`;
const rules = { "exceptions/require-cause": "error" };

/** What the user is told and offered, apart from where. */
function verdictOf(code, setup) {
  return lint(code, { ts: true, rules, ...setup }).map(({ messageId, fix: applied, suggestions = [] }) => ({
    messageId,
    fix: applied?.text,
    suggestions: suggestions.map((suggestion) => suggestion.messageId),
  }));
}

describe("a class gets one verdict, whether it is local, imported, or imported with types", () => {
  const base =
    "class Base extends Error { constructor(id: number, options?: ErrorOptions) { super(`${id}`, options); } }";
  it.each([
    ["no constructor", "", '"m"', "fixed"],
    ["options", "constructor(m: string, options?: ErrorOptions) { super(m, options); }", '"m"', "fixed"],
    ["a gap", "constructor(m: string, public id?: number, o?: ErrorOptions) { super(m, o); }", '"m"', "fixed"],
    ["a bare cause", "constructor(m: string, cause?: unknown) { super(m, { cause }); }", '"m"', "fixed"],
    [
      "one object",
      "constructor({ text, cause }: { text: string; cause?: unknown }) { super(text, { cause }); }",
      '{ text: "m" }',
      "fixed",
    ],
    ["a parent", "constructor(options?: ErrorOptions) { super(28, options); }", "", "fixed", "Base"],
    ["a shown cause", "toJSON() { return { cause: this.cause }; }", '"m"', "passUsedCause"],
    ["no cause", "constructor(m: string) { super(m); }", '"m"', "ownTakesNone"],
    ["a dropped cause", "constructor(m: string, o?: ErrorOptions) { super(m); }", '"m", { cause: e }', "dropped"],
  ])("%s", (_, members, values, outcome, parent = "Error") => {
    const declared = `${base}\nexport class DiskError extends ${parent} { ${members} }`;
    const made = `new DiskError(${values})`;
    const files = { "errors.ts": declared };
    const local = verdictOf(`${declared}\n${handler(made)}`);
    expect(local.map((each) => (each.fix ? "fixed" : (each.suggestions[0] ?? each.messageId)))).toEqual([outcome]);
    expect(verdictOf(imported(made), { files })).toEqual(local);
    expect(verdictOf(imported(made), { files, types: true })).toEqual(local);
  });
});

describe("two runs of --fix give a class a cause and pass it", () => {
  const declared = "export class DiskError extends Error { constructor(readonly disk: string) { super(disk); } }";
  const both = { ...rules, "exceptions/require-standard-constructor": "error" };
  it.each([
    ["a known target", { compilerOptions: { target: "es2022" } }, "lib.es2022.d.ts"],
    ["a target that cannot be read", { extends: "absent/tsconfig.json" }, "lib.es2020.d.ts"],
  ])("for %s", async (_, config, lib) => {
    const project = { "tsconfig.json": JSON.stringify(config) };
    const files = { "errors.ts": fix(declared, { filename: "errors.ts", rules: both, files: project }).output };
    const setup = { ts: true, rules: both, files: { ...project, ...files } };
    const { output, messages } = fix(imported('new DiskError("sda")'), setup);
    expect(messages).toEqual([]);
    expect(compilerErrors({ ...files, "main.ts": output }, { lib: [lib] })).toEqual([]);
    const check = `assert.throws(() => save(() => { throw 7; }), (error) => error.cause === 7 && !Object.keys(error).includes("cause"));`;
    await run(`${output}\n${check}`, { ts: true, files });
  });
});

it("reports a parent that takes no cause, and not its child", () => {
  const parent = "export class DiskError extends Error { constructor(m?: string) { super(m); } }";
  const child = `import { DiskError } from "./errors.js";
    export class FullError extends DiskError { constructor(m?: string) { super(m); } }`;
  const setup = { ts: true, rules: { "exceptions/require-standard-constructor": "error" } };
  expect(lint(parent, setup)).toHaveLength(1);
  expect(lint(child, { ...setup, files: { "errors.ts": parent } })).toEqual([]);
});

it("finds a class behind a barrel that also exports itself", () => {
  const files = {
    "errors.ts": 'export * from "./errors.js"; export * from "./disk.js";',
    "disk.ts": "export class DiskError extends Error {}",
  };
  expect(verdictOf(imported('new DiskError("m")'), { files })).toMatchObject([{ messageId: "missing" }]);
});
