import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { fix } from "../support/lint.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("require-standard-constructor");

const classWith = (members, parent = "Error") => `class AError extends ${parent} { ${members} }`;
const marked = (members, parent) => classWith(members.replace(/constructor(?=\([^;]*\{ )/, "«constructor»"), parent);
const allShapes = `
  new AError();
  assert.equal(new AError("x").message, "x");
  assert.ok(!("cause" in new AError("x")));
  assert.equal(new AError("x", { cause: 7 }).cause, 7);
`;

function mends(before, after, message, setup = {}) {
  reports(before, marked(before), { message, fix: "safe", output: classWith(after), then: allShapes, ...setup });
}

describe("JavaScript", () => {
  const noCause = "Callers cannot give `AError` a cause";
  mends(
    "constructor(message) { super(message); }",
    "constructor(message, options) { super(message, options); }",
    noCause,
  );
  mends("constructor() { super(); }", "constructor(message, options) { super(message, options); }", noCause);
  mends(
    'constructor() { super("off"); }',
    'constructor(message = "off", options) { super(message, options); }',
    noCause,
  );
  mends(
    "constructor(message, opts) { super(message); this.id = opts?.id; }",
    "constructor(message, opts) { super(message, opts); this.id = opts?.id; }",
    "The chain of causes breaks at `AError`: `opts` never becomes its `cause`.",
  );
  mends(
    "constructor(message, options) { super(); }",
    "constructor(message, options) { super(message, options); }",
    "never becomes its `cause`",
  );
  mends(
    'constructor(message, options) { super("off", options); }',
    'constructor(message = "off", options) { super(message, options); }',
    "A message given to `AError` is lost",
  );
  mends(
    "constructor(message, { cause }) { super(message, { cause }); }",
    "constructor(message, { cause } = {}) { super(message, { cause }); }",
    "without an options object",
    { then: 'new AError(); assert.equal(new AError("x", { cause: 7 }).cause, 7);' },
  );
  mends(
    "constructor(message, o) { super(message.trim(), o); }",
    'constructor(message = "", o) { super(message.trim(), o); }',
    "without a message. Make `message` optional: `message?`",
  );
  mends(
    "constructor(message) { const options = {}; super(message); }",
    "constructor(message, errorOptions) { const options = {}; super(message, errorOptions); }",
    noCause,
  );
  mends(
    "constructor(message, inner) { super(message); this.inner = inner; }",
    "constructor(message, inner) { super(message, inner === undefined ? undefined : { cause: inner }); this.inner = inner; }",
    "`inner` never becomes its `cause`",
    { then: 'assert.equal(new AError("x", 7).cause, 7); assert.ok(!("cause" in new AError("x")));' },
  );
  mends("constructor(id) { super(`no ${id}`); }", "constructor(id, options) { super(`no ${id}`, options); }", noCause, {
    then: 'assert.equal(new AError(1).message, "no 1"); assert.equal(new AError(1, { cause: 7 }).cause, 7);',
  });
  reports("an AggregateError", marked("constructor(errors) { super(errors); }", "AggregateError"), {
    message: noCause,
    fix: "safe",
    then: "assert.equal(new AError([], { cause: 7 }).cause, 7);",
  });
  reports(
    "a parent and its child, in turn",
    `class BaseError extends Error { «constructor»(message, id) { super(message); this.id = id; } }\nclass AError extends BaseError { constructor(message) { super(message, 4); } }`,
    { message: "a cause", fix: "safe", then: `${allShapes} assert.equal(new AError().id, 4);` },
  );
  reports(
    "a call that already passes something",
    `${marked('constructor() { super("off"); }')}\nconst made = new AError(404);`,
    {
      message: noCause,
      fix: "unsafe",
      then: allShapes,
    },
  );
  reports("a checked file", `// @ts-check\n${marked('constructor() { super("off"); }')}`, {
    message: noCause,
    fix: "safe",
    compilerOptions: { checkJs: true },
    then: allShapes,
  });
  reports("options with no message before them", marked('constructor(options) { super("off", options); }'), {
    message: "a message",
  });
  reports("two calls of super", marked("constructor(m) { if (m) super(m); else super(); }"), { message: noCause });
  reports("a target before ES2022", marked("constructor(m) { super(m); }"), {
    message: "this project's target has no `{ cause }` option. Define `this.cause`",
    languageOptions: { ecmaVersion: 2020 },
    fix: "unsafe",
    output: classWith(
      'constructor(m, options) { super(m); if (options?.cause !== undefined) Object.defineProperty(this, "cause", { value: options.cause, writable: true, configurable: true }); }',
    ),
    then: allShapes,
  });
  reports("a Node without object spread", marked("constructor(m) { super(m, { id: 1 }); }"), {
    message: noCause,
    files: { "package.json": { engines: { node: ">=6" } } },
  });
  reports("a target before ES2020", marked("constructor(m) { super(m); }"), {
    message: "target has no",
    languageOptions: { ecmaVersion: 2018 },
    fix: "unsafe",
    then: allShapes,
  });

  for (const members of [
    "",
    "constructor() { super(...arguments); }",
    "constructor(id, ...rest) { super(...rest); }",
    "constructor(a, b) { super(a, b); }",
    "constructor(text, cause) { super(); this.message = text; this.cause = cause; }",
    "constructor({ message, cause } = {}) { super(message, { cause }); }",
    "constructor(message, { id, ...rest } = {}) { super(message, rest); }",
    "constructor(message, o = {}) { const { cause } = o; super(message, cause ? { cause } : undefined); }",
    "constructor(message, o) { super(message, o); this.id = o.id; }",
    "constructor(message, details) { super(message); Object.assign(this, details); }",
    "constructor(message, o) { super(message, pick(o)); }",
  ]) {
    accepts(members || "no constructor", classWith(members));
  }
  accepts("a parent that cannot be seen", classWith("constructor(id) { super(id); }", "KitError"));
  reports(
    "only the parent, where the child passes its options on",
    `class BaseError extends Error { «constructor»(message) { super(message); } }\n${classWith("constructor(message, options) { super(message, options); }", "BaseError")}`,
    { message: "`BaseError`", fix: "safe", then: allShapes },
  );
});

describe("TypeScript", () => {
  const ts = { ts: true };
  mends(
    "constructor(message: string) { super(message); }",
    "constructor(message?: string, options?: ErrorOptions) { super(message, options); }",
    "a cause",
    ts,
  );
  mends(
    "constructor(message: string, options: ErrorOptions) { super(message.trim(), options); }",
    'constructor(message = "", options?: ErrorOptions) { super(message.trim(), options); }',
    "without a message",
    ts,
  );
  mends(
    "constructor(override readonly message: string) { super(message); }",
    'constructor(override readonly message: string = "", options?: ErrorOptions) { super(message, options); }',
    "a cause",
    { ...ts, fix: "unsafe" },
  );
  mends(
    "id; constructor(message?: string, options?: { id?: number }) { super(message); this.id = options?.id; }",
    "id; constructor(message?: string, options?: { id?: number; cause?: unknown }) { super(message, options); this.id = options?.id; }",
    "never becomes its `cause`",
    ts,
  );
  reports(
    "overloads",
    classWith("constructor(); constructor(message: string); «constructor»(message?: string) { super(message); }"),
    {
      ...ts,
      message: "a cause",
      fix: "safe",
      output: classWith(
        "constructor(); constructor(message: string, options?: ErrorOptions); constructor(message?: string, options?: ErrorOptions) { super(message, options); }",
      ),
    },
  );
  reports(
    "a parent that wants a message and an Error",
    `class BaseError extends Error { constructor(readonly id: number, message: string, o?: { cause?: Error }) { super(message, o); } }\n${marked("constructor(message: string) { super(4, message); }", "BaseError")}`,
    { ...ts, message: "a cause", fix: "safe", then: allShapes },
  );

  for (const members of [
    "private constructor(message: string) { super(message); }",
    "protected constructor(message: string) { super(message); }",
    "constructor(message: string, cause: Error) { super(message, { cause }); }",
    "constructor(message?: string, override readonly cause?: unknown) { super(message); }",
    "constructor(readonly code: string, options?: ErrorOptions) { super(code, options); }",
    "constructor(message: string, options: { id: number; cause?: unknown }) { super(message, options); }",
  ]) {
    accepts(members, classWith(members), ts);
  }
  accepts("an ambient class", `declare ${classWith("constructor(message: string);")}`, ts);
});

describe("an inner error where options are wanted", () => {
  const mended = {
    message: "`inner` never becomes its `cause`",
    fix: "safe",
    then: 'const first = new Error("a"); assert.equal(new AError("b", first).cause, first);',
  };
  reports(
    "the .NET habit",
    "class AError extends Error { «constructor»(message, inner) { super(message, inner); } }",
    mended,
  );
  reports(
    "the same, typed",
    "class AError extends Error { «constructor»(message?: string, inner?: Error) { super(message, inner); } }",
    { ...mended, ts: true },
  );
  reports(
    "a cause taken out of the options",
    "class AError extends Error { «constructor»(message, options) { super(message, options?.cause); } }",
    { message: "`options` never becomes" },
  );
  accepts(
    "options under a misleading name",
    "class AError extends Error { constructor(message?: string, cause?: ErrorOptions) { super(message, cause); } }",
    { ts: true },
  );
});

describe("callers that a fix could upset", () => {
  const shows = (text) => ({ message: /message|cause/, fix: "unsafe", then: `assert.equal(made.message, "${text}");` });
  reports(
    "an ignored message",
    'class AError extends Error { «constructor»(message) { super("Denied"); } } const made = new AError("secret");',
    shows("secret"),
  );
  reports(
    "one that a subclass passes",
    'class AError extends Error { «constructor»() { super("Gone"); } } class BError extends AError { constructor(...all) { super(...all); } } const made = new BError("7");',
    shows("7"),
  );
  reports(
    "a named constructor type",
    "export class AError extends Error { «constructor»(message: string) { super(message); } } export type Kind = typeof AError;",
    { message: "a cause", fix: "unsafe", ts: true },
  );
});

describe("calls that cannot be seen", () => {
  const unsafe = { message: /message|cause/, fix: "unsafe", then: "assert.ok(new AError());" };
  const fixed = marked('constructor() { super("off"); }');
  const child = marked("constructor(m) { super(m); }", "BaseError");
  const base = (code) => `class BaseError extends Error { constructor(m, o) { super(m, o); ${code} } }\n`;
  reports("an export", `export ${fixed}`, unsafe);
  reports("an export with no message yet", `export ${marked("constructor(message) { super(); }")}`, unsafe);
  reports("an exported subclass", `${fixed}\nexport class BError extends AError {}`, unsafe);
  reports("a class that is passed on", `${fixed}\nnew Set().add(AError);`, unsafe);
  reports("a factory", marked('constructor() { super("off"); } static of(id) { return new this(id); }'), unsafe);
  reports("a copy of any error", `${fixed}\nconst copy = (error) => new error.constructor(error.code);`, unsafe);
  reports(
    "options that may be undefined, and are kept",
    marked('given; constructor(message = "", o: ErrorOptions | undefined) { super(message, o); this.given = o; }'),
    { ...unsafe, message: "without an options object", ts: true },
  );
  reports("a subclass's message getter", `${fixed}\nclass BError extends AError { get message() {} }`, unsafe);
  reports("a parent that reads other options", `${base("this.status = o?.status;")}export ${child}`, unsafe);
  reports(
    "a cause that JSON shows",
    `export ${marked("constructor(m) { super(m); } toJSON() { return { why: this.cause }; }")}`,
    unsafe,
  );
  reports("a parent that only hands them on", `${base("")}export ${child}`, {
    ...unsafe,
    fix: "safe",
    then: allShapes,
  });
  reports(
    "a message that may be undefined",
    marked("constructor(message: string | undefined, o?: ErrorOptions) { super(`got ${message}`, o); }"),
    { ...unsafe, ts: true },
  );
  mends(
    "#text; constructor(message) { super(); this.#text = message; } get message() { return this.#text; }",
    "#text; constructor(message, options) { super(undefined, options); this.#text = message; } get message() { return this.#text; }",
    "a cause",
  );
});

describe("options that the constructor already has", () => {
  const given = "cause === undefined ? undefined : { cause }";
  const joins = [
    ["{ id } = {}", "{ id, cause } = {}", given],
    ["{ id, cause } = {}", "{ id, cause } = {}", given],
    ["{ id, ...rest } = {}", "{ id, ...rest } = {}", "rest"],
    ["retryOptions", "retryOptions", "retryOptions"],
    ["{ id }: { id?: 1 } = {}", "{ id, cause }: { id?: 1; cause?: unknown } = {}", given, { ts: true }],
    ["{ id }: { id?: 1 } = {}", "{ id, cause }: { id?: 1; cause?: unknown } = {}", given, { types: true }],
    ["more?: { id?: 1 }", "more?: { id?: 1; cause?: unknown }", "more", { ts: true }],
  ];
  for (const [before, after, passed, setup] of joins) {
    const code = (options, rest) => `constructor(m = "", ${options}) { super(m${rest}); }`;
    mends(code(before, ""), code(after, `, ${passed}`), "cause", setup);

    it(`are where require-cause puts it: ${before}`, async () => {
      const wrap = 'export function wrap() { try { throw 7; } catch { return Promise.reject(new AError("x")); } }';
      const { output } = fix(`${classWith(code(before, ""))}\n${wrap}`, setup);
      await expect((await run(output)).wrap(), output).rejects.toHaveProperty("cause", 7);
    });
  }
  mends(
    "constructor(m) { super(m, { id: 1 }); }",
    "constructor(m, options) { super(m, { ...options, id: 1 }); }",
    "a cause",
  );
  reports("a pattern, and data alone", marked("constructor({ id } = {}) { super(`no ${id}`); }"), {
    message: "a cause",
    fix: "safe",
    then: 'assert.equal(new AError({ cause: 7 }).cause, 7); assert.ok(!("cause" in new AError()));',
  });
  reports(
    "under a parent of the author's own",
    `class BaseError extends Error { constructor(m, o) { super(m, o); } }\n${marked("constructor(m, opts) { super(m); this.id = opts?.id; }", "BaseError")}`,
    { message: "`opts` never", fix: "safe", then: allShapes },
  );
});

describe.each([false, true])("a JSDoc list, checked: %s", (checkJs) => {
  const file = (doc, code) =>
    `${checkJs ? "// @ts-check\n" : ""}export class AError extends Error {\n  ${doc}\n  ${code}\n}`;
  const block = (...tags) => ["/**", ...tags.map((tag) => `   * @param ${tag}`), "   */"].join("\n");
  const keeps = (title, doc, code, newDoc, newCode) =>
    reports(title, file(doc, `«constructor»${code}`), {
      compilerOptions: { checkJs },
      message: "cause",
      fix: "safe",
      output: file(newDoc, `constructor${newCode}`),
      then: allShapes,
    });
  const [plain, mended] = ["(m) { super(m); }", "(m, options) { super(m, options); }"];
  const options = "{ErrorOptions} [options]";
  keeps("on one line", "/** @param {string} [m] */", plain, block("{string} [m]", options), mended);
  keeps(
    "with descriptions",
    block("{string} m - What\n   *   went wrong."),
    plain,
    block("{string} m - What\n   *   went wrong.", `${options} - May hold the \`cause\`.`),
    mended,
  );
  const keys = ["{string} m", "{object} [o]", "{number} [o.id]"];
  keeps(
    "with keys",
    block(...keys),
    "(m, { id } = {}) { super(m); }",
    block(...keys, "{unknown} [o.cause]"),
    "(m, { id, cause } = {}) { super(m, cause === undefined ? undefined : { cause }); }",
  );
  keeps(
    "with an object type",
    block("{string} m", "{{ id?: number }} [options]"),
    "(m, options) { super(m); }",
    block("{string} m", "{{ id?: number, cause?: unknown }} [options]"),
    mended,
  );
});

describe("options that have no room for a cause", () => {
  const then = 'assert.equal(new AError("x", { field: "a" }, { cause: 7 }).cause, 7);';
  const lastParameter = { message: "cause", fix: "safe", ts: true, then };
  for (const type of ["Record<string, string>", "{ [key: string]: string }", "{ cause?: string }", "T"]) {
    reports(
      type,
      `export class AError<T> extends Error { «constructor»(message?: string, readonly options?: ${type}) { super(message); } }`,
      { ...lastParameter, message: "`options` never becomes" },
    );
  }
  const kept =
    "export class AError extends Error { tags: Record<string, string>; «constructor»(message: string, options: { field: string }) { super(message); this.tags = options; } }";
  reports("options that are kept whole", kept, lastParameter);
  const named = (declaration) =>
    `${declaration}\nexport class AError extends Error { id; «constructor»(message: string, options: Options) { super(message); this.id = options.field; } }`;
  reports("a type that other files may use", named("export interface Options { field: string }"), lastParameter);
  reports(
    "a type with a second use",
    named("type Options = { field: string }; export let usual: Options;"),
    lastParameter,
  );
  for (const declaration of [
    "interface Options { field: string }",
    "type Options = {\n  field: string; // which\n};",
  ]) {
    reports(`but ${declaration} has`, named(declaration), {
      ...lastParameter,
      then: 'assert.equal(new AError("x", { field: "a", cause: 7 }).cause, 7);',
    });
  }
  reports(
    "options that stand where the message goes",
    "class AError extends Error { «constructor»(options) { super(options); } }",
    { message: "`options` never becomes" },
  );
  reports(
    "a field that would wipe it",
    "class AError extends Error { cause; «constructor»(message) { super(message); } }",
    { message: "a cause" },
  );
});

reports(
  "a fixed message held in a constant",
  'const TEXT = "Gone"; class AError extends Error { «constructor»() { super(TEXT); } }',
  {
    message: "a cause",
    fix: "safe",
    ts: true,
    then: 'assert.deepEqual([new AError().message, new AError("b").message], ["Gone", "b"]);',
  },
);

for (const type of ["number", "T"]) {
  reports(
    `required data called options, of type ${type}, which gets no default`,
    `export class AError<T> extends Error { «constructor»(options: ${type}) { super(String(options)); } }`,
    { message: "`options` never becomes", types: true, fix: type === "T" ? "none" : "safe" },
  );
}

accepts(
  "a polyfill",
  "class AggregateErrorShim extends Error { constructor(errors, message) { super(message); this.errors = errors; } }",
);

reports(
  "a class whose response a cause would change, with no fix",
  `import { GoneException } from "@nestjs/common";
  export class SoldError extends GoneException { «constructor»(id) { super("Sold: " + id); } }`,
  { message: "cannot give `SoldError` a cause" },
);
