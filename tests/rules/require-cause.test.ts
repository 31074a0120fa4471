import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Linter } from "eslint";
import tsParser from "@typescript-eslint/parser";
import { describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { casesFor } from "../support/cases.js";
import { applyFixes, lint } from "../support/lint.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("require-cause");

const inHandler = (body) => `function run(step) { try { step(); } catch (e) { ${body} } }`;
const typed = (body) => `export function run(step: () => void) { try { step(); } catch (e) { ${body} } }`;
const keeps = {
  message: "loses",
  fix: "safe",
  then: "await assert.rejects(async () => run(() => { throw 7; }), { cause: 7 });",
};

const assigns = { ...keeps, fix: "guess", says: "It is enumerable", others: [] };

describe("built-in errors", () => {
  reports("one put in the handler's parameter", inHandler('e = «new Error»("x"); throw e;'), { message: "loses" });
  accepts("one put in the parameter with its cause", inHandler('e = new Error("x", { cause: e }); throw e;'));
  accepts(
    "one put there only in place of no error",
    inHandler("if (!(e instanceof Error)) e = new Error(String(e)); throw e;"),
  );
  reports("a copy as the cause", inHandler('throw new Error("x", { cause: «{ ...e }» });'), {
    message: "only a part of `e`",
  });
  reports("a quoted stack", inHandler("throw «new Error»(`Failed: ${e.stack}`);"), keeps);
  for (const [before, after] of [
    ['«new Error»("x")', 'new Error("x", { cause: e })'],
    ["«new Error»", "new Error(undefined, { cause: e })"],
    ["«new (Error»)()", "new (Error)(undefined, { cause: e })"],
    ["«TypeError»(e.message)", "TypeError(e.message, { cause: e })"],
    ["«new globalThis.Error»(e)", "new globalThis.Error(e, { cause: e })"],
    ['«new Error»(("x"),)', 'new Error(("x"), { cause: e },)'],
    ['«new Error»("x", {})', 'new Error("x", { cause: e })'],
    ['«new Error»("x", { code: 1 })', 'new Error("x", { code: 1, cause: e })'],
    ['«new Error»("x", undefined)', 'new Error("x", { cause: e })'],
    ["«new AggregateError»([])", "new AggregateError([], undefined, { cause: e })"],
    ['Object.assign(«new Error»("x"), { code: 1 })', 'Object.assign(new Error("x", { cause: e }), { code: 1 })'],
  ]) {
    reports(before, inHandler(`throw ${before};`), { ...keeps, output: inHandler(`throw ${after};`) });
  }
  reports("one with a remark on its message", inHandler('throw «new Error»(\n  "x" // why\n);'), {
    ...keeps,
    fix: "guess",
    output: inHandler('throw new Error(\n  "x", // why\n  { cause: e }\n);'),
  });
  reports("the .NET position", inHandler('throw new Error("x", «e»);'), {
    ...keeps,
    message: "`Error` ignores an error in this position, so `e` is lost.",
  });
  reports("the message as cause", inHandler('throw new Error("x", { cause: «e.message» });'), {
    ...keeps,
    fix: "unsafe",
    says: "in place of the present value",
    message: "only a part of `e`",
  });
  reports("both sides of a choice", inHandler('throw run.a ? «new Error»("a") : «new RangeError»("b");'), keeps);
  reports(
    "an error set in branches",
    inHandler('let w; if (run.a) w = «new Error»("a"); else w = «new Error»("b"); throw w;'),
    keeps,
  );
  reports(
    "a rejection",
    'const run = (step) => Promise.resolve().then(step).catch(() => Promise.reject(«new Error»("x")));',
    keeps,
  );
  reports(
    "an executor's reject",
    'const run = (step) => new Promise((_, no) => { try { step(); } catch { no(«new Error»("x")); } });',
    keeps,
  );
  reports(
    "a parameter that must hide no name",
    "const error = 1;\nfunction run(step) { try { step(); } catch { const cause = 2; throw «new Error»(`${error}${cause}`); } }",
    {
      ...keeps,
      then: 'assert.throws(() => run(() => { throw 7; }), { cause: 7, message: "12" });',
    },
  );
  reports(
    "a TypeScript handler with no parameter",
    'export const run = (p: Promise<void>) => p.catch(() => { throw «new Error»("x"); });',
    {
      ts: true,
      message: "This `Error` loses the caught error. Pass `{ cause: error }`.",
      fix: "safe",
      output:
        'export const run = (p: Promise<void>) => p.catch((error: unknown) => { throw new Error("x", { cause: error }); });',
    },
  );
});

describe("no automatic fix", () => {
  reports("other data in the cause", inHandler('throw new Error("x", { cause: «{ id }» });'), {
    message: "This cause is not `e`",
  });
  reports("a longer text as the cause", inHandler('throw new Error("x", { cause: «`${id}: ${e}`» });'), {
    message: "only a part",
  });
  reports("a destructured parameter", "try { a(); } catch ({ message }) { throw «new Error»(message); }", {
    message: "loses",
  });
  reports("a hidden parameter", inHandler('{ const e = 1; throw «new Error»("x"); }'), { message: "loses" });
  reports("a replaced parameter", inHandler('e = null; throw new Error("x", { cause: «e» });'), {
    message: "is not `e`",
  });
  reports("a target before ES2022", inHandler('throw «new Error»("x");'), {
    ...assigns,
    message: "The target has no `cause` option, so raise `lib` or `ecmaVersion` to ES2022 and pass `{ cause: e }`",
    languageOptions: { ecmaVersion: 2021 },
  });

  it("follows tsconfig.json when there is no type information", () => {
    const isFixedFor = (compilerOptions) => {
      const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "target-"));
      fs.writeFileSync(path.join(cwd, "tsconfig.json"), `// Ours.\n${JSON.stringify({ compilerOptions })}`);
      const config = [plugin.configs.recommended, { files: ["*.ts"], languageOptions: { parser: tsParser } }];
      const [{ fix }] = new Linter({ cwd }).verify(typed('throw new Error("x");'), config, path.join(cwd, "main.ts"));
      fs.rmSync(cwd, { recursive: true });
      return fix !== undefined;
    };
    const settings = [
      { target: "ES2020" },
      { target: "ESNext", lib: ["ES2021", "DOM"] },
      { target: "ES5", lib: ["ES2022.Error"] },
      { target: "ES2022" },
    ];
    expect(settings.map(isFixedFor)).toEqual([false, false, true, true]);
  });
});

describe("classes in this file", () => {
  const raising = (members, call) => `class AError extends Error { ${members} }\n${inHandler(`throw ${call};`)}`;
  reports("an inherited constructor", raising("", '«new AError»("x")'), keeps);
  reports("arguments passed on", raising("constructor(id, ...rest) { super(...rest); }", "«new AError»(1)"), keeps);
  reports(
    "a positional cause",
    raising("constructor(text, id, inner) { super(text, { cause: inner }); }", '«new AError»("x")'),
    { ...keeps, message: "Pass `e` as argument 3." },
  );
  reports(
    "a details object",
    raising("constructor({ id, reason }) { super(id); this.cause = reason; }", "«new AError»({ id: 1 })"),
    { ...keeps, fix: "guess", message: "Pass `{ reason: e }`." },
  );
  reports("a class that takes none", raising("constructor(text) { super(text); }", '«new AError»("x")'), {
    message: "its constructor takes no cause. Give it one in this file",
  });
  reports(
    "a default that would be displaced",
    raising("constructor(text, o = { retry: true }) { super(text, o); }", '«new AError»("x")'),
    assigns,
  );
  reports(
    "a class that drops it",
    raising("constructor(text, o) { super(text); this.id = o.id; }", 'new AError("x", { «cause: e» })'),
    {
      message: "`AError` never passes this cause on",
    },
  );
  accepts(
    "a class that keeps the object",
    raising("constructor(text, o) { super(text); this.details = o; }", 'new AError("x", { cause: e })'),
  );

  const taking = (parameter) =>
    `class AError extends Error { constructor(text: string, ${parameter}) { super(text, o); } }\n${typed('throw «new AError»("x");')}`;
  reports("options that want an Error", taking("o?: { cause?: Error }"), {
    ...keeps,
    fix: "unsafe",
    says: "cast",
    ts: true,
  });
  reports("those, for an error that is `any`", taking("o?: { cause?: Error }").replace("catch (e)", "catch (e: any)"), {
    ...keeps,
    ts: true,
  });
  reports(
    "those, where a cast would not compile",
    taking("o?: { cause?: Error }").replace("catch (e) {", 'catch (e) { if (typeof e !== "number") throw e;'),
    { ...assigns, ts: true },
  );
  reports("options in an interface", `interface O extends ErrorOptions { id?: number }\n${taking("o?: O")}`, {
    ...keeps,
    ts: true,
  });
  reports("options with a required key", taking("o?: { id: number; cause?: unknown }"), { ...assigns, ts: true });
  reports("options of an unseen type", `import type { O } from "kit";\n${taking("o?: O")}`, {
    ...assigns,
    ts: true,
  });
});

describe("unknown constructors", () => {
  const importing = (raised) => `import { RpcError } from "./kit.js";\n${inHandler(`throw ${raised};`)}`;
  const unseen = {
    ...assigns,
    files: { "kit.js": "export class RpcError extends Error {}" },
    settings: { exceptions: { readImports: false } },
  };
  reports("a suggestion at most", importing('«new RpcError»("x")'), unseen);
  reports("an object that may be options, second", importing('«new RpcError»("x", { id: 1 })'), {
    ...unseen,
    others: [
      { says: "does nothing unless", output: importing('new RpcError("x", { id: 1, cause: e })'), then: keeps.then },
    ],
  });
  reports("one that is assigned to already", importing("Object.assign(«new RpcError», { id: 1 })"), {
    ...unseen,
    output: importing("Object.assign(new RpcError, { id: 1, cause: e })"),
  });
  reports("no suggestion where `Object` is hidden", `const Object = 1; ${importing("«new RpcError»()")}`, {
    message: "loses",
  });
  for (const member of [
    "constructor() { super(); } get cause() { return 1; }",
    "constructor() { super(); Object.freeze(this); }",
  ]) {
    const code = `class AError extends Error { ${member} }`;
    reports(`no suggestion that would throw: ${member}`, code + inHandler("throw «new AError»();"), {
      message: "loses",
    });
  }
  for (const values of ["1, e", "{ inner: e }", "[e]", "toError(e)", '"x", options', "{ ...details }"]) {
    accepts(`new RpcError(${values})`, inHandler(`throw new RpcError(${values});`));
  }
  accepts("a class that is no error", inHandler("throw new Response(null);"));
  accepts("a built-in that takes no cause", inHandler('throw new DOMException("x", "AbortError");'));
});

describe("kept causes", () => {
  for (const body of [
    'throw new Error("x", { ["cause"]: e });',
    'throw new Error("x", { cause: e instanceof Error ? e : undefined });',
    'throw new Error("x", { cause: e.cause });',
    'throw new Error("x", { cause: undefined });',
    'throw new Error("x", options);',
    'throw new Error("x", { ...options });',
    "throw new Error(...parts);",
    'e = toError(e); throw new Error("x", { cause: e });',
    'errors.push(e); throw new AggregateError(errors, "x");',
    'const w = new Error("x"); Object.defineProperty(w, "cause", { value: e }); throw w;',
    "const w = new FormError(); w.errors[e.path] = e; throw w;",
    'const w = new Error("x"); attach(w, e); throw w;',
    'throw Object.assign(new Error("x"), { cause: e });',
    "if (e instanceof Error) throw e; throw new Error(String(e));",
    'try { undo(); } catch { throw new Error("x", { cause: e }); }',
    '/* Mask the details from the client. */ throw new Error("x");',
    '/* The parser\'s message echoes the input. */ throw new Error("x");',
    '// The reply may contain\n// the password.\nthrow new Error("x");',
    '/* It shows the query, so it is not passed on. */ throw new Error("x");',
    'try { if (!spare) throw new Error("no spare"); return spare(); } catch { return null; }',
    'const Error = Custom; throw new Error("x");',
    "throw prepared;",
  ]) {
    accepts(body, inHandler(body));
  }
  reports(
    "a chain of wraps once",
    inHandler('const w = «new Error»("x"); if (run.a) throw new Error("y", { cause: w }); throw w;'),
    keeps,
  );
});

describe("an imported class with no name of its own", () => {
  const raising = (name) => typed(`throw «new ${name}»("x");`);
  const setup = (text, message) => ({ types: true, files: { "errors.ts": text }, message, fix: "safe" });
  reports(
    "one held in a constant",
    `import { Late } from "./errors.js"; ${raising("Late")}`,
    setup("export const Late = class extends Error {};", "This `Late` loses"),
  );
  reports(
    "a default export",
    `import Late from "./errors.js"; ${raising("Late")}`,
    setup("export default class extends Error {}", "This error loses"),
  );
});

describe("arguments that would not compile or work", () => {
  const onlyAssigns = { ...assigns, ts: true, then: undefined };
  const wantsError = "class AError extends Error { constructor(m?: string, cause?: Error) { super(m, { cause }); } }";
  reports(
    "a value narrowed to a string",
    wantsError + typed('if (typeof e === "string") throw «new AError»("x"); throw e;'),
    onlyAssigns,
  );
  reports(
    "a value annotated as one",
    `${wantsError} Promise.resolve().catch((e: string) => { throw «new AError»("x"); });`,
    onlyAssigns,
  );
  reports(
    "a gap that no overload allows",
    `class AError extends Error { constructor(); constructor(m: string, inner: Error); constructor(m?: string, inner?: Error) { super(m, { cause: inner }); } } ${typed("throw «new AError»();")}`,
    onlyAssigns,
  );
  reports(
    "a field that wipes the cause",
    `class AError extends Error { cause; constructor(m, options) { super(m, options); } } ${inHandler('throw «new AError»("x");')}`,
    assigns,
  );
});

describe("a default for a rejection with no reason", () => {
  for (const body of [
    'throw e ?? new Error("x");',
    'throw e ? e : new Error("x");',
    'if (!e) throw new Error("x"); throw e;',
    'if (e == null) throw new Error("x"); throw e;',
  ])
    accepts(body, inHandler(body));
  reports(
    "a value that is no error, and is dropped",
    inHandler('if (typeof e === "object") throw e; throw «new Error»("x");'),
    keeps,
  );
});

/** What `run` fails with, as it is written, when its step throws. */
async function failureOf(marked) {
  const code = `${marked.replace(/[«»]/g, "")}
    try { await run(() => { throw new RangeError("low"); }); } catch (failure) { exports.failure = failure; }`;
  return (await run(code)).failure;
}

describe("comments", () => {
  const saying = (comment, raised) => inHandler(`/* ${comment} */ throw ${raised}("x");`);
  for (const comment of [
    "Never leak the driver's internal error to callers.",
    "Do not reveal whether the account exists.",
    "Avoid exposing credentials.",
    "The original message is redacted.",
    "The error may contain sensitive data.",
    "Hide the underlying cause.",
    "Callers get no details: omit the original error.",
    "The cause is left out for that reason.",
    "Don't include the driver's failure.",
    "Never expose `e` to a client.",
    "The error shows our paths, so we don't expose it.",
  ])
    accepts(comment, saying(comment, "new Error"));
  for (const comment of [
    "Close first, so as not to leak the socket on error.",
    "Names are case-sensitive.",
    "Mask the low bits.",
    "The listener is not attached yet.",
    "Hide the error dialog.",
    "Hide the e-mail field.",
    "Omit the header on error.",
    "Wipe the sensitive buffer.",
  ])
    reports(comment, saying(comment, "«new Error»"), { ...keeps, fix: "guess" });
});

describe("a cause that is the message of every error", () => {
  for (const cause of ["e instanceof Error ? e.message : e", "e?.message ?? e", "e.message || e"]) {
    const code = inHandler(`throw new Error("x", { cause: «${cause}» });`);
    reports(cause, code, { ...keeps, fix: "unsafe", message: "only a part of `e`" });
    it(`is only text: ${cause}`, async () => expect((await failureOf(code)).cause).toBe("low"));
  }
  reports("one in a constant", inHandler('const why = e.message ?? e; throw new Error("x", { cause: «why» });'), {
    message: "only a part of `e`",
  });
  for (const cause of ["e instanceof Error ? e : String(e)", "e.cause ?? e", "verbose ? e : e.message"])
    accepts(cause, inHandler(`throw new Error("x", { cause: ${cause} });`));
});

describe("a rejection with nothing", () => {
  for (const code of ["work().catch(() => «Promise.reject()»);", `async ${inHandler("return «Promise.reject()»;")}`])
    reports(`${code} with no fix that would leave a useless handler`, code, { message: "rejects with `undefined`" });
  for (const [code, message] of [
    [inHandler("return «Promise.reject()»;"), "Write `Promise.reject(e)`"],
    [
      "const run = (step) => Promise.resolve().then(step).catch(() => { step.failed = true; return «Promise.reject()»; });",
      "`Promise.reject(error)`",
    ],
    ["const run = (step) => new Promise((_, fail) => { try { step(); } catch { «fail()»; } });", "`fail(error)`"],
  ]) {
    reports(code, code, {
      ...keeps,
      fix: "guess",
      message,
      then: "assert.equal(await run(() => { throw 7; }).catch((e) => e), 7);",
    });
    it(`leaves the caller with undefined: ${code}`, async () => {
      const { outcome } = await run(`${code.replace(/[«»]/g, "")}
        [exports.outcome] = await Promise.allSettled([run(() => { throw 7; })]);`);
      expect(outcome).toEqual({ status: "rejected", reason: undefined });
    });
  }
  accepts("after the error is shown", inHandler("showDialog(e); return Promise.reject();"));
  accepts("outside a handler", "const run = () => Promise.reject();");
});

describe('raises: "all"', () => {
  const options = { raises: "all" };
  const promised = (body) =>
    `const run = (step) => new Promise((_, reject) => {
      const done = reject, emitter = { emit: (_, error) => reject(error) };
      const read = (callback) => { try { step(); } catch (e) { callback(e); } };
      const socket = { once: (_, listener) => read(listener) };
      ${body}
    });`;
  for (const body of [
    'socket.once("error", (e) => done(«new Error»(e.message)));',
    'socket.once("error", () => emitter.emit("error", «new Error»("lost")));',
    'read((err) => { if (err) return reject(«new Error»("lost")); });',
    'const listenerFor = () => (err) => done(«new Error»(err.message)); socket.once("error", listenerFor());',
  ]) {
    reports(body, promised(body), { ...keeps, fix: "guess", options });
    accepts(`${body} by default`, promised(body.replace(/[«»]/g, "")));
    it(`has no cause: ${body}`, async () => expect(await failureOf(promised(body))).not.toHaveProperty("cause"));
  }
  for (const fill of ["if (err == null || err === false) err = true;", "if (!err) { err = {}; }", "err ??= {};"])
    reports(fill, `const listenerFor = (done) => (err) => { ${fill} done(«new Error»(err.message)); };`, {
      message: "loses `err`",
      options,
    });
  accepts(
    "a parameter that is replaced",
    "const tell = (err) => { if (late) err = other; done(new Error(err.message)); };",
    { options },
  );
  reports("a handler's callback", promised('try { step(); } catch { done(«new Error»("lost")); }'), {
    ...keeps,
    options,
  });
  reports("a factory", `const AuthError = make(); ${inHandler('throw «AuthError»("x");')}`, {
    ...assigns,
    options,
    globals: { make: () => (text) => new Error(text) },
  });
  for (const body of [
    'read((err, row) => { if (err) return done(err); if (!row) done(new Error("none")); });',
    'read((err, row) => { if (err?.fatal) return done(err); if (!row) done(new Error("none")); });',
    'read((err) => { if (!err) done(new Error("should have failed")); });',
    'read((err) => { if (err) done(new Error("lost", { cause: err })); });',
    "function fail(errorText) { throw new Error(errorText); }",
    "try { step(); } catch (e) { throw AuthError(e); }",
  ])
    accepts(body, promised(body), { options });
});

reports(
  "with no fix where a later assignment would overwrite the cause",
  inHandler('const fault = «new Error»("x"); fault.cause = e.message; throw fault;'),
  { message: "loses" },
);

describe("the classes of well-known packages", () => {
  const nest = 'import { GoneException, HttpException } from "@nestjs/common";';
  const trpc = 'import { TRPCError as RpcError } from "@trpc/server";';
  const firstOffer = (imports, made) => {
    const code = `${imports}\n${inHandler(`throw ${made};`)}`;
    const [{ fix, suggestions }] = lint(code, { rules: { "exceptions/require-cause": "error" } });
    expect(fix).toBeUndefined();
    return /throw (.*);/.exec(applyFixes(code, [suggestions[0].fix]))[1];
  };

  it.for([
    [trpc, 'new RpcError({ code, message: "No" })', 'new RpcError({ code, message: "No", cause: e })'],
    [trpc, 'new RpcError({ code: "CONFLICT" })', 'new RpcError({ code: "CONFLICT", message: "CONFLICT", cause: e })'],
    [trpc, "new RpcError({ code: next() })", "Object.assign(new RpcError({ code: next() }), { cause: e })"],
    [nest, 'new GoneException("No")', 'new GoneException("No", { cause: e, description: "Gone" })'],
    [nest, "new GoneException({ id })", "new GoneException({ id }, { cause: e })"],
    [
      `${nest} class BusyError extends HttpException { constructor(options) { super("Busy", 503, options); } }`,
      "new BusyError()",
      "new BusyError({ cause: e })",
    ],
    [
      `${nest} class SoldError extends GoneException { constructor(options) { super("Sold", options); } }`,
      "new SoldError()",
      "Object.assign(new SoldError(), { cause: e })",
    ],
    [
      'import { GraphQLError } from "graphql";',
      'new GraphQLError("No", null, source)',
      'Object.assign(new GraphQLError("No", null, source), { cause: e })',
    ],
  ])("%s mends %s", ([imports, made, mended]) => expect(firstOffer(imports, made)).toBe(mended));

  accepts(
    "another package's createError",
    `import { createError } from "other"; ${inHandler("throw createError({});")}`,
  );
  accepts(
    "a cause that is withheld from a class with another name for it",
    `import { GraphQLError } from "graphql"; ${inHandler('throw new GraphQLError("No", { cause: undefined });')}`,
  );
});

describe("withholding", () => {
  const options = { allow: ["InputError", "Error"] };
  accepts("a listed class", inHandler('throw new InputError("No");'), { options });
  accepts("a listed class's child", `class AgeError extends InputError {} ${inHandler("throw new AgeError();")}`, {
    options,
  });
  reports("a child of a listed built-in", inHandler('throw «new RangeError»("No");'), { ...keeps, options });
  accepts("the form for old targets", inHandler('throw Object.assign(new Error("No"), { cause: undefined });'));
  it("names both choices where there is a sign of a secret", () => {
    const code = 'try { new URL(address); } catch (e) { throw new Error("Bad address"); }';
    const [{ message }] = lint(code, { rules: { "exceptions/require-cause": "error" } });
    expect(message).toMatch(/may hold a secret.*`\{ cause: undefined \}`.*`\{ cause: e \}`/);
  });
});

reports(
  "an error in the else of a callback's test for success",
  `const run = (step) => new Promise((resolve, reject) => {
    const read = (callback) => { try { step(); } catch (e) { callback(e); } };
    read((error, text) => { if (error == null) { resolve(text); } else { reject(«new Error»("No text")); } });
  });`,
  { ...keeps, fix: "guess", options: { raises: "all" } },
);

describe("an error that is returned", () => {
  const options = { raises: "all" };
  for (const [result, path] of [
    ['«new Error»("No")', ""],
    ['Array.of(«new Error»("No"))', "[0]"],
    ['{ ok: false, error: «new Error»("No") }', ".error"],
    ['e ? [«new Error»("No"), null] : []', "[0]"],
  ]) {
    const code = inHandler(`return ${result};`);
    reports(result, code, { ...keeps, options, then: `assert.equal(run(() => { throw 7; })${path}.cause, 7);` });
    accepts(`${result} by default`, code.replace(/[«»]/g, ""));
  }
  reports("an arrow's body", 'const run = (step) => step.catch((e) => ({ error: «new Error»("No") }));', {
    ...keeps,
    options,
    then: "assert.equal((await run(Promise.reject(7))).error.cause, 7);",
  });
  accepts("a result that holds the caught error too", inHandler('return { error: new Error("No"), e };'), { options });
  accepts("an error that is only logged", inHandler('return console.error(new Error("No"));'), { options });
});
