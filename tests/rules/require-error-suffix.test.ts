import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("require-error-suffix");

const message = "`Timeout` is an error class, but is not named as one. End its name in `Error`.";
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
      fix: "safe",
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
    message: "`Exception` or `Fault`",
    fix: "safe",
    then: "assert.ok(TimeoutException);",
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
      fix: "safe",
      files: { "kit.js": "export class HttpException extends Error {}" },
      then: "assert.ok(new TimeoutError() instanceof Error);",
    },
  );
});

reports("a class whose getter gives its name", 'class «Late» extends Error { get name() { return "Late"; } }', {
  message: "`Late`",
  fix: "safe",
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
