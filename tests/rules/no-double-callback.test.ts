import { EventEmitter } from "node:events";
import { describe, expect, it, vi } from "vitest";
import { casesFor } from "../support/cases.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("no-double-callback");

const reader = (body) => `export function read(text, done) { ${body} }`;
const load = async (marked) => (await run(marked.replace(/[«»]/g, ""))).read;

const inTry = reader("try { «done»(null, JSON.parse(text)); } catch (fault) { done(fault); }");
const runsOn = reader('if (!text) { «done»(new Error("No text")); } done(null, text);');
const alsoThrown = reader("try { JSON.parse(text); } catch (error) { if (done) { «done»(error); } throw error; }");
const lateError = reader('text.on("error", (error) => «done»(error)).on("open", () => done());');

describe("the harm", () => {
  it("is that a callback which throws is called again, with its own error", async () => {
    const own = new Error("in the callback");
    const done = vi.fn().mockImplementationOnce(() => {
      throw own;
    });
    (await load(inTry))("1", done);
    expect(done.mock.calls).toEqual([[null, 1], [own]]);
  });

  it("is that a failure is followed by a success", async () => {
    const done = vi.fn();
    (await load(runsOn))("", done);
    expect(done.mock.calls).toEqual([[expect.any(Error)], [null, ""]]);
  });

  it("is that an error which the callback took is thrown too", async () => {
    const [read, done] = [await load(alsoThrown), vi.fn()];
    expect(() => read("{", done)).toThrow(SyntaxError);
    expect(done).toHaveBeenCalledOnce();
  });

  it("is that a success is followed by a failure", async () => {
    const [stream, done] = [new EventEmitter(), vi.fn()];
    (await load(lateError))(stream, done);
    stream.emit("open");
    stream.emit("error", new Error("disk full"));
    expect(done).toHaveBeenCalledTimes(2);
  });
});

describe("a call in a try whose catch calls again", () => {
  const message = "If `done` throws, the `catch` calls it a second time";
  const then = `
    const calls = [];
    assert.throws(() => read("1", (error) => { calls.push(error); throw new RangeError(); }), RangeError);
    read("{", (error) => calls.push(error));
    assert.deepEqual(calls.map(Boolean), [false, true]);`;
  const mended = { message, fix: "unsafe", then };
  reports("with a result made in place", inTry, mended);
  for (const clause of ['{ done(new Error("No plan")); }', "(fault) { const told = Object(fault); done(told); }"])
    reports(`with catch ${clause}`, reader(`try { «done»(null, JSON.parse(text)); } catch ${clause}`), mended);
  reports(
    "of a callback in a variable",
    "export function read(text, ...rest) { const done = rest.pop(); try { «done»(null, JSON.parse(text)); } catch (fault) { done(fault); } }",
    mended,
  );
  reports(
    "with no result",
    reader("try { JSON.parse(text); «done»(); } catch (fault) { done(wrap(fault)); }") + "const wrap = Object;",
    mended,
  );
  reports(
    "in a file with no semicolons",
    `
    function read(text, done) {
      try {
        const plan = JSON.parse(text)
        return «done»(null, plan)
      } catch (fault) {
        done(fault)
      }
    }`,
    {
      ...mended,
      output: `
      function read(text, done) {
        let result
        try {
          const plan = JSON.parse(text)
          result = plan
        } catch (fault) {
          done(fault)
          return
        }
        return done(null, result)
      }`,
    },
  );
  reports(
    "in TypeScript",
    "export function read(text: string, done: (error: unknown, size?: number) => void) { try { «done»(null, text.length); } catch (fault) { return done(fault); } }",
    { message, fix: "unsafe", ts: true },
  );
  for (const [type, value, fix] of [
    ["(error: unknown, row?: Row) => void", "parse(text)", "unsafe"],
    ["(error: unknown, row?: Row) => void", '{ kind: "row", size: parse(text) }', "unsafe"],
    ["Done<Row>", "JSON.parse(text)", "unsafe"],
    ["Done<Row>", "parse(text)", "none"],
  ])
    reports(
      `${value}, which is given to a ${type}`,
      `interface Row { kind: "row"; size: number } type Done<T> = (error: unknown, value?: T) => void;
      declare const parse: <T>(text: string) => T;
      export function read(text: string, done: ${type}) { try { «done»(null, ${value}); } catch (fault) { done(fault); } }`,
      { message, fix, ts: true },
    );
  reports(
    "of a function of the file that calls back",
    "function read(cb) { function parsed(err, plan) { cb(err, plan); } try { «parsed»(null, JSON.parse(text)); } catch (fault) { parsed(fault); } close(); }",
    { message: "If `parsed` throws" },
  );
  accepts(
    "a function of the file that calls no caller back",
    "function parsed(err, plan) { show(err ?? plan); } try { parsed(null, JSON.parse(text)); } catch (fault) { parsed(fault); }",
  );
  for (const body of [
    "try { if (text) «done»(null, parse(text)); else skip(); } catch (fault) { done(fault); }",
    "try { text.forEach((line) => «done»(null, line)); } catch (fault) { done(fault); }",
    "try { «done»(null, parse(text)); } catch (fault) { done(fault); } finally { close(); }",
    "try { «done»(null, parse(text)); } catch (fault) { done(fault); } close();",
    'try { if (!text) return «done»(new Error("No text")); send(text); } catch (fault) { done(fault); }',
    "try { «done»(false, parse(text)); } catch (fault) { done(fault); } close();",
    "try { «done»(null, parse(text)); } catch { done(null, {}); } close();",
  ])
    reports(`with no fix, ${body}`, reader(body), { message });

  for (const body of [
    "let plan; try { plan = parse(text); } catch (fault) { return done(fault); } done(null, plan);",
    "try { open(text, (plan) => done(null, plan)); } catch (fault) { done(fault); }",
    "try { try { done(null, text); } catch (fault) { show(fault); } } catch (fault) { done(fault); }",
    "done = once(done); try { done(null, parse(text)); } catch (fault) { done(fault); }",
    "let told = false; try { parse(text); told = true; done(null); } catch (fault) { if (!told) done(fault); }",
    "parse(text).then((plan) => done(null, plan)).catch(done);",
    "try { done(); } catch { done(); }",
    "try { done(parse(text)); } catch { done(null); }",
  ])
    accepts(body, reader(body));
  accepts(
    "middleware",
    "function check(req, res, next) { try { verify(req); next(); } catch (fault) { next(fault); } }",
  );
  accepts(
    "a framework's signal",
    'node.on("input", (job, done) => { try { work(job); done(); } catch (fault) { done(fault); } });',
  );
  accepts(
    "a promise's own functions",
    "new Promise((resolve, done) => { try { done(); } catch (fault) { done(fault); } });",
  );
  accepts(
    "a function that runs once",
    "let over; function end(err, plan) { if (over) return; over = true; show(plan); } try { end(null, parse()); } catch (fault) { end(fault); }",
  );
});

describe("a failure after which the code runs on", () => {
  const once = (text) => `let calls = 0; read(${text}, () => calls++); assert.equal(calls, 1);`;
  reports("to another call", runsOn, { message: "`done` is called again on line 1", fix: "unsafe", then: once('""') });
  reports(
    "out of a catch",
    reader("let plan; try { plan = JSON.parse(text); } catch (error) { «done»(error); } return done(null, plan);"),
    { message: "called again", fix: "unsafe", then: once('"{"') },
  );
  reports("at the top level, with no fix", "const done = tasks.pop(); if (error) «done»(error); done(null, plan);", {
    message: "called again",
  });
  reports("to a throw", alsoThrown, { message: "gets this error twice", fix: "unsafe", then: once('"{"') });
  reports(
    "to a rejection, of a promise of any library",
    reader(
      "return new Bluebird((resolve, reject) => open((error) => { done && «done»(error); if (error) { reject(error); } else resolve(); }));",
    ),
    { message: "gets this error twice" },
  );
  reports(
    "of an optional callback called `fn`",
    "function save(last) { let fn; if (last) fn = last; return new Promise((resolve, reject) => write((error) => { if (error) { fn && «fn»(error); reject(error); } })); }",
    { message: "gets this error twice" },
  );
  accepts("an `fn` that is given no error", "function visit(fn) { try { fn(); } catch { fn(fallback); } }");
  for (const body of [
    "if (error) { done(error); return; } done(null, text);",
    "if (error) done(error); else done(null, text);",
    "if (error) done(error); if (!text) return; done(null, text);",
    'if (error) done(error); if (!text) throw new Error("No text"); done(null, text);',
    "if (error) { done(error); process.exit(1); } done(null, text);",
    "for (const error of text) done(error); done();",
    "if (error) done(error); later(() => done(null));",
    "try { done(error); throw error; } catch { stop(); }",
  ])
    accepts(body, `let error; ${reader(body)}`);
});

describe("an error listener that outlives the success", () => {
  const message = 'An error after "open" calls `done` a second time';
  reports("in a chain", lateError, { message });
  reports(
    "that runs once",
    reader('text.once("open", () => done(null, text)); text.once("error", (error) => «done»(error));'),
    { message },
  );
  for (const body of [
    'text.on("error", (error) => done(error)).on("finish", () => done());',
    'text.on("error", (error) => done(error)); other.on("open", () => done());',
    'text.on("error", (error) => done(error)).on("open", () => { text.removeAllListeners("error"); done(); });',
    'let open; text.on("error", (error) => { if (!open) done(error); }).on("open", () => { open = true; done(); });',
  ])
    accepts(body, reader(body));
});

describe("a callback that comes from this file or a framework", () => {
  const body = "{ try { «done»(null, parse(text)); log(text); } catch (fault) { done(fault); } }";
  for (const [title, marked] of [
    ["in a function written in a call", `app.addParser((text, done) => ${body});`],
    ["in an option of a call", `new Parser({ parse(text, done) ${body} });`],
    ["in a nested function", `export function parserFor() { return (text, done) => ${body}; }`],
    ["in a function that only this file calls", `function read(text, done) ${body} read("a", () => {});`],
    [
      "in a private arrow function",
      `const read = (text, done) => ${body}; export const a = () => read("a", () => {});`,
    ],
    ["in an async function inside its owner", `export function read(text, done) { run(async () => ${body}); }`],
  ]) {
    accepts(title, marked.replace(/[«»]/g, ""));
    reports(`${title}, by option`, marked, { options: { report: "likely" }, message: "a second time" });
  }
  for (const marked of [
    `export function read(text, done) ${body} read("a", () => {});`,
    `export const read = (text, done) => ${body}; read("a", () => {});`,
    `function read(text, done) ${body} read("a", () => {}); module.exports = { read };`,
    `function read(text, done) ${body} export const load = (done) => read("a", done);`,
    `export async function read(text, done) ${body}`,
    `export function read(path, done) { load(path, (err, text) => ${body}); }`,
  ])
    reports(`where other files can give it: ${marked}`, marked, { message: "a second time" });

  const observed = `function trace(work, done) { try { return work(); } catch (error) { «done»(error); throw error; } }
    trace(step, () => {});`;
  accepts("a private observer of an error that is thrown on", observed.replace(/[«»]/g, ""));
  reports("that observer, by option", observed, {
    options: { report: "likely" },
    message: "twice",
    fix: "unsafe",
    then: "assert.equal(trace(() => { throw new Error(); }, () => 7), 7);",
    globals: { step() {} },
  });

  const finishing = (guard) => `export function run(reply, cb) {
    function finish(err, reply) { ${guard} cb(err, reply); }
    try { «finish»(null, reply); log(); } catch (fault) { finish(fault, reply); } }`;
  accepts("a function that gives up on a finished job", finishing("if (reply.sent) return;").replace(/[«»]/g, ""));
  reports("one that gives up on an error", finishing("if (err) return;"), { message: "a second time" });

  reports("in a method, where it is the caller's", `export class Reader { read(text, done) ${body} }`, {
    message: "a second time",
  });
});
