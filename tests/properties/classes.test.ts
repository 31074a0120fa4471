import fc from "fast-check";
import { expect, it } from "vitest";
import plugin from "../../src/index.js";
import { compilerErrors } from "../support/compiler.js";
import { fix } from "../support/lint.js";
import { run } from "../support/run.js";
import { commentsIn, forSamples, outwardFormOf } from "./support.js";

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
  ["constructor(message«?: string») { super(); note(message); }", ['"a"', ""]],
  ["constructor(message = '', { code }«: { code?: number }» = {}) { super(message); note(code); }", ['"a"']],
  ["constructor(message = '', { code, ...rest }«: { code?: 1 }» = {}) { super(message); note(rest); }", ['"a"']],
  ["constructor(message«?: string») { super(message, {}); }", ['"a"']],
  ["/** @param {string} message */ constructor(message«: string») { super(message); }", ['"a"']],
  ["constructor(message«?: string») { super(`${new.target.name}: ${message}`); }", ['"a"']],
  ["constructor(message«?: string») { super(message); this.message += this.name; }", ['"a"']],
  ["constructor(m«?: string», o«?: any») { super(m, o); Object.assign(this, { code: o?.code }); }", ['"a"']],
  ["constructor(m«?: string», o«?: ErrorOptions») { super(m); this.cause = o?.cause; }", ['"a"']],
  ["constructor(m«?: string») { super(m); this.name = new.target.name; }", ['"a"']],
  ['constructor(m«?: string») { super(m); this.name = "CLASS"; }', ['"a"']],
  ["constructor(...parts«: [string]») { super(parts.join()); }", ['"a"']],
];

const errorClass = fc.record({
  word: fc.constantFrom(undefined, undefined, undefined, "Abort", "Timeout"),
  stem: fc.constantFrom("Error", "Error", "Exception", ""),
  shape: fc.constantFrom(...constructors),
  extendsPrevious: fc.boolean(),
  base: fc.constantFrom("Error", "Error", "Error", "RangeError"),
  member: fc.oneof(
    fc.constantFrom("", "size = note(3);", "size = 1\n", "describe() { return this.message; }"),
    fc.constantFrom(
      "",
      '«override »name = "CLASS";',
      'static { this.prototype.name = "CLASS"; }',
      '«override »get message() { return "own"; }',
      "toJSON() { return { name: this.name, cause: this.cause }; }",
    ),
  ),
  form: fc.constantFrom("class N", "export class N", "const N = class"),
  gap: fc.constantFrom(" ", "\n  "),
});

/** A module that defines the classes, and exports a function that makes each of them every way that it can be. */
function moduleOf(classes) {
  const makers = [];
  let previous;
  const definitions = classes.map(({ word, stem, shape, extendsPrevious, base, member, form, gap }, index) => {
    const name = (index === 0 && word ? word : `Fault${index}`) + stem;
    const parent = extendsPrevious && previous?.takesText ? previous : { name: base, calls: constructors[0][1] };
    const calls = shape[0] ? shape[1] : parent.calls;
    previous = { name, calls, takesText: calls[0] === '"a"' };
    makers.push(
      ...calls.map(
        (call) => `() => describe(new ${name}(${call}), (made) => made instanceof ${name}, ${call.includes(",")})`,
      ),
    );
    makers.push(
      `() => { try { throw 0; } catch { try { throw new ${name}(${calls[0]}); } catch (made) { return describe(made, () => true, true); } } }`,
    );
    const body = [member, shape[0]].join(gap).replaceAll("CLASS", name);
    return `${form.replace("N", name)} extends ${parent.name} {${gap}${body}${gap}};`;
  });
  return `
export const effects«: unknown[]» = [];
const options = "outer";
const note = (value«: unknown») => { effects.push(value); return 1; };
const describe = (made«: any», isOwn«: (made: unknown) => boolean», mayGiveCause = false) => ({ made, isOwn: isOwn(made), mayGiveCause });
${definitions.join("\n")}
export const makeAll = () => [${makers.join(",\n")}].map((make) => make());
`;
}

const modules = fc.array(errorClass, { minLength: 1, maxLength: 3 }).map(moduleOf);
const rules = plugin.configs.recommended.rules;

/** Another module, which also calls each exported class with arguments that it may not expect. */
const client = `
import * as errors from "./errors.js";
const { makeAll, effects, ...classes } = errors;
const calls = [[], ["b"], [404, "c"], ["b", { code: 5 }], ["b", { code: 5, cause: 6 }, { cause: 6 }]];
const attempt = (Kind, values) => {
  try { return [{ made: new Kind(...values), mayGiveCause: values.length > 1 }]; } catch { return []; }
};
export const made = makeAll();
export const seen = { effects: [...effects], exported: Object.keys(classes) };
export const others = Object.values(classes).flatMap((Kind) => calls.map((values) => attempt(Kind, values)));`;

async function behaviourOf(code) {
  return run(client, { files: { "errors.js": code } });
}

it("safe fixes keep what every call of an error class makes and does, as another module sees it", async () => {
  const changed = await forSamples(modules, 150, async (marked) => {
    const code = marked.replace(/«.*?»/g, "");
    const before = await behaviourOf(code).catch(() => fc.pre(false));
    const { output } = fix(code, { rules });
    const after = await behaviourOf(output);
    const pairs = [
      ...before.made.map((old, index) => [old, after.made[index]]),
      ...before.others.flatMap((made, index) => made.map((old) => [old, after.others[index][0]])),
    ];
    for (const [old, now] of pairs) {
      const factsOf = ({ made, isOwn }) => ({
        ...outwardFormOf(made, old.made),
        isOwn,
        isRange: made instanceof RangeError,
        hasCause: old.mayGiveCause || "cause" in made,
        hasEmptyCause: "cause" in made && made.cause === undefined && !("cause" in old.made),
      });
      expect(factsOf(now), output).toEqual(factsOf(old));
    }
    expect(after.seen, output).toEqual(before.seen);
    expect(commentsIn(output), output).toEqual(commentsIn(code));
    return output !== code;
  });
  expect(changed).toBeGreaterThan(75);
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
