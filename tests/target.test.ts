import { describe, expect, it } from "vitest";
import { lint } from "./support/lint.js";

/** Lints `code` as the file `name` of a project on disk, without types. */
function lintIn(files, name, code, rule) {
  return lint(code, { files, filename: name, ts: true, rules: { [`exceptions/${rule}`]: "error" } })[0];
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
    [
      "on request",
      "where a second config builds for an older target",
      { "tsconfig.json": project("ES2022"), "tsconfig.cjs.json": project("ES2020") },
      "main.ts",
    ],
    [
      "on request",
      "where a second config cannot be read",
      { "tsconfig.json": project("ES2022"), "tsconfig.cjs.json": { extends: "gone" } },
      "main.ts",
    ],
    [
      "on request",
      "where a config further up lists the file",
      { "a/tsconfig.json": project("ES2022"), "tsconfig.json": project("ES2020", { include: ["a"] }) },
      "a/main.ts",
    ],
    [
      "by --fix",
      "where a config further up lists no files",
      { "a/tsconfig.json": project("ES2022"), "tsconfig.json": project("ES2020") },
      "a/main.ts",
    ],
    [
      "by --fix",
      "where a second config builds other files",
      { "tsconfig.json": project("ES2022"), "tsconfig.old.json": project("ES2020", { include: ["old"] }) },
      "main.ts",
    ],
    [
      "by --fix",
      "beside a base that is only extended",
      {
        "tsconfig.json": project("ES2022", { extends: "./tsconfig.base.json" }),
        "tsconfig.base.json": project("ES2020"),
      },
      "main.ts",
    ],
    [
      "never",
      "with `esnext.error`",
      { "tsconfig.json": { compilerOptions: { lib: ["es2020", "esnext.error"] } } },
      "main.ts",
    ],
    [
      "by --fix",
      "with `es2022.error`",
      { "tsconfig.json": { compilerOptions: { lib: ["es2020", "es2022.error"] } } },
      "main.ts",
    ],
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
  [">=10", false],
  ["^18.0.0 || ^11.10", false],
  [">= 8.22 <20", false],
  ["<20 >=12.0.0", true],
  ["20.x", true],
  ["*", true],
])("a class field for Node %s: %s", (node, isWritten) => {
  const files = { "package.json": { engines: { node } }, "lib/package.json": { type: "module" } };
  const [{ fix }] = lintIn(
    files,
    "lib/main.js",
    "export class QueueError extends Error {}",
    "require-error-name",
  ).suggestions;
  expect(fix.text).toContain('name = "QueueError"');
  expect(fix.text.includes("prototype")).toBe(!isWritten);
});

it.each([
  [{ target: "ES2017", lib: ["esnext"] }, true],
  [{ target: "ES2017", lib: ["esnext"], useDefineForClassFields: true }, false],
  [{ target: "ES2022" }, false],
])("a bare `cause` field under %j is only a type: %s", (compilerOptions, isType) => {
  const code = `class AError extends Error { cause?: unknown; constructor(m?: string, o?: ErrorOptions) { super(m, o); } }
    try { step(); } catch { throw new AError("failed"); }`;
  expect(lintIn({ "tsconfig.json": { compilerOptions } }, "main.ts", code, "require-cause").fix !== undefined).toBe(
    isType,
  );
});

it.each([
  [">=8.2", false],
  [">=8.3", true],
])("an object spread for Node %s: %s", (node, isWritten) => {
  const code =
    "class AError extends Error { constructor(id) { super(); this.id = id; } } JSON.stringify(new AError(1));";
  const files = { "package.json": { engines: { node } } };
  const { suggestions = [] } = lintIn(files, "main.js", code, "require-serializable-error");
  expect(suggestions.some(({ fix }) => fix.text.includes("...this"))).toBe(isWritten);
});
