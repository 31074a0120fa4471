import { describe, expect, it } from "vitest";
import { run } from "./support/commands.js";
import { install } from "./support/installs.js";
import { createProject } from "./support/projects.js";

const config = `import exceptions from "eslint-plugin-exceptions";
export default [{ rules: { "exceptions/no-lossy-serialization": "error" }, plugins: { exceptions }, settings: { exceptions: { fixes: "all" } } }];
`;

const calls = [
  ['"failed", fault', "lost"],
  ['{ fault }, "failed"', "lost"],
  ['{ id: 1 }, "job %d failed", 1, fault', "lost"],
  ['"failed: %o", fault', "lost"],
  ['{ err: fault }, "failed"', "kept"],
  ['"failed: %s", fault', "kept"],
  ['fault, "failed"', "kept"],
];

/** Each program makes one call to a line, after its first. No port is opened. */
const programs = {
  pino: ['import pino from "pino"; const out = pino();', "out"],
  fastify: ['import Fastify from "fastify"; const app = Fastify({ logger: true });', "app.log.child({})"],
};

describe.concurrent("real loggers", () => {
  it.for(Object.keys(programs))("%s loses the errors that are reported, and none once they are fixed", async (name) => {
    const [start, logger] = programs[name];
    const lines = calls.map(
      ([values]) => `try { throw new Error("disk full"); } catch (fault) { ${logger}.error(${values}); }`,
    );
    const project = createProject(await install("loggers"), {
      "main.js": [start, ...lines].join("\n"),
      "eslint.config.js": config,
    });
    const outcomes = async () => {
      const output = await run(project.folder, process.execPath, "main.js");
      return output
        .trim()
        .split("\n")
        .map((line) => (line.includes("disk full") ? "kept" : "lost"));
    };

    expect(await outcomes()).toEqual(calls.map(([, outcome]) => outcome));
    expect((await project.eslint("main.js")).map(({ line }) => line)).toEqual([2, 3, 4, 5]);
    await project.eslint("--fix", "main.js");
    expect(await outcomes()).toEqual(calls.map(() => "kept"));
  });
});

const makers = {
  pino: 'import pino from "pino"; export const log = pino();',
  winston:
    'import winston from "winston"; export const log = winston.createLogger({ transports: [new winston.transports.Console()] });',
  bunyan: 'import bunyan from "bunyan"; export const log = bunyan.createLogger({ name: "shop" });',
};

describe.concurrent("an error in a field", () => {
  it.for([
    ["winston", '"failed", { fault }'],
    ["bunyan", '{ err: fault }, "failed"'],
  ])("is lost by %s until it is fixed", async ([name, values]) => {
    const project = createProject(await install("loggers"), {
      "main.js": `import { log } from "./log.js"; try { throw new Error("disk full"); } catch (fault) { log.error(${values}); }`,
      "log.js": makers[name],
      "eslint.config.js": config,
    });
    expect(await run(project.folder, process.execPath, "main.js")).not.toContain("disk full");
    await project.eslint("--fix", "main.js");
    expect(await run(project.folder, process.execPath, "main.js")).toContain("disk full");
  });
});

/** Code that loses an error, and the loggers for which no log is offered. */
const losses = [
  ["try { await save(); } catch { res.sendStatus(500); }"],
  ["try { await save(); await res.end(); } catch { res.sendStatus(500); }", "winston"],
  ['try { await save(); } catch { log.error("Not saved"); res.end(); }'],
  ['try { await save(); } catch { log.child({}).warn("Order %d not saved", 7); res.end(); }', "winston"],
  ['try { await save(); } catch { log.warn({ id: 7 }, "Not saved"); res.end(); }', "winston", "bunyan"],
  ["await save().catch(() => res.sendStatus(500));"],
];

describe.concurrent("the logs that suggestions write", () => {
  it.for(Object.keys(makers))("show the error's message in %s", async (name) => {
    const start = `import { log } from "./log.js";
      const res = { sendStatus() {}, end() {} };
      const save = () => Promise.reject(new Error("disk full"));`;
    const files = Object.fromEntries(losses.map(([code], index) => [`loss${index}.js`, `${start}\n${code}`]));
    const project = createProject(await install("loggers"), {
      ...files,
      "log.js": makers[name],
      "eslint.config.js": config.replace("no-lossy-serialization", "no-unrecorded-error"),
    });
    const messages = await project.eslint(...Object.keys(files));
    expect(messages.map(({ suggestions }) => !suggestions)).toEqual(losses.map((loss) => loss.includes(name)));

    for (const { file, suggestions = [] } of messages)
      for (const { range, text } of suggestions.map(({ fix }) => fix)) {
        project.write(file, files[file].slice(0, range[0]) + text + files[file].slice(range[1]));
        expect(await run(project.folder, process.execPath, file), project.read(file)).toContain("disk full");
      }
  });
});
