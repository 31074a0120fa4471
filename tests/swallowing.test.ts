import { describe, expect, it } from "vitest";
import { casesFor } from "./support/cases.js";
import { lint } from "./support/lint.js";
import { run } from "./support/run.js";

const { accepts, reports } = casesFor("no-swallowed-error");

const globals = { console: { error() {}, warn() {} } };
const fail = '() => { throw new Error("disk"); }';
const propagates = `await assert.rejects(async () => run(${fail}), /disk/);`;
const logged = '«catch» (e) { console.warn("no luck", e); }';
const loggedLink = '«catch»((e) => console.warn("no luck", e))';
const unmarked = (code) => code.replace(/[«»]/g, "");
const acceptsAll = (codes, setup) => codes.forEach((code) => accepts(unmarked(code), unmarked(code), setup));
const shows = (title, code, proof) => it(title, () => run(`${unmarked(code)}\n${proof}`, { globals }));

describe("a value that is missing", () => {
  const missing = { message: /has no value, so line 1 throws a TypeError/, fix: "unsafe", then: propagates, globals };
  const using = (use, start = "let rows;") =>
    `async function run(step) { ${start} try { rows = step(); } ${logged} ${use} }`;
  shows("turns into a TypeError", using("return rows.length;"), `await assert.rejects(run(${fail}), TypeError);`);
  for (const use of [
    "rows();",
    "for (const row of rows);",
    "const { size } = rows;",
    "return [...rows];",
    "String(rows); if (rows.length) return 1;",
  ])
    reports(use, using(use), missing);
  reports("one that starts as null", using("return rows.length;", "let rows = null;"), missing);
  for (const declaration of ["var rows = step();", "var { rows } = step();"])
    reports(declaration, `function run(step) { try { ${declaration} } ${logged} return rows.length; }`, missing);
  reports("a cast", using("return rows!.length;", "let rows;"), { ...missing, ts: true });
  for (const body of [
    `const rows = await (async () => step())().${loggedLink}; return rows.length;`,
    `const { rows } = await (async () => step())().${loggedLink}; return rows;`,
    `let rows; await (async () => step())().then((found) => { rows = found; }).${loggedLink}; return rows.length;`,
  ])
    reports(body, `async function run(step) { ${body} }`, missing);
  reports(
    "an empty handler, with no offer of a log",
    "function run(step) { let rows; try { rows = step(); } «catch» {} return rows.length; }",
    { ...missing, fix: "guess", others: [] },
  );
  reports(
    "a route, with no offer to throw",
    `app.get("/", async (req, res) => { let rows; try { rows = await step(); } ${logged} res.json(rows.length); });`,
    { message: missing.message },
  );
  acceptsAll([
    using("return rows?.length;"),
    using("return rows && rows.length;"),
    using("if (Array.isArray(rows)) return rows.length;"),
    using("assertDefined(rows); return rows.length;"),
    using("rows ??= []; return rows.length;"),
    using("return rows.length;", "let rows = [];"),
    using("return () => rows.length;"),
    `function run() { let rows, isRead = false; try { rows = step(); isRead = true; } ${logged} if (isRead) return rows.length; }`,
  ]);
});

describe("a part that passes for the whole", () => {
  const filling = (start, fill, result = "all") =>
    `function run(step) { const all = ${start}; try { for (const key of [0, 1]) ${fill}; } ${logged} return ${result}; }`;
  shows(
    "looks like success",
    filling("[]", "all.push(step(key))"),
    'assert.deepEqual(run((key) => key ? null.x : "a"), ["a"]);',
  );
  for (const parts of [
    ["[]", "all.push(step())"],
    ["new Set()", "all.add(step())", "[...all]"],
    ["{}", "all[key] = step()"],
    ["[]", "all.push(step())", "all.sort()"],
    ["[]", "all.push(step())", "{ rows: all }"],
  ])
    reports(parts.join(" "), filling(...parts), {
      message: "`all` is returned incomplete",
      fix: "unsafe",
      then: propagates,
      globals,
    });
  acceptsAll([
    filling("[first]", "all.push(step())"),
    filling("[]", "all.push(step())", "{ all, isWhole }"),
    filling("{}", "all.extra = step()"),
    `function run(steps) { const all = []; for (const step of steps) try { all.push(step()); } ${logged} return all; }`,
  ]);
});

describe("a caller that hangs", () => {
  const route = (body, more = "") => `const run = async (req, res${more}) => { ${body} };`;
  const answered = `
    const sent = [];
    const res = { status: (code) => (sent.push(code), res), writeHead: (code) => res.status(code), send() {}, end() {} };
    await run({ load: ${fail} }, res, () => sent.push(500));
    await new Promise(setImmediate);`;
  const unanswered = {
    message: "the request gets no answer",
    fix: "guess",
    then: `${answered} assert.deepEqual(sent, [500]);`,
    others: [],
    globals,
  };
  const attempt = `try { res.json(await req.load()); } ${logged}`;
  shows("gets no answer", route(attempt), `${answered} assert.deepEqual(sent, []);`);
  reports("a route", route(attempt), { ...unanswered, says: "`res.status(500).send()`" });
  reports("a route with `next`", route(attempt, ", next"), { ...unanswered, says: "`next(e)`" });
  reports("Node's own response", route(`try { res.end(await req.load()); } ${logged}`), {
    ...unanswered,
    says: "writeHead",
  });
  reports("book-keeping after the answer", route(`try { res.json(await req.load()); count(); } ${logged}`), unanswered);
  reports("a route with a guard", route(`if (!req) return res.sendStatus(400); ${attempt}`), unanswered);
  reports("a chain", route(`Promise.resolve().then(req.load).then((row) => res.json(row)).${loggedLink};`), unanswered);

  const executor = (parameters) =>
    `const run = (step) => new Promise(async (${parameters}) => { try { resolve(await step()); } ${logged} });`;
  shows(
    "waits for ever",
    executor("resolve"),
    `assert.equal(await Promise.race([run(${fail}), new Promise((go) => setImmediate(go, "pending"))]), "pending");`,
  );
  reports("an executor", executor("resolve, reject"), {
    message: "never settles",
    fix: "guess",
    then: propagates,
    globals,
  });
  reports("an executor with no `reject`", executor("resolve"), { message: "never settles" });
  acceptsAll([
    route(`${attempt} res.end();`),
    route(`try { if (await isBanned(req)) res.sendStatus(403); } ${logged}`),
    route(`${attempt} finally { next(); }`, ", next"),
    route(`try { res.json(1); await audit(); } ${logged}`),
    route(`try { res.json(1); count(); } ${logged}`),
    route(`res.send(); try { await audit(res); } ${logged}`),
    route(`try { res.setHeader("a", await tag()); } ${logged}`),
    `new Promise((resolve) => { setTimeout(resolve, 9); try { resolve(step()); } ${logged} });`,
    `new Promise((resolve) => { link.on("message", (text) => { try { resolve(JSON.parse(text)); } ${logged} }); });`,
  ]);
});

describe("a whole job that fails with a bare log", () => {
  const job = (log, before = "", after = "") =>
    `function run(step) { ${before} try { step(); } «catch» (e) { console.error(${log}); } ${after} }`;
  const bare = { message: "only logged", fix: "unsafe", then: propagates, globals };
  for (const log of ["e", "e.message", "e.stack ?? e", "{ err: e }", "`${e}`"]) reports(log, job(log), bare);
  reports(
    "beside a declaration, a guard and a log",
    job("e", "const is = !step; if (is) return;", 'console.warn("done");'),
    bare,
  );
  acceptsAll([
    job('"not saved", e'),
    job("step.name, e"),
    job("e", "prepare();"),
    job("e", "", "finish();"),
    job("e", "for (const row of rows)"),
  ]);
  accepts("any log, by option", unmarked(job("e")), { options: { allowLogging: true } });

  for (const before of ["", 'const log = console; log.warn("ready");']) {
    reports(
      `an empty one, whose log is then accepted: ${before}`,
      `${before} function run(step) { try { step(); } «catch» {} }`,
      {
        ...bare,
        message: "Every error",
        others: [{ says: "Log the error", then: `run(${fail});` }],
      },
    );
  }
});

describe("work that nobody waits for", () => {
  const body = "{ try { await step(); } catch (e) { console.error(e); } }";
  acceptsAll([
    `function act() { context.waitUntil((async () => ${body})()); }`,
    `async function tidy() ${body} function act() { waitUntil(tidy()); }`,
    "const act = () => waitUntil(step().catch((e) => console.error(e)));",
    `$effect(async () => ${body});`,
    `$effect.pre(async () => ${body});`,
    `createEffect(async () => ${body});`,
  ]);
});

acceptsAll([
  "function run() { try { step(); } catch (e) { logger.throwError(e); } }",
  "const log = { fatal(e) { throw e; } }; function run() { try { step(); } catch (e) { log.fatal(e); } }",
]);

describe("empty handlers", () => {
  const isReported = (code) => lint(code, { rules: { "exceptions/no-swallowed-error": "error" } }).length > 0;
  it.each([
    ["try { go(); } catch (e) { try { tell(); } catch {} throw e; }", false],
    ["try { go(); } catch (e) { try { link.close(); } catch {} return null; }", false],
    ["try { go(); } finally { for (const file of files) try { drop(file); } catch {} }", false],
    ["try { go(); } finally { await Promise.all(files.map((file) => rm(file).catch(() => {}))); }", false],
    ["await go().finally(() => { try { link.close(); } catch {} });", false],
    ["try { go(); } catch { try { goAnotherWay(); } catch {} }", true],
    ["try { go(); } catch (e) { try { return goAnotherWay(); } catch {} throw e; }", false],
    ["// This fails in a private window.\ntry { go(); } catch {}", false],
    ["// The file may not exist.\nreturn go().catch(() => {}).then(next);", false],
    ["try { go(); } catch {} // Best effort.", false],
    ["try { go(); } catch {} // The pool has logged it.", false],
    ["try { go(); } catch {} // prettier-ignore", true],
    ["// Even reading it can throw.\nlet store;\ntry { store = go(); } catch {}", false],
    ["try {\n// Count the failures.\ngo(); } catch {}", true],
    ["// Errors are expected on a first run.\ntry { go(); } catch {}", false],
    ["// No harm done if it errors.\ntry { go(); } catch {}", false],
    ["// A rejection means that it is gone.\ngo().catch(() => {});", false],
    ["// Errors are kept in a table.\ntry { go(); } catch {}", true],
    ["// Send the failed jobs again.\ntry { go(); } catch {}", true],
    ["// TODO: this throws.\ntry { go(); } catch {}", true],
  ])("%s", (body, expected) => expect(isReported(`async function run() {\n${body}\n}`)).toBe(expected));

  it.each([
    ['import { z } from "zod"; z.string().catch(() => {});', false],
    ['import * as s from "zod/v4"; const name = s.string(); const tag = name.optional(); tag.catch(() => {});', false],
    ['const { object } = require("zod"); object({}).shape.id.catch(() => {});', false],
    ['import { z } from "zod"; z.string().parseAsync(text).catch(() => {});', true],
    ['import { z } from "zod"; const a = b.c(), b = a.c(); a.d().catch(() => {});', true],
  ])("%s", (code, expected) => expect(isReported(code)).toBe(expected));
});

describe("an error that arrives as a value", () => {
  const told =
    'const failure = new Error("disk"); let told; run((back) => back(failure), (...values) => { told = values; });';
  const passedOn = {
    message: "`done` is told of success",
    fix: "guess",
    then: `${told} assert.equal(told[0], failure);`,
  };
  const calling = (body, parameters = "err, row") =>
    `function run(read, done) { read((${parameters}) => { ${body} }); }`;
  const unread = calling("«done(null, row !== undefined)»;");
  shows("passes for a missing row", unread, `${told} assert.deepEqual(told, [null, false]);`);
  reports("one that is never read", unread, passedOn);
  reports("one that is tested and dropped", calling("if (err) return «done(null)»; done(null, row);"), passedOn);
  reports("the same in an `else`", calling("if (!err) done(null, row); else «done()»;"), passedOn);
  reports(
    "a listener",
    'function run(read, done) { const link = { on: (_, heard) => read(heard) }; if (!read) done(null, 1); link.on("error", () => «done()»); }',
    passedOn,
  );
  reports(
    "middleware",
    "const skip = (err, req, res, next) => { «next()»; }; const run = (read, done) => read((error) => skip(error, {}, {}, done));",
    { ...passedOn, message: "`next(err)`" },
  );
  acceptsAll([
    calling("done(err, row);"),
    calling("done(null, !err);"),
    calling("done(null, row);", "_err, row"),
    calling("done();", "err"),
    calling("if (err) return done(null, []); done(null, row);"),
    calling("if (err || !row) return done(); done(null, row);"),
    calling("if (err) return done(); show(row); done();"),
    calling("if (err) { retryLater(); return done(null); } done(null, row);"),
    calling("if (err) return done(null); /* Nothing is cached yet. */\ndone(null, row);"),
    calling("/* A read that fails counts as no row. */ done(null, row);"),
  ]);
});
