import { describe, expect, it } from "vitest";
import { casesFor } from "./support/cases.js";
import { compilerErrors } from "./support/compiler.js";
import { fix, lint } from "./support/lint.js";

const { reports } = casesFor("require-cause");
const rules = { "exceptions/require-cause": "error" };

const inHandler = (body, guarded = "step();") =>
  `export function run(step = () => {}) { try { ${guarded} } catch (e) { ${body} } }`;
const then = "await assert.rejects(async () => run(() => { throw 7; }), { cause: 7 });";
const keeps = { message: "loses", fix: "safe", then };

const inClass = (members) => `export class AError extends Error { ${members} }`;
const below = (parent, members = "") =>
  `class Base extends Error { ${parent} } export class AError extends Base { ${members} }`;
const forwarding = (statement) => inClass(`constructor(m, o) { super(m, o); ${statement} }`);

const harmless = [
  [forwarding("this.status = o?.status ?? 500;")],
  [forwarding("this.status = o.status;"), '"x", { status: 1 }'],
  [forwarding("const { status } = o ?? {}; this.status = status;")],
  [forwarding("Error.captureStackTrace?.(this, AError); Object.setPrototypeOf(this, new.target.prototype);")],
  [inClass("constructor(m, o = {}) { super(m, o); this.status = o.status; }")],
  [inClass("constructor(m, { cause, status } = {}) { super(m, { cause }); this.status = status; }")],
  [inClass("constructor(m, { cause, ...data } = {}) { super(m, { cause }); this.data = data; }")],
  [inClass("constructor(m, cause) { super(m, { cause }); }")],
  [inClass("constructor(m, o) { super(...arguments); }")],
  [
    inClass(
      "toJSON() { return { ...this, text: this.message }; } static of(cause) { return new this('x', { cause }); }",
    ),
  ],
  [inClass("at(line) { this.line = line; return this; }")],
  [below("constructor(id, m, o) { super(m, o); this.id = id; }", "constructor(...all) { super(1, ...all); }")],
  [
    below(
      "constructor(m, o) { super(m, o); this.id = o.id; }",
      "constructor(m, o) { super(m, { id: 1, cause: o?.cause }); }",
    ),
  ],
  [
    inClass(
      "constructor(m: string, o?: ErrorOptions) { super(m, o?.cause ? { cause: (o as ErrorOptions)!.cause } : o); }",
    ),
    '"x"',
    "ts",
  ],
  [inClass("declare cause: unknown; constructor(m: string, o?: ErrorOptions) { super(m, { ...o }); }"), '"x"', "ts"],
];

const harmful = [
  [forwarding("if (o) this.status = o.response.status;")],
  [forwarding("this.status = o ? o.status : 500;")],
  [forwarding("this.details = o;"), '"x", { id: 1 }'],
  [forwarding("Object.assign(this, o);")],
  [forwarding("this.count = arguments.length;")],
  [forwarding("this.report = () => o.cause;")],
  [forwarding("const { id, ...data } = o ?? {}; this.data = data;")],
  [forwarding("this.detail = String(this.cause);")],
  [forwarding("register(this);")],
  [inClass("constructor(m, cause) { super(cause ? `${m}: ${cause.message}` : m, { cause }); }")],
  [inClass("constructor(m, o) { super(o?.cause ?? m, o); }")],
  [inClass("constructor(m, cause) { super(m); this.cause = cause; }")],
  [inClass("constructor(m, { cause = 1 } = {}) { super(m, { cause }); }")],
  [inClass("constructor(...all) { super(...all); this.count = all.length; }")],
  [inClass("toJSON() { return { why: this.cause }; }")],
  [inClass("toJSON() { return { cause: this.cause }; }")],
  [inClass("toJSON() { return serialize(this); }")],
  [inClass("get code() { const { cause } = this; return cause?.code; }")],
  [inClass("get cause() { return 1; }")],
  [`${inClass("")} AError.prototype.toJSON = function () { return [this.cause]; };`],
  [below("toJSON() { return [this.cause]; }")],
  [
    below(
      "constructor(m, o = { retry: true }) { super(m, o); this.retry = o.retry; }",
      "constructor(m, o) { super(m, o); }",
    ),
  ],
  [inClass("constructor(m: string, override readonly cause?: unknown) { super(m, { cause }); }"), '"x"', "ts"],
  [inClass("constructor(m: string, readonly o?: ErrorOptions) { super(m, o); }"), '"x"', "ts"],
  [inClass("override cause?: unknown; constructor(m: string, o?: ErrorOptions) { super(m, o); }"), '"x"', "ts"],
];

describe.each(["this file", "another file"])("a class in %s", (place) => {
  function arrange(source, values = '"x"', extension = "js") {
    const code = inHandler(`throw «new AError»(${values});`);
    const filename = `main.${extension}`;
    if (place === "this file") return [`${source}\n${code}`, { filename }];
    const files = { [`errors.${extension}`]: source };
    return [`import { AError } from "./errors.js";\n${code}`, { filename, files, types: true }];
  }

  for (const row of harmless) {
    const [code, setup] = arrange(...row);
    reports(`with a safe fix: ${row[0]}`, code, { ...keeps, ...setup });
  }

  it.each(harmful)("gets only suggestions: %s", (...row) => {
    const [code, setup] = arrange(...row);
    expect(
      lint(code.replace(/[«»]/g, ""), { ...setup, rules }).map(({ fix, suggestions }) => [fix, !!suggestions]),
    ).toEqual([[undefined, true]]);
  });
});

describe("a class that does more with its cause", () => {
  const source = inClass("constructor(m, o) { super(o?.cause ? 'caused' : m, o); }");
  reports("with a choice that leaves the constructor out", source + inHandler('throw «new AError»("x");'), {
    ...keeps,
    fix: "guess",
    says: "This can change the message",
    others: [{ says: "enumerable", then: 'assert.throws(() => run(() => { throw 7; }), { message: "x", cause: 7 });' }],
  });
  reports(
    "one that is only declared",
    `declare class BError extends Error {} class CError extends BError {} ${inHandler('throw «new CError»("x");')}`,
    { ts: true, message: "loses", fix: "unsafe", says: "cannot be read" },
  );
});

const withheld = "await assert.rejects(async () => run(() => { throw 7; }), ({ cause }) => cause === undefined);";

const secret = { message: "loses", fix: "guess", then: withheld, others: [{ says: "with any password", then }] };

describe("comments", () => {
  const suggested = { ...keeps, fix: "guess", others: [{ says: "`{ cause: undefined }`", then: withheld }] };
  for (const comment of ["/* Alle Fehler sehen gleich aus. */", "// TODO: say less\n", "/* 统一 */"])
    reports(comment, inHandler(`${comment} throw «new Error»("x");`), suggested);
  reports("one beside the .NET position", inHandler('/* why */ throw new Error("x", «e»);'), {
    ...keeps,
    message: "ignores",
    fix: "guess",
  });
  reports(
    "one above a link",
    'const run = (step) => Promise.resolve().then(step)\n// All alike.\n.catch(() => { throw «new Error»("x"); });',
    suggested,
  );
  reports("a directive", inHandler('/* c8 ignore next */ throw «new Error»("x");'), keeps);
  reports(
    "a directive against causes",
    inHandler('\n// oxlint-disable-line exceptions/require-cause\nthrow «new Error»("x");'),
    suggested,
  );
  reports("one in the guarded code", inHandler('throw «new Error»("x");', "/* first */ step();"), keeps);
  it("are not overwritten along with a cause that is only text", () => {
    const suggestions = (cause) =>
      lint(inHandler(`throw new Error("x", { cause: ${cause} });`), { rules })[0].suggestions;
    expect(suggestions("String(e)")).toHaveLength(1);
    expect(suggestions("String(/* short */ e)")).toBeUndefined();
  });
});

describe("a URL that is parsed", () => {
  const head = 'import { parse } from "node:url"; const hostOf = (text) => new URL(text).host;\n';
  for (const guarded of ["new URL(step());", "new globalThis.URL(step());", "parse(step());", "hostOf(step());"]) {
    reports(guarded, head + inHandler('throw «new Error»("x");', guarded), secret);
  }
  reports("with an error that is quoted", inHandler("throw «new Error»(e.message);", "new URL(step());"), secret);
  reports(
    "a constant with a password",
    inHandler('throw «new Error»("x");', 'step(new URL("https://user:secret@example.test/"));'),
    secret,
  );
  it("gets no cause from --fix where `fetch` is given a constant with a password", () => {
    const code = inHandler('throw new Error("x");', 'fetch("https://user:secret@example.test/");');
    expect(fix(code, { rules })).toMatchObject({ output: code, messages: [{ messageId: "missing" }] });
  });
  for (const constant of ["import.meta.url", '"./theme.css", import.meta.url', '"https://example.test/"']) {
    it(`is no sign where it is ${constant}`, () => {
      const [message] = lint(inHandler('throw new Error("x");', `step(new URL(${constant}));`), { rules });
      expect(message.fix).toBeDefined();
    });
  }
});

describe("text that is redacted", () => {
  const head = 'const scrub = (text) => text; const tidy = (text) => String(text).replace(/key=\\w+/, "***");\n';
  for (const body of [
    "throw «new Error»(scrub(e.message));",
    "throw «new Error»(tidy(e));",
    'throw «new Error»(String(e).replaceAll("hunter2", ""));',
    'const text = e instanceof Error ? e.message : ""; throw «new Error»(text.replace(/\\d+/g, "#"));',
  ])
    reports(body, head + inHandler(body), { ...secret, others: [{ says: "the handler redacts", then }] });
  reports("but no other text that is tidied", inHandler('throw «new Error»(step.name.replace("_", " "));'), keeps);
});

describe("a request through axios", () => {
  const offered = (head, call) => {
    const [{ fix, suggestions }] = lint(
      `import axios from "axios"; ${head}\n${inHandler('throw new Error("x");', call)}`,
      { rules },
    );
    return fix ? "applied" : suggestions.at(-1).desc;
  };
  it.each([
    ["", 'axios.get("/a", { headers: { Authorization: step } });'],
    ["", 'axios({ url: "/a", auth: step });'],
    ['const api = axios.create({ headers: { "X-Api-Key": "k" } });', 'api.post("/a");'],
    ['const api = axios.create(); api.defaults.headers.common.Authorization = "k";', 'api("/a");'],
  ])("keeps its headers to itself: %s %s", (head, call) => expect(offered(head, call)).toContain("request's headers"));

  it.each([
    ["", 'axios.get("/a");'],
    ['const headers = { Authorization: "k" };', "step();"],
  ])("gets its cause with no credentials in play: %s %s", (head, call) => expect(offered(head, call)).toBe("applied"));
});

it.each([
  ["no-swallowed-error", "export function run() { try { GUARDED; } catch {} next(); }"],
  ["no-unrecorded-error", 'export async function run() { try { await GUARDED; } catch { console.error("No"); } }'],
  ["no-lost-rejection", "export function run(all) { all.forEach(async () => { await GUARDED; }); }"],
])("a suggestion of %s that logs says when the error may hold a secret", (rule, code) => {
  const cautions = (guarded) =>
    lint(code.replace("GUARDED", guarded), { rules: { [`exceptions/${rule}`]: "error" } })[0].suggestions.filter(
      ({ desc }) => desc.includes("may hold a password"),
    );
  expect(cautions("open(new URL(address))")).toHaveLength(1);
  expect(cautions("open(address)")).toEqual([]);
});

it("options in the message's place are not written twice", () => {
  const messages = lint(inHandler("throw new AggregateError([], { cause: e });"), { rules });
  expect(messages.map(({ messageId, fix, suggestions }) => [messageId, fix, suggestions])).toEqual([
    ["noMessage", undefined, undefined],
  ]);
});

it.each(["(e)", ""])("settles many wraps under `catch %s` in one run", (parameter) => {
  const wraps = Array.from({ length: 15 }, (_, index) => `if (kind === ${index}) throw new Error("x");`);
  const { output, messages } = fix(`try { step(); } catch ${parameter} { ${wraps.join("\n")} }`, { rules });
  expect(messages).toEqual([]);
  expect(output.match(/\{ cause: (?:e|error) \}/g)).toHaveLength(15);
});

describe("--fix leaves out a cause that the author holds back", () => {
  const isApplied = (code, setup) => fix(code, setup).output.includes("cause: e");
  const failed = 'throw new Error("Failed");';
  it.each([
    inHandler(`if (isProduction) ${failed} throw e;`),
    `export function run(options) { try { step(); } catch (e) { if (options.debug) throw e; ${failed} } }`,
    inHandler('throw new Error(isProduction ? "Failed" : e.message);'),
    inHandler('throw new Error("Failed: tool --token ***");'),
    inHandler("throw new Error(`Failed: ${redactedCommand}`);"),
    inHandler("throw new Error(toSafeMessage(e));"),
    inHandler('throw new Error("Bad key (details omitted)");'),
    `const shown = command.replace(token, "[REDACTED]"); ${inHandler("throw new Error(shown);")}`,
    `// Do not leak the underlying error.\ntry { step(); } catch (e) { ${failed} }`,
    `/** Never includes the original error. */\n${inHandler(failed)}`,
    `class AError extends Error { constructor(m) {\n// No cause, on purpose.\nsuper(m); } }\n${inHandler('throw new AError("x");')}`,
  ])("%s", (code) => expect(isApplied(code)).toBe(false));

  it.each([
    inHandler(`if (e.code === "GONE") ${failed} throw e;`),
    inHandler("if (tries > 3) throw new Error(`Gave up: ${e.message}`);"),
    `// Opens the store.\n${inHandler(failed)}`,
  ])("but not in %s", (code) => expect(isApplied(code)).toBe(true));

  it.each([
    ["{Error} [given]", "{ cause: given }", false],
    ["{{ cause?: Error }} [given]", "given", false],
    ["{{ status: number, cause?: unknown }} [given]", "given", false],
    ["{{ status?: number, cause?: unknown }} [given]", "given", true],
    ["{ErrorOptions} [given]", "given", true],
    ["{unknown} [given]", "{ cause: given }", true],
  ])("or that checked JavaScript refuses for %s", (tag, passed, isFixed) => {
    const source = inClass(`\n/** @param {string} m\n@param ${tag} */\nconstructor(m, given) { super(m, ${passed}); }`);
    const code = `// @ts-check\n${source}\n${inHandler('throw new AError("x");')}`;
    const { output } = fix(code, { rules });
    expect(output !== code).toBe(isFixed);
    expect(compilerErrors({ "main.js": output })).toEqual([]);
  });
});
