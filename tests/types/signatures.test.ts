import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const cause = casesFor("require-cause");
const standard = casesFor("require-standard-constructor");

const wrap = (construction) => `import { DiskError } from "./errors.js";
export function save(step = () => {}) { try { step(); } catch (e) { throw ${construction}; } }`;
const marked = (values) => wrap(`«new DiskError»(${values})`);
const declared = (members, head = "") => ({
  "errors.d.ts": `${head} export class DiskError extends Error { ${members} }`,
});

/** Expects the arguments `before` to become `after`, and to compile. A declaration alone cannot show that to be safe. */
function passes(title, files, before, after, setup = {}) {
  const output = wrap(`new DiskError(${after})`);
  const fix = "errors.d.ts" in files ? "unsafe" : "safe";
  cause.reports(title, marked(before), { types: true, files, message: "loses `e`", fix, output, ...setup });
}

function cannotPass(title, files, values, message = "loses `e`", setup = {}) {
  cause.reports(`${title}, with only Object.assign to suggest`, marked(values), {
    types: true,
    files,
    message,
    fix: "guess",
    output: wrap(`Object.assign(new DiskError(${values}), { cause: e })`),
    others: [],
    ...setup,
  });
}

describe("options", () => {
  passes(
    "third",
    declared("constructor(m: string, free: number, options?: ErrorOptions);"),
    '"m", 0',
    '"m", 0, { cause: e }',
  );
  passes("first", declared("constructor(options?: ErrorOptions);"), "", "{ cause: e }");
  passes(
    "after a gap",
    declared("constructor(m: string, free?: number, o?: ErrorOptions);"),
    '"m"',
    '"m", undefined, { cause: e }',
  );
  passes(
    "with other keys",
    declared("constructor(m: string, o?: { path?: string } & ErrorOptions);"),
    '"m", { path: "/" }',
    '"m", { path: "/", cause: e }',
  );
  passes("or a text", declared("constructor(m: string, o?: string | ErrorOptions);"), '"m"', '"m", { cause: e }');
  passes(
    "that want an Error",
    declared("constructor(m: string, o?: { cause?: Error });"),
    '"m"',
    '"m", { cause: e as Error }',
  );
  passes(
    "of a generic class",
    { "errors.d.ts": "export class DiskError<T> extends Error { constructor(data: T, o?: ErrorOptions); }" },
    "1",
    "1, { cause: e }",
  );
  passes(
    "that are generic",
    {
      "errors.d.ts": "export class DiskError<O extends ErrorOptions> extends Error { constructor(m: string, o?: O); }",
    },
    '"m", {}',
    '"m", { cause: e }',
  );
  cannotPass(
    "with another key that is required",
    declared("constructor(m: string, o?: { path: string; cause?: unknown });"),
    '"m"',
  );
  cannotPass(
    "whose cause is of a narrower class",
    declared("constructor(m: string, o?: { cause?: DiskError });"),
    '"m"',
  );
  cannotPass(
    "whose default would be displaced",
    {
      "errors.ts":
        "export class DiskError extends Error { constructor(m: string, o: ErrorOptions & { retry?: boolean } = { retry: true }) { super(m, o); } }",
    },
    '"m"',
  );
  cannotPass("none", declared("constructor(m: string, free: number);"), '"m", 0', "takes no cause");
  cause.accepts("a cause that is passed", wrap('new DiskError("m", 0, { cause: e })'), {
    types: true,
    files: declared("constructor(m: string, free: number, o?: ErrorOptions);"),
  });
});

describe("a details object", () => {
  passes(
    "with a cause",
    declared("constructor(details: { code: string; cause?: unknown });"),
    '{ code: "X" }',
    '{ code: "X", cause: e }',
  );
  passes(
    "with an inner error",
    declared("constructor(m: string, o?: { originalError?: Error | null });"),
    '"m"',
    '"m", { originalError: e as Error }',
  );
  cannotPass(
    "of several shapes",
    declared('constructor(d: { kind: "a"; cause?: unknown } | { kind: "b" });'),
    '{ kind: "b" }',
  );
});

describe("a positional inner error", () => {
  passes("of any type", declared("constructor(m: string, inner?: unknown);"), '"m"', '"m", e');
  passes("that must be an Error", declared("constructor(m: string, why?: Error);"), '"m"', '"m", e as Error');
  cannotPass("data of any type", declared("constructor(m: string, payload?: unknown);"), '"m"');
  cannotPass("a text called cause", declared("constructor(m: string, cause?: string);"), '"m"');
  cannotPass(
    "an error in place of the message",
    declared("constructor(message: string | Error);"),
    '"m"',
    "takes no cause",
  );
  cause.reports("options of any type, with a guess", marked('"m"'), {
    types: true,
    files: declared("constructor(m: string, options?: any);"),
    message: "loses `e`",
    fix: "guess",
  });
  cannotPass("a list of errors", declared("constructor(m: string, ...causes: Error[]);"), '"m"');
  cause.accepts("one that is passed", wrap('new DiskError("m", e)'), {
    types: true,
    files: declared("constructor(m: string, inner?: unknown);"),
  });
});

describe("overloads", () => {
  const overloads = declared(
    "constructor(code: number); constructor(m: string); constructor(m: string, o: ErrorOptions);",
  );
  passes("the one that continues the call", overloads, '"m"', '"m", { cause: e }');
  cannotPass("none that continues the call", overloads, "28");
  passes(
    "after a gap",
    declared("constructor(); constructor(m?: string, o?: ErrorOptions);"),
    "",
    "undefined, { cause: e }",
  );
  cannotPass(
    "one that needs more",
    declared("constructor(m: string); constructor(m: string, free: number, o: ErrorOptions);"),
    '"m"',
  );
});

describe("inherited signatures", () => {
  passes("from the built-in", declared(""), '"m"', '"m", { cause: e }');
  passes("from the built-in, with no message", declared(""), "", "undefined, { cause: e }");
  passes(
    "from AggregateError",
    { "errors.ts": "export class DiskError extends AggregateError {}" },
    '[], "m"',
    '[], "m", { cause: e }',
  );
  passes(
    "from a generic grandparent",
    {
      "errors.d.ts":
        "declare class A<T> extends Error { constructor(data: T, o?: ErrorOptions); } declare class B extends A<number> {} export class DiskError extends B {}",
    },
    "1",
    "1, { cause: e }",
  );
  passes(
    "by a rest parameter",
    declared("constructor(...values: ConstructorParameters<typeof Error>);"),
    '"m"',
    '"m", { cause: e }',
  );
  passes(
    "by a rest parameter of any type",
    {
      "errors.ts":
        "export class DiskError extends Error { constructor(readonly free: number, ...rest: any[]) { super(...rest); } }",
    },
    '0, "m"',
    '0, "m", { cause: e }',
  );
  passes(
    "by a named rest parameter",
    declared("constructor(...values: [m: string, inner?: unknown]);"),
    '"m"',
    '"m", e',
  );
  passes(
    "through a mixin",
    {
      "errors.ts": `const tagged = <B extends new (...a: any[]) => Error>(Base: B) => class extends Base { tag = 1; };
      export class DiskError extends tagged(Error) {}`,
    },
    '"m"',
    '"m", { cause: e }',
    { fix: "guess", output: wrap('Object.assign(new DiskError("m"), { cause: e })') },
  );
});

describe("constructors in JavaScript", () => {
  const written = (code) => ({ "errors.js": `export class DiskError extends Error { ${code} }` });
  const setup = { filename: "main.js", then: "assert.throws(() => save(() => { throw 7; }), { cause: 7 });" };
  passes(
    "options that are passed on",
    written("constructor(m, free, o) { super(m, o); }"),
    '"m", 0',
    '"m", 0, { cause: e }',
    setup,
  );
  passes(
    "a key that is passed on",
    written("constructor(m, o = {}) { super(m, { cause: o.why }); }"),
    '"m"',
    '"m", { why: e }',
    setup,
  );
  passes(
    "destructured options",
    written("constructor(m, { cause } = {}) { super(m, { cause }); }"),
    '"m"',
    '"m", { cause: e }',
    setup,
  );
  passes("an assigned cause", written("constructor(m, why) { super(m); this.cause = why; }"), '"m"', '"m", e', {
    ...setup,
    fix: "guess",
  });
  passes("a rest parameter", written("constructor(...all) { super(...all); }"), '"m"', '"m", { cause: e }', setup);
  passes(
    "JSDoc",
    written("\n/** @param {string} m @param {ErrorOptions} [o] */\nconstructor(m, o) { super(m, o); }"),
    '"m"',
    '"m", { cause: e }',
    setup,
  );
  passes(
    "an inherited constructor",
    {
      "errors.js":
        "class A extends Error { constructor(m, free, o) { super(m, o); } } export class DiskError extends A {}",
    },
    '"m", 0',
    '"m", 0, { cause: e }',
    setup,
  );
  passes(
    "a rest of the options",
    written("constructor(m, { free, ...rest } = {}) { super(m, rest); }"),
    '"m"',
    '"m", { cause: e }',
    setup,
  );
  passes(
    "from TypeScript",
    written("constructor(m, { cause } = {}) { super(m, { cause }); }"),
    '"m"',
    '"m", { cause: e }',
  );
  for (const [members, values] of [
    ["constructor(m) { super(m); }", '"m"'],
    ["constructor(m, free) { super(`${m}: ${free}`); this.free = free; }", '"m", 0'],
  ]) {
    const message = "Give it one in errors.js";
    cause.reports(members, marked(values), { ...setup, types: true, files: written(members), message });
  }
  passes(
    "a gap that the constructor reads, as a suggestion",
    written("constructor(m, o) { super(m, o); this.path = o && o.path; }"),
    '"m"',
    '"m", { cause: e }',
    { ...setup, fix: "guess" },
  );
});

describe("a lib without ErrorOptions", () => {
  const old = { compilerOptions: { lib: ["lib.es2020.d.ts"] } };
  cannotPass("an inherited constructor", declared(""), '"m"', "The target has no `cause`", old);
  passes("a positional inner error", declared("constructor(m: string, inner?: unknown);"), '"m"', '"m", e', old);
  standard.reports(
    "a constructor, whose fix sets the property",
    "export class DiskError extends Error { «constructor»(m?: string) { super(m); } }",
    {
      types: true,
      message: "target has no `{ cause }` option",
      fix: "unsafe",
      ...old,
    },
  );
});

describe("an imported parent's constructor", () => {
  const child = (code) =>
    `import { DiskError } from "./errors.js";\nexport class FullError extends DiskError { ${code} }`;
  const mends = (title, members, before, after) =>
    standard.reports(title, child(`«constructor»${before}`), {
      types: true,
      files: declared(members),
      message: "`FullError`",
      fix: after ? "unsafe" : "none",
      output: after && child(`constructor${after}`),
    });
  mends(
    "options third",
    "constructor(message: string, code: number, o?: ErrorOptions);",
    "(m: string) { super(m, 28); }",
    '(m = "", options?: ErrorOptions) { super(m, 28, options); }',
  );
  mends(
    "a positional cause",
    "constructor(m?: string, inner?: unknown);",
    "(m?: string) { super(m); }",
    "(m?: string, options?: ErrorOptions) { super(m, options?.cause); }",
  );
  mends(
    "a positional Error",
    "constructor(m?: string, inner?: Error);",
    "(m?: string) { super(m); }",
    "(m?: string, options?: { cause?: Error }) { super(m, options?.cause); }",
  );
  mends(
    "a details object",
    "constructor(d: { code: number; cause?: unknown });",
    "(code: number) { super({ code }); }",
    "(code: number, options?: ErrorOptions) { super({ ...options, code }); }",
  );
  mends(
    "overloads, of which the call's takes no cause",
    "constructor(code: number); constructor(m: string, o?: ErrorOptions);",
    "(readonly code: number) { super(code); }",
  );
  mends(
    "an overload that requires its options",
    "constructor(m: string); constructor(m: string, o: ErrorOptions);",
    '(readonly free: number) { super("full"); }',
  );
  mends("a parent that takes no cause", "constructor(m?: string);", "(m?: string) { super(m); }");
  standard.accepts(
    "a DOMException under another name",
    child('constructor(m = "", init = {}) { super(m, "FullError"); }'),
    {
      types: true,
      files: { "errors.ts": "export class DiskError extends DOMException {}" },
      compilerOptions: { lib: ["lib.es2022.d.ts", "lib.webworker.d.ts"] },
    },
  );
  standard.accepts(
    "options that are passed on",
    child("constructor(m?: string, o?: ErrorOptions) { super(28, m, o); }"),
    {
      types: true,
      files: declared("constructor(code: number, m?: string, o?: ErrorOptions);"),
    },
  );
  standard.accepts(
    "options that are passed to a later overload",
    child('constructor(m = "", o?: ErrorOptions) { super(m, 28, o); }'),
    {
      types: true,
      files: declared(
        "constructor(m: string, o?: ErrorOptions); constructor(m: string, code: number, o?: ErrorOptions);",
      ),
    },
  );
});
