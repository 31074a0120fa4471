import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("require-standard-constructor");

const classWith = (members, parent = "Error") => `class AError extends ${parent} { ${members} }`;
const marked = (members, parent) => classWith(members.replace(/constructor(?=\([^;]*\{ )/, "«constructor»"), parent);
const allShapes = `
  new AError();
  assert.equal(new AError("x").message, "x");
  assert.ok(!("cause" in new AError("x")) || new AError("x").cause === undefined);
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
  );
  mends(
    "constructor(message, o) { super(message.trim(), o); }",
    'constructor(message = "", o) { super(message.trim(), o); }',
    "without a message. Make `message` optional.",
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
    `class BaseError extends Error { «constructor»(message, id) { super(message); this.id = id; } }\n${marked("constructor(message) { super(message, 4); }", "BaseError")}`,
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
    message: noCause,
    languageOptions: { ecmaVersion: 2020 },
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
    ts,
  );
  mends(
    "id; constructor(message?: string, options?: { id?: number }) { super(message); this.id = options?.id; }",
    "id; constructor(message?: string, options?: { id?: number } & ErrorOptions) { super(message, options); this.id = options?.id; }",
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

describe("options that have no room for a cause", () => {
  for (const type of ["Record<string, string>", "{ [key: string]: string }", "{ cause?: string }", "T"]) {
    reports(
      type,
      `export class AError<T> extends Error { «constructor»(message?: string, readonly options?: ${type}) { super(message); } }`,
      { message: "`options` never becomes", ts: true },
    );
  }
  reports(
    "a field that would wipe it",
    "class AError extends Error { cause; «constructor»(message) { super(message); } }",
    { message: "a cause" },
  );
});

reports(
  "a fixed message held in a constant",
  'const TEXT = "Gone"; export class AError extends Error { «constructor»() { super(TEXT); } }',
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
    { message: "`options` never becomes", types: true },
  );
}

accepts(
  "a polyfill",
  "class AggregateErrorShim extends Error { constructor(errors, message) { super(message); this.errors = errors; } }",
);
