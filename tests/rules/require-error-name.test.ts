import { describe, expect, it } from "vitest";
import { casesFor, dedent } from "../support/cases.js";
import { compilerErrors } from "../support/compiler.js";
import { fix } from "../support/lint.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("require-error-name");

const message = "Instances of `SeatError` print as";
const then = 'assert.equal(String(new SeatError("taken")), "SeatError: taken");';
const unsafe = { message, fix: "unsafe", then };
const seat = "class «SeatError» extends TripError {}";
const trip = (body) => `class TripError extends Error { ${body} }\n`;
const withConstructor = (code) => trip(`constructor(message, extra) { super(message); ${code} }`);

describe("under a built-in", () => {
  reports("an empty class", "class «SeatError» extends Error {}", {
    message: "Instances of `SeatError` print as `Error`, so logs cannot tell them apart. Give the class its own",
    fix: "unsafe",
    output: 'class SeatError extends Error {\n  name = "SeatError";\n}',
    then,
  });
  reports("in the file's style", "class «SeatError» extends Error {\r\n\trow = 'A' // aisle\r\n\tseat = 1\r\n}", {
    ...unsafe,
    output: "class SeatError extends Error {\r\n\trow = 'A' // aisle\r\n\tseat = 1\r\n\tname = 'SeatError'\r\n}",
  });
  reports("a class on one line", "const «SeatError» = class extends Error { row = 1 };", unsafe);
  reports("a static name", 'class «SeatError» extends Error { static name = "Seat"; }', unsafe);
  reports(
    "the usual boilerplate",
    `
    class «SeatError» extends Error {
      constructor(message) {
        super(message);
        Object.setPrototypeOf(this, SeatError.prototype);
        Error.captureStackTrace?.(this, SeatError);
        stamp(this);
      }
    }
    function stamp(error) { error.at = 0; }`,
    unsafe,
  );
  reports("before ES2022", "export class «SeatError» extends Error {} // full\n[1].map(String)", {
    ...unsafe,
    languageOptions: { ecmaVersion: 2020 },
    output: 'export class SeatError extends Error {} // full\nSeatError.prototype.name = "SeatError";\n[1].map(String)',
  });
  reports(
    "a constant before ES2022",
    "function kind() { const «SeatError» = class extends Error {}\n  return SeatError }",
    {
      ...unsafe,
      languageOptions: { ecmaVersion: 2020 },
      then: 'assert.equal(new (kind())().name, "SeatError");',
    },
  );
  reports("checked JavaScript", "export class «SeatError» extends Error {}", {
    ...unsafe,
    types: true,
    filename: "main.js",
    compilerOptions: { checkJs: true },
  });
  reports("an anonymous class, with no fix", "module.exports = «class» extends Error {};", { message: "this class" });
});

describe("subclasses keep their names", () => {
  reports(
    "by getter, prototype and field",
    `
    export class «SeatError»<T> extends Error { seat?: T; }
    class AError extends SeatError<1> { override get name() { return "AError"; } }
    class BError extends SeatError<1> { static { this.prototype.name = "BError"; } }
    class CError extends SeatError<1> { override readonly name = "CError"; }`,
    {
      ...unsafe,
      ts: true,
      then: 'assert.equal([AError, BError, CError].map((Kind) => new Kind().name).join(), "AError,BError,CError");',
    },
  );
  reports("a chain with no names", `class «TripError» extends Error {}\n${seat}`, { ...unsafe, message: "`Error`" });
});

describe("under a class with a fixed name", () => {
  reports("a field", trip('name = "TripError";') + seat, { ...unsafe, message: "print as `TripError`" });
  reports("a field, in TypeScript", trip('override readonly name: string = "TripError";') + seat, {
    ...unsafe,
    ts: true,
  });
  reports("a getter", trip('get name() { return "TripError"; }') + seat, unsafe);
  reports("a getter, in TypeScript", trip('override get name() { return "TripError"; }') + seat, {
    ...unsafe,
    ts: true,
  });
  reports("the class's own name", withConstructor("this.name = TripError.name;") + seat, unsafe);
  reports("a prototype", `${trip("")}TripError.prototype.name = "TripError";\n${seat}`, unsafe);
  for (const [title, head] of [
    ["a field", 'override name = "TripError";'],
    ["a getter", 'override get name() { return "TripError"; }'],
  ]) {
    reports(
      `${title}, in checked JavaScript`,
      `export ${trip(`\n${head.replace("override", "/** @override */")}`)}class «SeatError» extends TripError {\n}`,
      {
        ...unsafe,
        types: true,
        filename: "main.js",
        compilerOptions: { checkJs: true },
      },
    );
  }
  reports(
    "a constructor",
    `${withConstructor('this.name = "TripError";')}class «SeatError» extends TripError { constructor(m) { super(m) } }`,
    { ...unsafe, languageOptions: { ecmaVersion: 2018 } },
  );
  reports(
    "a fixed name that hides a dynamic one",
    `class AppError extends Error { name = this.constructor.name; }\nclass TripError extends AppError { name = "TripError"; }\n${seat}`,
    unsafe,
  );
});

describe("as people write it", () => {
  const writes = (title, before, after, rest = "", setup = {}) =>
    reports(title, `class «SeatError» extends Error { ${before} } void 0;`, {
      ...unsafe,
      output: `class SeatError extends Error { ${after} }${rest} void 0;`,
      ...setup,
    });
  writes("in a constructor", "constructor(m) { super(m); }", 'constructor(m) { super(m); this.name = "SeatError"; }');
  writes("in a field", "m() {}", 'm() {} name = "SeatError";');
  writes("in a field, in TypeScript", "m() {}", 'm() {} override name = "SeatError";', "", { ts: true });
  writes("on the prototype, before ES2022", "m() {}", "m() {}", ' SeatError.prototype.name = "SeatError";', {
    languageOptions: { ecmaVersion: 2020 },
  });
  reports(
    "on the prototype, above a subclass that is named on its own",
    'class «SeatError» extends Error {}\nclass RowError extends SeatError {}\nRowError.prototype.name = "Row";',
    { ...unsafe, then: `${then} assert.equal(new RowError().name, "Row");` },
  );
});

describe("no fix where another name would not compile or would throw", () => {
  const ts = { message, ts: true };
  reports("readonly", trip('override readonly name = "TripError";') + seat, ts);
  reports("a literal type", trip('override name: "TripError" = "TripError";') + seat, ts);
  reports("a const getter", trip('override get name() { return "TripError" as const; }') + seat, ts);
  reports("a type with no value", 'class «SeatError» extends Error { declare readonly name: "SeatError"; }', ts);
  reports(
    "a merged interface",
    "interface SeatError { readonly name: string }\nclass «SeatError» extends Error {}",
    ts,
  );
  reports("a descriptor", withConstructor('Object.defineProperty(this, "name", { value: "TripError" });') + seat, {
    message,
  });
  reports("a frozen instance", withConstructor('this.name = "TripError"; Object.freeze(this);') + seat, { message });
});

describe("copied names", () => {
  const first = trip('name = "TripError";');
  reports("a sibling's", `${first}class SeatError extends Error { name = «"TripError"»; }`, {
    message: "Instances of `SeatError` print as `TripError`, which is another class in this file.",
    fix: "unsafe",
    then,
  });
  reports("a sibling's, read from it", `${first}class SeatError extends Error { name = «TripError.name»; }`, {
    message,
  });
  accepts("the parent's, kept on purpose", `${first}class SeatError extends TripError { name = "TripError"; }`);
  accepts("a name that is no class's", 'class CancelledError extends Error { name = "AbortError"; }');
});

describe("not reported", () => {
  const child = "class SeatError extends TripError {}";
  for (const code of [
    "this.name = new.target.name;",
    "this.name = this.constructor.name;",
    "const { name } = this.constructor; this.name = name;",
    "const { name } = new.target; this.name = name;",
    'this.name = extra ?? "TripError";',
    "this.name = extra.name;",
    "Object.assign(this, extra);",
    'Object.defineProperty(this, "name", { value: new.target.name });',
    'Object.defineProperty(this, "name", { get() { return this.constructor.name; } });',
    "const self = this; self.name = new.target.name;",
    "brand(this);",
  ])
    accepts(`a parent that runs ${code}`, withConstructor(code) + child);
  accepts("a dynamic getter", trip("get name() { return this.constructor.name; }") + child);
  accepts("a method that sets it", trip("init() { this.name = this.constructor.name; }") + child);
  accepts("a parameter property", trip("constructor(override name: string) { super(); }") + child, { ts: true });
  accepts("an unseen parent", `import { TripError } from "./trip.js";\n${child}`);
  accepts("a DOMException", 'class StopError extends DOMException { constructor() { super("", "AbortError"); } }');
  accepts(
    "abstract and ambient classes",
    "abstract class AError extends Error {} declare class BError extends Error {}",
    { ts: true },
  );
  accepts("a decorated class", "@named class SeatError extends Error {}", { ts: true });
  accepts("a class that a helper prepares", "class SeatError extends Error {}\nnameClass(SeatError);");
  accepts("classes named in a loop", `${trip("")}for (const Kind of [TripError]) Kind.prototype.name = Kind.name;`);
  accepts("a class that is no error", "class Seat extends Place {}");
});

describe("with types", () => {
  const code = (name) => `import { TripError } from "./trip.js";\nclass ${name} extends TripError {}`;
  const parent = (body, rest = "") => ({ types: true, files: { "trip.ts": `export ${trip(body)}${rest}` } });
  for (const body of [
    "",
    'override name = "TripError";',
    'override get name(): string { return "TripError"; }',
    'static { this.prototype.name = "TripError"; }',
    'constructor(m: string) { super(m); this.name = "TripError"; Object.setPrototypeOf(this, new.target.prototype); }',
  ])
    reports(`an imported parent { ${body} }`, code("«SeatError»"), { ...unsafe, ...parent(body) });
  reports("a parent with a literal type", code("«SeatError»"), {
    message,
    ...parent('override readonly name = "TripError";'),
  });
  reports("a parent whose file tests the name", code("«SeatError»"), {
    ...unsafe,
    fix: "unsafe",
    ...parent('override name = "TripError";', 'export const is = (e: Error) => e.name === "TripError";'),
  });
  for (const body of [
    "constructor() { super(); this.name = new.target.name; }",
    "constructor(override name: string) { super(); }",
    "constructor(data: object) { super(); Object.assign(this, data); }",
  ])
    accepts(`an imported parent { ${body} }`, code("SeatError"), parent(body));
  accepts("a parent in a declaration file", code("SeatError"), {
    types: true,
    files: { "trip.d.ts": "export class TripError extends Error {}" },
  });
});

describe("with the other fixes of `recommended`", () => {
  it.each([{ ts: true }, {}])("settles on the final names, %o", async (setup) => {
    const type = setup.ts ? ": string" : "";
    const code = dedent(`
      class TripException extends Error {
        constructor(message${type}) {
          super(message);
        }
      }
      class Overbooked extends TripException {}
      class Late extends Overbooked {}
      export const all = [new TripException("a"), new Overbooked("b"), new Late("c")];`);
    const { output, messages } = fix(code, { ...setup, fixes: "all" });
    expect(messages).toEqual([]);
    expect((await run(output)).all.map(String)).toEqual(["TripError: a", "OverbookedError: b", "LateError: c"]);
    if (setup.ts) expect(compilerErrors({ "main.ts": output })).toEqual([]);
  });

  it("renames first, where a handler above the class is fixed too", async () => {
    const { output, messages } = fix(
      `
      export function book(step) { try { step(); } catch { throw new Late("a"); } }
      class TripError extends Error {}
      class Late extends TripError {}`,
      { fixes: "all" },
    );
    expect(messages).toEqual([]);
    const { book } = await run(output);
    expect(() => book(null)).toThrow(expect.objectContaining({ name: "LateError", cause: expect.any(TypeError) }));
  });

  it("does not add up to a name that the platform gives a meaning", async () => {
    const { output } = fix("class Abort extends Error {}\nexport const made = new Abort();");
    expect((await run(output)).made.name).toBe("Error");
  });
});

reports(
  "a class above a getter that a field would hide",
  'class AError extends Error { name = "AError"; } class «BError» extends AError {} class CError extends BError { constructor() { super(); delete this.name; } get name() { return "AError"; } }',
  { message: "print as `AError`" },
);

reports("a half-typed class, with no fix", "export class «SeatError» extends Error await {}", {
  message: "print as",
  ts: true,
});
