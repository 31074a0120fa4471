import fs from "node:fs";
import path from "node:path";
import tsParser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import plugin from "../../src/index.js";
import { writeProject } from "../support/disk.js";

// The message of `require-cause` tells which of these classes was read: `missing`, `ownTakesNone`, or else `unseen`.
export const takesCause = "class StoreError extends Error {}";
export const takesNone = "class StoreError extends Error { constructor(message) { super(message); } }";

export const importFrom = (specifier) => `import { StoreError } from ${JSON.stringify(specifier)};`;

/** A new package of ES modules that holds `files`, and the symbolic `links`, each with its target in the package. */
export function createProject(files, links = {}) {
  const root = writeProject({ "package.json": { type: "module" }, ...files });
  for (const [name, target] of Object.entries(links)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.symlinkSync(path.join(root, target), path.join(root, name));
  }
  return root;
}

/** The message ids that `require-cause` gives a file which starts with `header` and loses a cause. All rules run. */
export function verdictIn(root, header, { filename = "main.ts", errorClass = "StoreError", settings = {} } = {}) {
  const code = `${header}\ntry { unlock(); } catch (error) { throw new ${errorClass}("Shut"); }\n`;
  const config = [
    { files: ["**/*.{ts,mts,cts,tsx}"], languageOptions: { parser: tsParser } },
    plugin.configs.all,
    { settings: { exceptions: settings } },
  ];
  return new Linter({ cwd: root })
    .verify(code, config, path.join(root, filename))
    .filter(({ ruleId }) => ruleId === "exceptions/require-cause" || ruleId === null)
    .map(({ messageId, message }) => messageId ?? message)
    .join();
}
