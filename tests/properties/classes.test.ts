import fc from "fast-check";
import { expect, it } from "vitest";
import plugin from "../../src/index.js";
import { compilerErrors } from "../support/compiler.js";
import { fix } from "../support/lint.js";
import { run } from "../support/run.js";
import { commentsIn, forSamples } from "./support.js";

/** Each constructor with the argument lists that fit it. Annotations are in «», and left out for JavaScript. */
const constructors = [
  ["", ['"a"', "", '"a", { cause: 1 }']],
  ['constructor() { super("fixed"); }', [""]],
  ["constructor() { super(`at ${note(1)}`); note(2); }", [""]],
  ["constructor() { note(1); super(`at ${note(2)}`); }", [""]],
  ["constructor(message«: string») { super(message); }", ['"a"', '""']],
  ["constructor(message«: string» /* aside */) { super(message.trim()) // remark\n}", ['" a "']],
  ['constructor(message«?: string») { super(message ?? "none"); }', ["", '"a"']],
  ['constructor(message = "usual", options«?: ErrorOptions») { super(message); note(message); }', ["", '"a", {}']],
  ["constructor(message«: string», cause«?: unknown») { super(message); note(message); }", ['"a"', '"a", 2']],
  ["constructor(code«: number») { super(`code ${code}`); Object.assign(this, { code }); }", ["4"]],
  ['constructor(\n  options«: number»,\n) {\n  super("n" + options,);\n}', ["4"]],
  ["constructor({ text }«: { text: string }») { super(text); }", ['{ text: "a" }']],
  ["constructor(message«: string») { super(message); note(options); }", ['"a"']],
  ["constructor(...parts«: [string]») { super(parts.join()); }", ['"a"']],
];

const errorClass = fc.record({
  stem: fc.constantFrom("Error", "Error", "Exception", ""),
  shape: fc.constantFrom(...constructors),
  extendsPrevious: fc.boolean(),
  base: fc.constantFrom("Error", "RangeError"),
  member: fc.constantFrom("", "size = note(3);", "size = 1\n", "describe() { return this.message; }"),
  form: fc.constantFrom("class N", "export class N", "const N = class"),
  gap: fc.constantFrom(" ", "\n  "),
});

/** A module that defines the classes, and exports a function that makes each of them every way that it can be. */
function moduleOf(classes) {
  const makers = [];
  let previous;
  const definitions = classes.map(({ stem, shape, extendsPrevious, base, member, form, gap }, index) => {
    const name = `Fault${index}${stem}`;
    const parent = extendsPrevious && previous?.takesText ? previous : { name: base, calls: constructors[0][1] };
    const calls = shape[0] ? shape[1] : parent.calls;
    previous = { name, calls, takesText: calls[0] === '"a"' };
    makers.push(...calls.map((call) => `() => describe(new ${name}(${call}), ${name})`));
    makers.push(
      `() => { try { throw 0; } catch { try { throw new ${name}(${calls[0]}); } catch (made) { return describe(made, ${name}); } } }`,
    );
    return `${form.replace("N", name)} extends ${parent.name} {${gap}${member}${gap}${shape[0]}${gap}};`;
  });
  return `
export const effects«: unknown[]» = [];
const options = "outer";
const note = (value«: unknown») => { effects.push(value); return 1; };
const describe = (made«: any», kind«: unknown») =>
  [made.constructor === kind, made instanceof RangeError, made.message, made.code, made.size];
${definitions.join("\n")}
export const makeAll = () => [${makers.join(",\n")}].map((make) => make());
`;
}

const modules = fc.array(errorClass, { minLength: 1, maxLength: 3 }).map(moduleOf);
const rules = plugin.configs.recommended.rules;

async function behaviourOf(code) {
  const { makeAll, effects, ...exported } = await run(code);
  return { made: makeAll(), effects, exported: Object.keys(exported) };
}

it("safe fixes keep what every existing call of an error class makes and does", async () => {
  const changed = await forSamples(modules, 120, async (marked) => {
    const code = marked.replace(/«.*?»/g, "");
    const { output } = fix(code, { rules });
    expect(await behaviourOf(output), output).toEqual(await behaviourOf(code));
    expect(commentsIn(output), output).toEqual(commentsIn(code));
    return output !== code;
  });
  expect(changed).toBeGreaterThan(100);
});

it.each([
  ["without types", { ts: true }],
  ["with types", { types: true }],
])("all fixes of error classes compile, %s", async (_, setup) => {
  await forSamples(modules, 25, (marked) => {
    const code = marked.replace(/[«»]/g, "");
    const before = compilerErrors({ "main.ts": code });
    fc.pre(before.length === 0);
    const { output } = fix(code, { ...setup, rules: plugin.configs.all.rules, fixes: "all" });
    expect(compilerErrors({ "main.ts": output }), output).toEqual([]);
  });
});
