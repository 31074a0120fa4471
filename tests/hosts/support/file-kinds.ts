import { expect } from "vitest";

const losesCause = 'try { work(); } catch (error) { throw new Error("Failed"); }\n';

/** For each extension, a file with one fault, and with syntax that the wrong parser or parser option would refuse. */
const samples = {
  js: `export const view = <p />;\n${losesCause}`,
  jsx: `export const view = <p />;\n${losesCause}`,
  mjs: `await import("node:fs");\n${losesCause}`,
  cjs: `if (!module.parent) return;\n${losesCause}`,
  ts: `export const count = <number>value;\n${losesCause}`,
  tsx: `export const view: unknown = <p />;\n${losesCause}`,
  mts: `export const count: number = await load();\n${losesCause}`,
  cts: `import fs = require("node:fs");\n${losesCause}`,
};

export const scriptKinds = Object.keys(samples);
export const javascriptKinds = scriptKinds.filter((kind) => kind.includes("js"));

/** Checks that a plain `eslint` finds the fault in a file of each kind, in each of the folders. */
export async function expectReportsInEach(project, kinds, folders = ["src"]) {
  const files = folders.flatMap((folder) => kinds.map((kind) => [`${folder}/${kind}-file.${kind}`, samples[kind]]));
  for (const [name, code] of files) project.write(name, code);
  const messages = await project.eslint();
  const reported = messages.filter(({ ruleId }) => ruleId === "exceptions/require-cause").map(({ file }) => file);
  expect(reported).toEqual(expect.arrayContaining(files.map(([name]) => name)));
}
