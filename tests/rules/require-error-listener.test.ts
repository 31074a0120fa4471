import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { applyFixes, fix, lint } from "../support/lint.js";
import { runAlone } from "../support/processes.js";

const { accepts, reports } = casesFor("require-error-listener");
const rules = { "exceptions/require-error-listener": "error" };
const crashes = { message: "the process crashes: nothing listens" };
const piped = { message: "`pipe` passes no errors on" };

const imports = `import fs from "node:fs"; import http from "node:http"; import https from "node:https";
import net from "node:net"; import zlib from "node:zlib"; import { spawn, fork, exec } from "node:child_process";
import http2 from "node:http2"; import dgram from "node:dgram"; import { Worker } from "node:worker_threads";
import { once } from "node:events"; import { PassThrough, Readable, Writable, Duplex } from "node:stream"; import { pipeline } from "node:stream/promises";`;
const inFunction = (code) => `${imports}\nexport async function work(path, other) { ${code} }`;
const count = (code, setup) => lint(code, { rules, ...setup }).length;

describe("the harm", () => {
  const program = (body) => `${imports}
const server = net.createServer().listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = server.address();
await once(server.close(), "close");
export const work = () => new Promise((resolve, reject) => { ${body} });
try { await work(); } catch (error) { console.log(error.code); }`;

  it.each([
    ['fs.createReadStream("no/such/file").on("end", resolve);', "ENOENT"],
    ['fs.createWriteStream("no/such/file").end("x", () => {});', "ENOENT"],
    ['fs.createReadStream("no/such/file").pipe(new PassThrough()).on("error", reject);', "ENOENT"],
    ['zlib.createGunzip().end("plain text");', "Z_DATA_ERROR"],
    ['spawn("./no-such-program").on("close", resolve);', "ENOENT"],
    ['spawn("echo", { shell: true, cwd: "no/such/folder" });', "ENOENT"],
    ['net.connect(port, "127.0.0.1", resolve);', "ECONNREFUSED"],
    ['http.get({ host: "127.0.0.1", port }, (response) => response.on("error", reject));', "ECONNREFUSED"],
    ['http2.connect("http://127.0.0.1:" + port, resolve);', "ECONNREFUSED"],
    [
      'const session = http2.connect("http://127.0.0.1:" + port).on("error", () => {}); session.request().on("end", resolve);',
      "ERR_HTTP2_STREAM_CANCEL",
    ],
    [
      'const first = dgram.createSocket("udp4").on("error", reject).bind(port, "127.0.0.1", () => { dgram.createSocket("udp4").unref().on("listening", resolve).bind(port, "127.0.0.1"); setTimeout(() => first.close(), 200); });',
      "EADDRINUSE",
    ],
    ['new Worker("./no-such-worker.js", { execArgv: [] }).on("message", resolve);', "MODULE_NOT_FOUND"],
    [
      'Readable.fromWeb(new ReadableStream({ pull: () => fs.promises.stat("no/such/file") })).on("end", resolve).resume();',
      "ENOENT",
    ],
    ['Writable.fromWeb(new WritableStream({ write: () => fs.promises.stat("no/such/file") })).end("x");', "ENOENT"],
    [
      '(async () => { const handle = await fs.promises.open("."); handle.createReadStream().resume(); })().catch(reject);',
      "EISDIR",
    ],
    ['const child = spawn("true").on("error", reject);\nchild.stdin.end(Buffer.alloc(1e7));\n', "EPIPE"],
    ['const { stdin } = exec("true");\nReadable.from([Buffer.alloc(1e7)]).pipe(stdin);\n', "EPIPE"],
  ])("%s kills the process from inside a try, and the fix makes it reject", (body, code) => {
    const faulty = program(body);
    expect(runAlone(faulty)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/Unhandled 'error'|process\.nextTick\(\(\) => \{ throw/),
    });
    expect(runAlone(fix(faulty, { rules, fixes: "all" }).output)).toMatchObject({ status: 0, stdout: code });
  });

  it.each(['response.on("end", resolve).resume()', 'response.pipe(new PassThrough()).on("finish", resolve).resume()'])(
    "%s waits for ever on a response that is cut, and the fix makes it reject",
    (reading) => {
      const faulty = `${imports}
const server = net.createServer((socket) => {
  socket.on("error", () => {}).once("data", () => socket.end("HTTP/1.1 200 OK\\r\\nContent-Length: 9\\r\\n\\r\\nhalf"));
}).listen(0, "127.0.0.1").unref();
await once(server, "listening");
export const work = () => new Promise((resolve, reject) => {
  http.get({ host: "127.0.0.1", port: server.address().port }, (response) => { ${reading}; }).on("error", reject);
});
try { await work(); } catch (error) { console.log(error.code); }`;
      // Node exits with 13 when a top-level `await` never settles.
      expect(runAlone(faulty)).toMatchObject({ status: 13, stdout: "" });
      expect(runAlone(fix(faulty, { rules, fixes: "all" }).output)).toMatchObject({ status: 0, stdout: "ECONNRESET" });
    },
  );

  it("a client that resets an upgraded connection kills the server, until the suggestion is taken", () => {
    const faulty = `${imports}
const server = http.createServer().on("upgrade", (request, socket) => { socket.resume().write("hello"); });
await once(server.listen(0, "127.0.0.1"), "listening");
const client = net.connect(server.address().port, "127.0.0.1");
client.write("GET / HTTP/1.1\\r\\nHost: a\\r\\nConnection: Upgrade\\r\\nUpgrade: chat\\r\\n\\r\\n");
await once(client, "data");
client.resetAndDestroy();
server.close();`;
    expect(runAlone(faulty)).toMatchObject({ status: 1, stderr: expect.stringMatching("Unhandled 'error'") });
    const mended = applyFixes(faulty, [lint(faulty, { rules })[0].suggestions[0].fix]);
    expect(runAlone(mended)).toMatchObject({ status: 0, stderr: expect.stringMatching("ECONNRESET") });
  });

  it("a client that resets its connection kills a server that has a listener of its own", () => {
    const faulty = `${imports}
const server = net.createServer((socket) => { socket.write("hello"); }).on("error", () => {}).listen(0, "127.0.0.1");
await once(server, "listening");
const client = net.connect(server.address().port, "127.0.0.1");
await once(client, "data");
client.resetAndDestroy();
server.close();`;
    expect(count(faulty)).toBe(1);
    expect(runAlone(faulty)).toMatchObject({ status: 1, stderr: expect.stringMatching("Unhandled 'error'") });
  });

  it.each([
    'exec("echo", { cwd: "no/such/folder" });',
    'spawn("no-such-program", { shell: true });',
    'fork("no/such/file.js", { execArgv: [], stdio: "ignore" });',
    'await fs.createReadStream("no/such/file").toArray().catch(() => {});',
  ])("%s needs no listener", (body) => {
    expect(count(inFunction(body))).toBe(0);
    expect(runAlone(`${inFunction(body)}\nawait work();`).status).toBe(0);
  });
});

describe("what becomes of an emitter", () => {
  it.each([
    'fs.createReadStream(path).setEncoding("utf8").on("data", other).once("error", other);',
    'const file = fs.createReadStream(path); const alias = file; later(() => alias.prependListener("error", other));',
    'const failed = "error"; fs.createReadStream(path).on(failed, other);',
    "fs.createReadStream(path).on(other.event, other.listener);",
    'other.pipe(fs.createWriteStream(path)).on("error", other);',
    "return other.pipe(zlib.createGunzip());",
    'return fs.createReadStream(path).setEncoding("utf8");',
    "await pipeline(fs.createReadStream(path), zlib.createGunzip(), fs.createWriteStream(other));",
    'const child = spawn(path); await once(child, "close");',
    "for await (const chunk of fs.createReadStream(path)) other(chunk);",
    "other({ body: fs.createReadStream(path) });",
    "other.socket = net.connect(path);",
    "other = other || net.connect(path); return other;",
    'let link; if (path) link = net.connect(path); else link = new net.Socket(); link.on("error", other);',
    'const link = path ? net.connect(path) : null; link?.on("error", other);',
    "const link = net.connect(path); link[other.method](other);",
    "zlib.createGzip().end(path);",
    "spawn(process.execPath, [path]); spawn(process.argv[0], [path]);",
    'spawn(other ? "cmd" : "sh", [path], { cwd: process.cwd() });',
    "const fs = other; fs.createReadStream(path);",
    'net.createServer((socket) => { socket.on("error", other); });',
    "net.createServer((socket) => other.accept(socket));",
    'net.createServer((socket) => socket.end()).on("connection", other);',
    'http.createServer((request, response) => { request.pipe(response); }).on("connection", (socket) => socket.ref());',
    'http.createServer().on("upgrade", (request, socket) => { socket.write(path); socket.destroy(); });',
    'http.createServer().on("upgrade", (request, socket, head) => other.handleUpgrade(request, socket, head));',
    'http.get(path, (response) => { other(response.statusCode); response.resume(); }).on("error", other);',
    'http.get(path, (response) => { response.on("close", other).pipe(other); }).on("error", other);',
    'http.get(path, (response) => pipeline(response, other)).on("error", other);',
    "exec(path).stdin.end();",
    'const child = exec(path); child.stdin.on("error", other); child.stdin.end(path);',
    "const child = exec(path); other(child); child.stdin.end(path);",
    "await pipeline(other, exec(path).stdin);",
    'dgram.createSocket("udp4").send(path, 1, other);',
    "const handle = await fs.promises.open(path); await pipeline(handle.createReadStream(), other);",
  ])("accepts %s", (code) => expect(count(inFunction(code))).toBe(0));

  it.each([
    "const { stdout } = spawn(path); return stdout;",
    'const child = spawn(path); child.stdout.on("error", other); other(child.pid);',
    "const child = spawn(path); if (child && !child.killed) console.log(child);",
    'const link = net.connect(path); link.off("error", other);',
    "let link = null; link = net.connect(path); link.end(); link = null;",
    "(other ? https : http).get(path);",
    "const client = other ? https : http; client.request(path).end();",
    'require("fs").createWriteStream(path);',
    'const { spawn: start } = await import("node:child_process"); start(path);',
    "const { createReadStream } = fs; createReadStream(path);",
    "fork(path).send(other);",
    'spawn("sh", [path], { signal: other });',
    'require("fs-extra").createReadStream(path).pipe(other);',
    "const link = net.connect(path, () => link.end()); setTimeout(() => link.destroy(), 9);",
    'await new Promise((resolve) => other.pipe(fs.createWriteStream(path)).on("finish", resolve));',
    "spawn(path, { shell: false });",
    'http.request(path).on("error", other).on("response", (response) => { response.pipe(other); });',
    'spawn("sh").stdin.write(path);',
    "Duplex.fromWeb(other).end(path);",
    'const { open } = await import("node:fs/promises"); (await open(path, "w")).createWriteStream().end(other);',
    'const server = net.createServer(); server.on("connection", (socket) => socket.pipe(socket));',
  ])("reports %s", (code) => expect(count(inFunction(code))).toBe(1));

  reports(
    "each stream before the last of a pipe",
    inFunction('return «fs.createReadStream»(path).pipe(«zlib.createGunzip»()).pipe(other).on("error", other);'),
    piped,
  );
  reports("through casts", inFunction("const link = «net.connect»(path) as net.Socket; link!.end();"), {
    ...crashes,
    ts: true,
  });

  it("gives up on a variable that holds hundreds", () => {
    expect(count(inFunction(`let link; ${"link = net.connect(path); link.end();".repeat(300)}`))).toBe(0);
  });
});

describe("fields", () => {
  const withClass = (members, rest = "", head = "class Link") =>
    `${imports}\nexport ${head} { open() { this.socket = net.connect(1); } ${members} }\n${rest}`;
  const send = "send(text) { this.socket?.write(text); }";

  it.each([
    ["a listener in another method", withClass('watch() { this.socket.on("error", fail); }')],
    ["a listener through `self`", withClass(`${send} watch() { const self = this; self.socket.on("error", fail); }`)],
    ["a destructured field", withClass(`${send} watch() { const { socket } = this; socket.on("error", fail); }`)],
    ["a getter", withClass(`${send} get raw() { return this.socket; }`)],
    ["a subclass that listens", withClass(send, 'class Safe extends Link { a() { this.socket.on("error", fail); } }')],
    ["a user that listens", withClass(send, 'new Link().socket.on("error", fail);')],
    ["a field that only others read", withClass("")],
    ["a field that an unseen base class may use", withClass(send, "", "class Link extends Transport")],
    ["a protected field", withClass(`protected socket; ${send}`)],
    ["an abstract class", withClass(send, "", "abstract class Link")],
  ])("accepts %s", (_, code) => expect(count(code, { ts: true })).toBe(0));

  it.each([
    ["a public field", withClass(send)],
    ["an event emitter's field", withClass(send, "", "class Link extends EventEmitter")],
    ["a private field of a subclass", withClass(`private socket; ${send}`, "", "class Link extends Transport")],
    ["a namesake in another class", withClass(send, 'class Other { a() { this.socket.on("error", fail); } }')],
    ["an initializer", `${imports} class Log { #file = fs.createWriteStream("a"); add() { this.#file.write("b"); } }`],
    ["a constructor function", `${imports} function Log() { this.child = spawn("a"); this.child.unref(); }`],
  ])("reports %s", (_, code) => expect(count(code, { ts: true })).toBe(1));
});

describe("scripts", () => {
  const log = 'import fs from "node:fs"; const log = fs.createWriteStream("a");';
  accepts("top-level code", `${log} function add(line) { log.write(line); } add("b");`);
  accepts("top-level code beside exports", `${log} log.end("b"); export const done = true;`);
  accepts("an exported emitter", 'import net from "node:net"; export const a = net.connect(1), b = () => a.end();');
  accepts("a command", `#!/usr/bin/env node\n${inFunction("spawn(path);")}`);
  const main = (more) => `${imports} async function main() { spawn("git"); ${more} } main();`;
  accepts("a file that only runs its own functions", main(""));
  it("reports in such a file if it serves, and in its routes", () => {
    expect(count(main("app.listen(80);"))).toBe(1);
    expect(count(main('app.get("/", (req, res) => { fs.createReadStream(req.path).pipe(res); });'))).toBe(1);
  });
  accepts("a test", inFunction("spawn(path);"), { filename: "work.test.js" });
  accepts("a handler of last resort", `${inFunction("spawn(path);")} process.on("uncaughtException", report);`);
  it("reports what a module makes for its functions", () => {
    expect(count(`${log} export function add(line) { log.write(line); }`)).toBe(1);
  });
});

describe("libraries", () => {
  const using = (code) => `import pg from "pg"; import { createClient } from "redis"; import Redis from "ioredis";
import WebSocket, { WebSocketServer } from "ws"; import mqtt from "mqtt";
export async function work(url, other) { ${code} }`;

  it.each([
    'const client = await createClient().on("error", other).connect(); return client.get(url);',
    "return createClient().connect();",
    "createClient().connect().then((client) => other(client));",
    "const socket = new WebSocket(url); socket.onerror = other;",
    'const socket = new WebSocket(url); socket.addEventListener("error", other);',
    "new Redis(url).get(other);",
    "new WebSocketServer({ port: url });",
  ])("accepts %s", (code) => expect(count(using(code))).toBe(0));

  it.each([
    "const client = createClient(); await client.connect().catch(other); return client.get(url);",
    "const { Pool } = pg; const pool = new Pool(); return pool.connect();",
    "const socket = new WebSocket(url); socket.onmessage = other;",
    'new WebSocketServer({ port: url }).on("connection", (socket) => socket.send(other));',
  ])("reports %s", (code) => expect(count(using(code))).toBe(1));

  it("does not say that a UDP socket crashes where `bind` has a callback, which hides the error", () => {
    expect(lint(inFunction('dgram.createSocket("udp4").bind(path, () => other());'), { rules })).toMatchObject([
      { message: expect.stringMatching("nobody is told") },
    ]);
  });

  it("does not say that an MQTT client crashes", () => {
    expect(lint(using("mqtt.connect(url);"), { rules })).toMatchObject([
      { message: expect.stringMatching("nobody is told") },
    ]);
  });
});

describe("fixes", () => {
  const rejects = 'await assert.rejects(read("no/such/file"), { code: "ENOENT" });';
  reports(
    "with a statement in the file's style, and a new `reject`",
    `
    const fs = require('fs')
    const read = path => new Promise(resolve => {
      const file = «fs.createReadStream»(path) // lazily
      file.on('data', resolve)
    })`,
    {
      message: "If `file` fails",
      fix: "unsafe",
      says: '.on("error", reject)',
      output: `
      const fs = require('fs')
      const read = path => new Promise((resolve, reject) => {
        const file = fs.createReadStream(path) // lazily
        file.on('error', reject)
        file.on('data', resolve)
      })`,
      then: rejects,
    },
  );
  reports(
    "with a chained call where no statement fits",
    `${imports} const read = (path) => new Promise((ok, fail) => { let file; if (path) file = «fs.createReadStream»(path); else ok(); });`,
    { ...crashes, fix: "unsafe", then: rejects },
  );
  reports(
    "with the callback",
    `${imports} function read(path, done) { «fs.createReadStream»(path).on("data", (data) => done(null, data)); }`,
    {
      ...crashes,
      fix: "guess",
      says: "a second time",
      then: 'assert.equal((await new Promise((done) => read("no/such/file", done))).code, "ENOENT");',
    },
  );
  reports(
    "with a log, for an accepted socket",
    `${imports} const server = net.createServer((«socket») => { socket.resume(); });`,
    {
      ...crashes,
      fix: "guess",
      globals: { console: { error: (...values) => values[1].seen++ } },
      then: `const socket = new PassThrough(), error = { seen: 0 };
        server.emit("connection", socket); socket.emit("error", error); assert.equal(error.seen, 1);`,
    },
  );
  reports(
    "with a log, for a client",
    `
    import { Pool } from "pg";
    export class Store {
      private pool: Pool;
      constructor() {
        this.pool = «new Pool»();
      }
      count() {
        return this.pool.query("select 1");
      }
    }`,
    {
      ...crashes,
      ts: true,
      fix: "guess",
      says: "console.error",
      files: {
        "pg.d.ts": `declare var console: { error(...values: unknown[]): void };
          declare module "pg" { class Pool { on(event: "error", listener: (error: Error) => void): this; query(text: string): unknown } }`,
      },
    },
  );
  reports(
    "with a log before the first write to `stdin`, which may be null until then",
    `
    import { spawn } from "node:child_process";
    export function run(input?: string) {
      const child = spawn("sh");
      if (input) {
        «child.stdin»?.end(input);
      }
    }`,
    {
      message: "EPIPE",
      ts: true,
      fix: "guess",
      files: {
        "node.d.ts": `declare var console: { error(...values: unknown[]): void };
          declare module "node:child_process" { function spawn(name: string): { stdin: { on(event: "error", listener: (error: Error) => void): void; end(text: string): void } | null } }`,
      },
    },
  );
  reports(
    "no fix that would add a listener for each write",
    inFunction("const child = exec(path);\nfor (const line of other) {\n«child.stdin».write(line);\n}"),
    { message: "EPIPE" },
  );
  for (const code of [
    `${imports} function read(path, done) { «fs.createReadStream»(path).on("close", () => done()); }`,
    'import { spawn } from "child_process"; export function list(done) { const child = «spawn»("ls"); child.stdout.on("end", done); }',
  ])
    reports(`no fix that would call back twice, in ${code}`, code, crashes);
  reports(
    "no fix with a callback that may be missing",
    `${imports} function read(path, done) { «fs.createReadStream»(path).on("end", () => done?.()); }`,
    crashes,
  );
});

describe("a script and a module", () => {
  const code = (last) =>
    `const fs = require("fs"); function copy() { «fs.createReadStream»("a").resume(); } copy(); ${last}`;
  for (const last of [
    "show(manifest.exports, { exports: 1, export: 2 });",
    "const { exports } = manifest; show(exports);",
  ])
    accepts(`a script with ${last}`, code(last).replace(/[«»]/g, ""));
  for (const last of ["exports.copy = copy;", "module.exports = copy;"])
    reports(`a module with ${last}`, code(last), { message: "the process crashes" });
});
