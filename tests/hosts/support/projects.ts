import fs from "node:fs";
import path from "node:path";
import { attempt } from "./commands.js";
import { binary } from "./installs.js";

export const recommendedConfig = `import exceptions from "eslint-plugin-exceptions";
export default [exceptions.configs.recommended];
`;

/** A user's project: `files`, by name, in a new folder that sees the packages of an install. */
export function createProject(installFolder, files, { node = process.execPath } = {}) {
  const folder = fs.mkdtempSync(path.join(installFolder, "project-"));
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  };
  const read = (name) => fs.readFileSync(path.join(folder, name), "utf8");
  const exec = (tool, ...args) => attempt(folder, node, binary(installFolder, tool), ...args);

  /** Runs ESLint's command, and resolves to its messages, each with its `file`. A crash or a syntax error throws. */
  async function eslint(...args) {
    const { status, stdout, stderr } = await exec("eslint", "--format", "json", ...args);
    if (status > 1 || stdout === "") throw new Error(`ESLint exited with ${status}:\n${stderr}`);
    const messages = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages.map((message) => ({ ...message, file: path.relative(folder, filePath) })),
    );
    const fatal = messages.find((message) => message.fatal);
    if (fatal) throw new SyntaxError(`${fatal.file}:${fatal.line}: ${fatal.message}`);
    return messages;
  }

  for (const [name, content] of Object.entries(files)) write(name, content);
  return { folder, write, read, exec, eslint };
}

/** Where one of this plugin's rules reported, as `line:column`. */
export function placesOf(rule, messages) {
  return messages
    .filter(({ ruleId }) => ruleId === `exceptions/${rule}`)
    .map(({ line, column }) => `${line}:${column}`);
}
