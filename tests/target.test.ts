import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import tsParser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";

/** Lints `code` as the file `name` of a project on disk, without types. */
function lintIn(files, name, code, rule) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "target-")));
  try {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(cwd, file)), { recursive: true });
      fs.writeFileSync(path.join(cwd, file), typeof content === "string" ? content : JSON.stringify(content));
    }
    const config = {
      files: ["**/*.*"],
      languageOptions: { parser: tsParser },
      plugins: { exceptions: plugin },
      rules: { [`exceptions/${rule}`]: "error" },
    };
    const [message] = new Linter({ cwd }).verify(code, config, path.join(cwd, name));
    return message;
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

const project = (target, rest = {}) => ({ compilerOptions: { target }, ...rest });

describe("a cause is written", () => {
  const wrap = 'try { step(); } catch { throw new Error("failed"); }';
  const solution = { files: [], references: [{ path: "./tsconfig.app.json" }, { path: "./tools" }] };
  const layout = {
    "tsconfig.json": solution,
    "tsconfig.app.json": project("ES2020", { include: ["src/**/*.ts", "src/**/*.astro"] }),
    "tools/tsconfig.json": project("ES2023", { include: [".", "../vite.config.ts"] }),
  };
  const checked = (target) => ({ "jsconfig.json": { compilerOptions: { target, checkJs: true } } });

  it.each([
    ["never", "in a referenced project with an old target", layout, "src/main.ts"],
    ["never", "in Astro's frontmatter there", layout, "src/page.astro"],
    ["by --fix", "in a referenced project with a new one", layout, "vite.config.ts"],
    ["on request", "in a file that no referenced project lists", layout, "other.ts"],
    ["on request", "under a config with no target", { "tsconfig.json": {} }, "main.ts"],
    ["on request", "under a config that does not parse", { "tsconfig.json": { extends: "./gone.json" } }, "main.ts"],
    ["never", "in checked JavaScript with an old target", checked("ES2020"), "main.js"],
    ["by --fix", "in checked JavaScript with a new one", checked("ESNext"), "main.js"],
    ["by --fix", "for an old Node, which ignores it", { "package.json": { engines: { node: ">=14" } } }, "main.js"],
  ])("%s %s", (expected, _, files, name) => {
    const { fix, suggestions = [] } = lintIn(files, name, wrap, "require-cause");
    const isSuggested = suggestions.some((suggestion) => /^[^.]*\{ cause/.test(suggestion.fix.text));
    expect(fix ? "by --fix" : isSuggested ? "on request" : "never").toBe(expected);
  });
});

it.each([
  [">=14", false],
  ["^18.0.0 || ^16.10", false],
  [">= 12.22 <20", false],
  ["<20 >=16.11.0", true],
  ["20.x", true],
  ["*", true],
])("a static block for Node %s: %s", (node, isWritten) => {
  const files = { "package.json": { engines: { node } }, "lib/package.json": { type: "module" } };
  const { fix } = lintIn(files, "lib/main.js", "export class QueueError extends Error {}", "require-error-name");
  expect(fix.text).toContain('name = "QueueError"');
  expect(fix.text.includes("static")).toBe(isWritten);
});
