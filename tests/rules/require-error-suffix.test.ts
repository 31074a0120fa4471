import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { applyFixes, lint } from "../support/lint.js";

const { accepts, reports } = casesFor("require-error-suffix");

const message = "`Timeout` is an error class, but is not named as one. End its name in `Error`, as in `TimeoutError`.";
const timeout = "class «Timeout» extends Error {}";

describe("private classes", () => {
  reports(
    "every reference, and nothing else of that name",
    `
    class «Timeout» extends Error { name = "Timeout"; static make() { return new Timeout(); } }
    /** @returns {Timeout} a Timeout */
    const make = () => Timeout.make();
    const kinds = { Timeout, other: { Timeout: 1 }.Timeout };`,
    {
      message,
      fix: "unsafe",
      output: `
      class TimeoutError extends Error { name = "TimeoutError"; static make() { return new TimeoutError(); } }
      /** @returns {TimeoutError} a Timeout */
      const make = () => TimeoutError.make();
      const kinds = { Timeout: TimeoutError, other: { Timeout: 1 }.Timeout };`,
      then: "assert.ok(make() instanceof kinds.Timeout); assert.equal(kinds.other, 1);",
    },
  );
  reports("a class in a constant", "const «Timeout» = class extends Error {};", {
    message,
    fix: "safe",
    then: 'assert.equal(TimeoutError.name, "TimeoutError");',
  });
  reports(
    "types and merged declarations",
    `interface Timeout { ms: number }\n${timeout}\nexport const ms = (e: Timeout, k: typeof Timeout) => e.ms + k.length;`,
    {
      message,
      fix: "safe",
      ts: true,
    },
  );
  reports(
    "a name that the file compares against",
    'class «Timeout» extends Error { name = "Timeout"; }\nconst is = (e) => e.name === "Timeout";',
    {
      message,
      fix: "unsafe",
      then: "assert.ok(is(new TimeoutError()));",
    },
  );
  reports("by the first of the suffixes", "class «TimeoutError» extends Error {}", {
    options: { suffixes: ["Exception", "Fault"] },
    uncovers: ["require-error-suffix"],
    message: "`Exception` or `Fault`",
    fix: "safe",
    then: "assert.ok(TimeoutException);",
  });
});

describe("what a rename may show", () => {
  const then = "assert.ok(TimeoutError);";
  const child = "\nclass «Timeout» extends BaseError {}";
  const base = (members) => `class BaseError extends Error { ${members} }${child}`;
  for (const code of [
    'class «Timeout» extends Error { name = "Timeout"; }',
    base("constructor() { super(); this.name = new.target.name; }"),
    base("constructor() { super(); this.code = this.constructor.name; }"),
    base("constructor() { super(`${new.target.name} occurred`); }"),
    base("static label() { return this.name; }"),
    `${timeout}\nconst label = Timeout.name;`,
    `${timeout}\nconst kinds = new Set([Timeout]);`,
    `${timeout}\nconst kindOf = (e) => e.constructor.name;`,
    'class «Timeout» extends Error { static is(e) { return e.name === "Timeout"; } }',
  ])
    reports(code, code, { message, fix: "unsafe", then });
  for (const code of [
    'class «Timeout» extends Error { name = "TimeoutError"; }',
    base('name = "BaseError";'),
    base("constructor() { super(); Error.captureStackTrace?.(this, this.constructor); }"),
    base("constructor() { super(); Object.setPrototypeOf(this, new.target.prototype); }"),
    "class «Timeout» extends Error { static of() { return new Timeout(); } }\nTimeout.of() instanceof Timeout;",
    `${timeout}\nexport class SlowError extends Timeout {}`,
  ])
    reports(code, code, { message, fix: "safe", then });
});

describe("many renames", () => {
  const rule = "exceptions/require-error-suffix";
  const lines = Array.from({ length: 15 }, (_, index) => `class Fault${index} extends Error {}`);
  const uses = lines.map((_, index) => `new Fault${index}();`).join(" ");

  it.each([
    [{}, []],
    [{ 3: `// eslint-disable-next-line ${rule} -- known by name\n$&` }, [3]],
    [{ 0: "$& // eslint-disable-line" }, [0]],
    [{ 2: `/* eslint-disable ${rule} */\n$&`, 4: "$&\n/* eslint-enable */" }, [2, 3, 4]],
    [{ 13: "/* eslint-disable */\n$&" }, [13, 14]],
    [{ 1: "$& // eslint-disable-line no-undef" }, []],
  ])("take one pass, and leave out what is turned off: %o", (comments, kept) => {
    const code = [...lines.map((line, index) => line.replace(/.+/, comments[index] ?? "$&")), uses].join("\n");
    const fixes = lint(code, { rules: { [rule]: "error" } }).flatMap(({ ruleId, fix }) => (ruleId ? fix : []));
    const renamed = code.replace(/Fault(\d+)/g, (name, index) => (kept.includes(+index) ? name : `${name}Error`));
    expect(applyFixes(code, fixes)).toBe(renamed);
  });
});

describe("exported classes", () => {
  const keepsBoth = {
    message,
    fix: "unsafe",
    then: "assert.ok(module.exports.TimeoutError); assert.equal(module.exports.Timeout, module.exports.TimeoutError);",
  };
  reports("a declaration", `export ${timeout}`, keepsBoth);
  reports("a specifier", `${timeout}\nexport { Timeout };`, keepsBoth);
  reports("CommonJS", `${timeout}\nmodule.exports = { Timeout };`, { ...keepsBoth, filename: "main.cjs" });
  reports("a default export", `export default ${timeout}`, {
    message,
    fix: "unsafe",
    then: 'assert.equal(exports.default.name, "TimeoutError");',
  });
  reports("a generic class that another file uses as a type", "export class «Timeout»<T> extends Error { data?: T; }", {
    message,
    fix: "unsafe",
    ts: true,
    files: { "user.ts": 'import { Timeout } from "./main.js"; export const e: Timeout<number> = new Timeout();' },
  });
  reports("a script's global", timeout, {
    message,
    fix: "unsafe",
    languageOptions: { sourceType: "script" },
    then: "assert.ok(TimeoutError);",
  });
});

describe("no fix", () => {
  reports("a name taken in an inner scope", `${timeout}\nfunction f(TimeoutError) { return new Timeout(); }`, {
    message,
  });
  reports("a name taken by a browser global", "class «Media» extends Error {}", { message: "`Media`" });
  reports("a name that eval may use", `${timeout}\neval(code);`, { message });
  reports("a member of a namespace", `namespace Net { export ${timeout} }`, { message, ts: true });
  reports("a class named by a property", "exports.Timeout = «class» extends Error {};", { message });
});

describe("other classes", () => {
  accepts("an anonymous class", "module.exports = class extends Error {};");
  accepts("an ambient class", "declare class Timeout extends Error {}", { ts: true });
  accepts("a local Error", "class Error {} class Timeout extends Error {}");
  accepts("a local parent that only sounds like one", "class FormError {} class Notice extends FormError {}");
  accepts("a circle", "class A extends B {} class B extends A {}");
  reports(
    "a parent known by its imported name",
    'import { HttpException as Base } from "./kit.js"; class «Timeout» extends Base {}',
    {
      message,
      fix: "unsafe",
      files: { "kit.js": "export class HttpException extends Error {}" },
      settings: { exceptions: { readImports: false } },
      then: "assert.ok(new TimeoutError() instanceof Error);",
    },
  );
});

reports("a class whose getter gives its name", 'class «Late» extends Error { get name() { return "Late"; } }', {
  message: "`Late`",
  fix: "unsafe",
  then: 'assert.equal(new LateError().name, "LateError");',
});

reports(
  "a name that is a key to look up",
  "class «Late» extends Error {} const status = { Late: 504 }; const of = (e) => status[e.name];",
  { message: "`Late`", fix: "unsafe", then: "assert.ok(LateError);" },
);

reports("a warning, whose rename is only suggested", "class «SlowWarning» extends Error {}", {
  message: "`SlowWarning`",
  fix: "guess",
  then: "assert.ok(SlowWarningError);",
});

accepts(
  "a polyfill",
  "class AggregateErrorShim extends Error { constructor(errors, message) { super(message); this.errors = errors; } }",
);
