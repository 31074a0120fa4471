import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { fix, lint } from "../support/lint.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("no-lossy-serialization");

const handling = (body) => `function run() { try { step(); } catch (fault) { ${body} } }`;
const json = { message: "`JSON.stringify` drops the message and stack of `fault`" };
const copy = { message: "This copy drops the message and stack of `fault`" };

describe("JSON", () => {
  for (const body of [
    "send(«JSON.stringify(fault)»);",
    "send(«JSON.stringify(fault, null, 2)»);",
    "send(JSON.stringify({ id, errors: [«fault»] }));",
    "const alias = fault; send(`failed: ${«JSON.stringify(alias)»}`);",
    "send(JSON.parse(«JSON.stringify(fault)»));",
    'send(typeof fault === "object" ? «JSON.stringify(fault)» : String(fault));',
    "send(isVerbose ? «JSON.stringify(fault)» : fault.message);",
    "if (fault instanceof TypeError) send(«JSON.stringify(fault)»);",
    "send(«JSON.stringify(fault)»); throw fault;",
  ]) {
    reports(body, handling(body), json);
  }
  reports("a promise handler", "step().catch((fault) => send(«JSON.stringify(fault)»));", json);

  for (const body of [
    'send(JSON.stringify(fault, ["message", "stack"]));',
    "send(JSON.stringify(fault, replacer));",
    "send(JSON.stringify(fault.details));",
    "send(JSON.stringify(describe(fault)));",
    "send(JSON.stringify({ message: fault.message, fault }));",
    "send(`${fault.message}: ${JSON.stringify(fault)}`);",
    "console.error(fault.stack); console.error(JSON.stringify(fault));",
    "const details = JSON.stringify(fault); send(fault.message, details);",
    "send(yaml.stringify(fault));",
    "console.error(fault); send(JSON.stringify(fault));",
    "console.error(JSON.stringify(fault)); throw fault;",
    "console.error(JSON.stringify(fault)); console.error(fault.body.reason);",
    "fault = describe(fault); send(JSON.stringify(fault));",
  ]) {
    accepts(body, handling(body));
  }
  accepts("another `JSON`", `import JSON from "./json.js"; ${handling("send(JSON.stringify(fault));")}`);
});

describe("copies", () => {
  for (const body of [
    "return { «...fault», id };",
    "return «Object.assign({}, fault)»;",
    "const a = { «...fault» };",
  ]) {
    reports(body, handling(body), copy);
  }
  reports("a copy that is then serialized, once", handling("send(JSON.stringify({ «...fault» }));"), copy);

  for (const body of [
    "return { ...fault, message: fault.message };",
    "const { message } = fault; return { message, ...fault };",
    "const plain = JSON.parse(JSON.stringify(fault)); plain.message = fault.message; return plain;",
    "const plain = { ...fault }; plain.message = fault.message; return plain;",
    'const plain = { ...fault }; plain.message = "Failed"; return plain;',
    'let plain; plain = Object.assign({}, fault); Object.assign(plain, { message: "Failed" }); return plain;',
    'return Object.assign({}, fault, { message: "Failed" });',
    "return { ...fault.details };",
    "return [...fault];",
    "return Object.assign(fault, { id });",
    "return Object.assign(target, fault);",
  ]) {
    accepts(body, handling(body));
  }
});

describe("values that are no errors", () => {
  for (const body of [
    "send(fault instanceof Error ? fault.message : JSON.stringify(fault));",
    "send(fault?.message ?? JSON.stringify(fault));",
    "send(fault.stack || JSON.stringify(fault));",
    "if (fault instanceof Error) throw fault; send(JSON.stringify(fault));",
    "if (!isError(fault)) send({ ...fault });",
  ]) {
    accepts(body, handling(body));
  }
});

describe("errors that may serialize themselves", () => {
  const sorted = (call) => handling(`if (fault instanceof ApiError) send(${call});`);
  const imported = (call) => `import { ApiError } from "./api.js"; ${sorted(call)}`;
  const typed = (members) => ({ types: true, files: { "api.ts": `export class ApiError extends Error {${members}}` } });

  accepts("a class with `toJSON`", `class ApiError extends Error { toJSON() {} } ${sorted("JSON.stringify(fault)")}`);
  reports("a class without", `class ApiError extends Error {} ${sorted("«JSON.stringify(fault)»")}`, json);
  accepts("a class out of sight", imported("JSON.stringify(fault)"));
  accepts("a predicate", handling("if (isApiError(fault)) send(JSON.stringify(fault));"));
  accepts("a test for `toJSON`", handling("if (fault.toJSON) send(JSON.stringify(fault));"));
  accepts("a cast", handling("send(JSON.stringify(fault as ApiError));"), { ts: true });
  accepts("an imported `toJSON`", imported("JSON.stringify(fault)"), typed("toJSON() { return 1; }"));
  reports("an imported class without", imported("«JSON.stringify(fault)»"), { ...json, ...typed("") });
  reports("an unknown value, with types", handling("send(«JSON.stringify(fault)»);"), { ...json, types: true });
});

describe("beside the other recommended rules", () => {
  it.each([
    ["throw JSON.stringify(fault);", "no-broken-stack"],
    ["throw { ...fault, id };", "no-broken-stack"],
    ["const text = JSON.stringify(fault); throw text;", "no-broken-stack"],
    ["throw new Error(JSON.stringify(fault));", "require-cause"],
    ["const text = `failed: ${JSON.stringify(fault)}`; throw new Error(text);", "require-cause"],
  ])("leaves %s to %s, before and after its fix", (body, rule) => {
    expect(lint(handling(body)).map(({ ruleId }) => ruleId)).toEqual([`exceptions/${rule}`]);
    const left = fix(handling(body), { fixes: "all" }).messages.map(({ ruleId }) => ruleId);
    expect(left).not.toContain("exceptions/no-lossy-serialization");
  });
});

describe("errors that arrive as values", () => {
  for (const code of [
    'socket.on("error", (fault) => send(«JSON.stringify(fault)»));',
    "read((err) => { if (err) send(«JSON.stringify(err)»); });",
    "read((err) => { if (err) send(new Error(«JSON.stringify(err)»).message); });",
    "app.use((err, req, res, next) => send(«JSON.stringify(err)»));",
  ]) {
    reports(code, code, { message: "drops the message and stack" });
    it(`sends nothing: ${code}`, async () => {
      const sent = [];
      const fail = (...values) => values.at(-1)(new Error("disk full"));
      const globals = { socket: { on: fail }, read: fail, app: { use: fail }, send: (text) => sent.push(text) };
      await run(code.replace(/[«»]/g, ""), { globals });
      expect(sent).toEqual(["{}"]);
    });
  }
  accepts("an item of a list", "errors.forEach((error) => send(JSON.stringify(error)));");
  accepts("a parameter that is typed as data", "read((err: { code: 1 } | null) => send(JSON.stringify(err)));", {
    ts: true,
  });
});

describe("pino", () => {
  const logging = (call, options = "") => `import pino from "pino"; const out = pino(${options}); ${handling(call)}`;
  const files = {
    "pino.d.ts": `declare module "pino" { export default function pino(options?: object): any }
      declare function step(): void;`,
  };
  for (const [before, after] of [
    ['out.error("failed", «fault»);', 'out.error({ err: fault }, "failed");'],
    ['out.warn("%d%% done", 5, «fault»);', 'out.warn({ err: fault }, "%d%% done", 5);'],
    ["out.error({ id: 1 }, `failed`, «fault»);", "out.error({ id: 1, err: fault }, `failed`);"],
    ['out.child({}).error({ «fault» }, "failed");', 'out.child({}).error({ err: fault }, "failed");'],
  ])
    reports(before, logging(before), {
      message: "`{ err: fault }`",
      ts: true,
      files,
      fix: "unsafe",
      output: logging(after),
    });
  reports("another `errorKey`", logging("out.error({ problem: «fault» });", '{ errorKey: "fault" }'), {
    message: "Write `{ fault }`",
    ts: true,
    files,
    fix: "unsafe",
  });
  accepts("`err`, with another `errorKey`", logging("out.error({ err: fault });", '{ errorKey: "fault" }'));
  reports("a placeholder for JSON", logging('out.error("%d%% of %j", 5, «fault»);'), {
    message: "Use `%s`",
    ts: true,
    files,
    fix: "unsafe",
    output: logging('out.error("%d%% of %s", 5, fault);'),
  });
  for (const call of ['out.error("failed", { err: «fault» });', "out.error({ job: { err: «fault» } });"])
    reports(call, logging(call, "{ formatters: { level }, serializers: pino.stdSerializers }"), {
      message: "pino drops",
    });

  for (const call of [
    'out.error(fault, "failed");',
    'out.error({ err: fault }, "failed");',
    'out.error("failed: %s", fault);',
    "out.error(text, fault);",
    "out.error({ fault }, fault.message);",
    'console.error("failed", fault);',
  ])
    accepts(call, logging(call));
  for (const options of [
    "{ serializers: { fault: describe } }",
    '{ errorKey: "fault" }',
    "{ formatters: { log } }",
    "{ hooks: { logMethod } }",
    "{ ...shared }",
    "options",
  ])
    accepts(`the options ${options}`, logging("out.error({ fault });", options));
  accepts("a logger from another file", `import { logger } from "./log.js"; ${handling('logger.error("x", fault);')}`);

  const failing = (logger) => `{ try { step(); } catch (fault) { ${logger}.error("failed", { «fault» }); } }`;
  for (const code of [
    `const app = require("fastify")({ logger: true }); function run() ${failing("app.log")}`,
    `import Fastify from "fastify"; const app = Fastify(); app.get("/", (request) => ${failing("request.log")});`,
    `export default (fastify) => fastify.route({ handler(req, res) ${failing("res.log.child({})")} });`,
    `import fp from "fastify-plugin"; fp((app) => app.addHook("onSend", (req) => ${failing("req.log")}));`,
    `import type { FastifyRequest } from "fastify"; function run(req: FastifyRequest) ${failing("req.log")}`,
    `import type { FastifyPluginAsync } from "fastify"; const routes: FastifyPluginAsync = async (app) => ${failing("app.log")};`,
    `import type { Logger } from "pino"; class Job { constructor(private out: Logger) {} run() ${failing("this.out")} }`,
  ])
    reports(code, code, { message: "pino drops `fault` after the message", ts: true });
  for (const code of [
    `app.get("/", (request) => ${failing("request.log")});`,
    `import Fastify from "fastify"; const app = Fastify({ loggerInstance }); function run() ${failing("app.log")}`,
  ])
    accepts(code, code.replace(/[«»]/g, ""));
});

describe("loggers that write fields as JSON", () => {
  const made = (name, options) => `import lib from "${name}"; export const log = lib.createLogger(${options});`;
  const using = (call) => `import { log } from "./log.js"; ${handling(call)}`;
  const winston = (options) => ({ files: { "log.js": made("winston", options) } });
  const bunyan = (options) => ({ files: { "log.js": made("bunyan", options) } });
  const message = "as `{}` in a field";

  reports("winston", using('log.warn("failed", { id, «fault» });'), {
    message,
    ...winston("{ level, format: lib.format.combine(lib.format.errors({ stack: true }), lib.format.json()) }"),
  });
  reports("bunyan", using('log.warn({ id, err: «fault» }, "failed");'), { message, ...bunyan("{ name }") });
  for (const options of [
    "{ format: lib.format.printf(print) }",
    "{ format: lib.format.json({ replacer }) }",
    "{ transports: [new Remote()] }",
    "options",
  ])
    accepts(`winston with ${options}`, using('log.warn("failed", { fault });'), winston(options));
  accepts("a message beside it", using("log.warn(fault.message, { fault });"), winston(""));
  accepts("serializers", using('log.warn({ err: fault }, "failed");'), bunyan("{ serializers: lib.stdSerializers }"));
  for (const call of ["log.warn({ err: fault });", 'log.warn("failed", { fault });'])
    accepts(`bunyan's ${call}`, using(call), bunyan("{ name }"));
});

describe("axios", () => {
  const asking = (call) => `${call}.catch((fault) => send(JSON.stringify(fault)));`;
  accepts("its own calls", `import axios from "axios"; ${asking("axios.post(url)")}`);
  accepts("a client from another file", `import { api } from "./api.js"; ${asking("api.get(url)")}`, {
    files: { "api.js": 'import axios from "axios"; export const api = axios.create();' },
  });
  reports(
    "another call",
    'import axios from "axios"; cache.get(key).catch((fault) => send(«JSON.stringify(fault)»));',
    json,
  );
});
