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
    expect((await project.eslint("main.js")).map(({ line }) => line)).toEqual([2, 3, 4]);
    await project.eslint("--fix", "main.js");
    expect(await outcomes()).toEqual(calls.map(() => "kept"));
  });
});
