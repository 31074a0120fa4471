import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { lint } from "../support/lint.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("no-ignored-error-argument");

const maker = (call) => `function make(seat, reply, options) { return ${call}; }`;
const made = 'make("4F", { status: 409 })';

describe("the harm", () => {
  it.each(['"No seat %s", "4F"', '"No seat", { seat: "4F" }', '"No seat", new Error("4F")', '"No seat", {}, "4F"'])(
    "is that nothing in new Error(%s) holds the argument",
    async (list) => {
      const { error } = await run(`export const error = new Error(${list});`);
      const held = Object.getOwnPropertyNames(error).map((key) => error[key]);
      expect(held).toHaveLength(2);
      expect(held.join()).not.toContain("4F");
    },
  );
});

describe("a value", () => {
  for (const [call, expected] of [
    ['new Error("No seat", «seat»)', "No seat 4F"],
    ["new TypeError('It\\'s taken: ', «reply.status»)", "It's taken: 409"],
    ['Error("No seat", «404»)', "No seat 404"],
    ['new Error("taken", «`seat ${seat}`»)', "taken seat 4F"],
    ['new Error("No " + "seat", «JSON.stringify(reply)»)', 'No seat {"status":409}'],
    ['new Error("No `seat` ${x}", «seat»)', "No `seat` ${x} 4F"],
    ['new Error("Seat %s gave %d", «seat», reply.status)', "Seat 4F gave 409"],
    ["new Error(`Seat ${seat} gave %s`, «reply.status»)", "Seat 4F gave 409"],
    ['new Error("Seat %s", «seat.trim()»)', "Seat 4F"],
    ['new AggregateError([], "No seat", «seat»)', "No seat 4F"],
  ])
    reports(call, maker(call), {
      message: "ignores this argument",
      fix: "guess",
      then: `assert.equal(${made}.message, ${JSON.stringify(expected)});`,
    });
  reports("a dump, with no fix", maker('new Error("Got %j", «reply»)'), { message: "leaves `%j` as it is" });
  reports("a third argument", maker('new Error("No seat", options, «seat»)'), { message: "after its options" });
  reports("a forwarded code", "const make = (text, exitCode) => new Error(text, «exitCode»);", {
    message: "ignores this argument",
    fix: "guess",
    then: 'assert.equal(make("Ended with", 2).message, "Ended with 2");',
  });
  reports("a forwarded string", "const make = (text: string, id: string) => new Error(text, «id»);", {
    ts: true,
    message: "`… ${id}`",
    fix: "guess",
    then: 'assert.equal(make("No seat", "4F").message, "No seat 4F");',
  });
});

describe("an object with no cause", () => {
  const setup = { message: "reads only `cause`", fix: "guess", then: `assert.equal(${made}.seat, "4F");` };
  reports("written in place", maker('new Error("Taken", «{ seat }»,)'), setup);
  reports("in a constant", 'function make(seat) { const data = { seat }; return new Error("Taken", «data»); }', setup);
  accepts("that may be given one", 'const data = { seat }; if (inner) data.cause = inner; new Error("Taken", data);');
});

describe("an error", () => {
  reports(
    "of an error-first callback",
    'function load(read, done) { read((err) => done(new Error("No plan", «err»))); }',
    {
      message: "Pass `{ cause: err }`",
      fix: "unsafe",
      then: "const inner = new Error(); let got; load((back) => back(inner), (error) => (got = error)); assert.equal(got.cause, inner);",
      others: [
        {
          says: "into the message",
          then: 'let got; load((back) => back(new Error("gone")), (error) => (got = error)); assert.match(got.message, /gone/);',
        },
      ],
    },
  );

  it.each([
    ['throw new Error("No plan", fault)', "require-cause"],
    ['throw new Error("No plan: %s", fault.message)', "require-cause"],
    ['throw new Error("No plan", { inner: fault })', "require-cause"],
    ['throw new Error("No plan", [fault])', "no-ignored-error-argument"],
    ['throw new Error("No plan", fault.stack)', "no-ignored-error-argument"],
    ['return new Error("No plan", fault)', "no-ignored-error-argument"],
  ])("in a handler, %s has one report", (statement, rule) => {
    const messages = lint(`function load() { try { read(); } catch (fault) { ${statement}; } }`);
    expect(messages.map(({ ruleId }) => ruleId)).toEqual([`exceptions/${rule}`]);
  });
});

describe("what may be options", () => {
  for (const list of [
    "options",
    "this.errorOpts",
    "{ cause: reply }",
    "{ seat, ...options }",
    "{ [seat]: reply }",
    "{}",
    "undefined",
    "reply ? { cause: reply } : undefined",
    "reply && { cause: reply }",
    "causeOf(reply)",
    "...reply",
    "reply.fileName, reply.lineNumber",
  ])
    accepts(list, maker(`new Error("Taken", ${list})`));
  accepts("a forwarded parameter", "const make = (text, more) => new Error(text, more);");
  accepts("a parameter that is annotated so", 'const make = (more?: ErrorOptions) => new Error("Taken", more);', {
    ts: true,
  });
  accepts("the message of an AggregateError", maker('new AggregateError(reply, "Taken")'));
  accepts("a local class called Error", `import Error from "./error.js"; ${maker('new Error("Taken", seat)')}`);
});

describe("subclasses", () => {
  const setup = { message: "`SeatError` ignores", fix: "guess", then: `assert.equal(${made}.message, "Taken 4F");` };
  const use = maker('new SeatError("Taken", «seat»)');
  const plain = "export class SeatError extends RangeError {}";
  const own = "export class SeatError extends Error { constructor(text, seat) { super(text); this.seat = seat; } }";
  const imported = (code) => ({ types: true, files: { "seat.ts": code } });
  const load = 'import { SeatError } from "./seat.js";';
  reports("with no constructor", plain + use, setup);
  reports("in another file, with types", load + use, { ...imported(plain), ...setup });
  accepts("with a constructor", own + use.replace(/[«»]/g, ""));
  accepts("with one in another file", load + use.replace(/[«»]/g, ""), imported(own));
  accepts("out of sight", load + use.replace(/[«»]/g, ""));
});

describe("with types", () => {
  accepts(
    "options under any name",
    'type Why = { cause: unknown }; export const make = (why: Why) => new Error("Taken", why);',
    { types: true },
  );
  reports("an error under any name", 'export const make = (why: RangeError) => new Error("Taken", «why»);', {
    types: true,
    message: "Pass `{ cause: why }`",
    fix: "unsafe",
  });
});

reports(
  "a message in the place of an AggregateError's members",
  'const make = (all) => new AggregateError(«"no mirror"», all);',
  {
    message: "split into letters",
    fix: "guess",
    then: 'assert.deepEqual([make([7]).errors, make([7]).message], [[7], "no mirror"]); assert.equal(new AggregateError("no").errors[0], "n");',
  },
);
