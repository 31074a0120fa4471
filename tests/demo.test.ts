import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const swallows = "try { work(); } catch (error) {}\n";
const losesCause = 'try { work(); } catch (error) { throw new Error("Failed"); }\n';

/** Runs the demo as npm does: in the checkout, with the user's own folder in `INIT_CWD`. It uses the build. */
function demo(args = [], from = root) {
  const env = { ...process.env, INIT_CWD: from, FORCE_COLOR: "0" };
  return spawnSync(process.execPath, ["scripts/demo.js", ...args], { cwd: root, env, encoding: "utf8" });
}

function project(files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "demo-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

function contentsOf(folder) {
  const paths = fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name));
  return paths.filter((file) => fs.statSync(file).isFile()).map((file) => [file, fs.readFileSync(file, "utf8")]);
}

function sectionsOf({ stdout }) {
  const [, findings, safe, unsafe, skipped] = stdout.split(/^== .* ==$/m);
  return { findings, safe, unsafe, skipped };
}

describe("the demo", () => {
  it("shows the core rules, those for defects and both kinds of fix on the examples, and changes no file", () => {
    const before = contentsOf(path.join(root, "examples"));
    const run = demo();
    const { findings, safe, unsafe } = sectionsOf(run);
    expect(run.status).toBe(0);
    expect(findings.match(/(?<=exceptions\/)[a-z-]+/g).sort()).toEqual([
      "catch-order",
      "no-broken-stack",
      "no-catch-reserved-error",
      "no-dead-handler",
      "no-double-callback",
      "no-ignored-error-argument",
      "no-lost-rejection",
      "no-pinned-prototype",
      "no-swallowed-error",
      "no-unsafe-error-access",
      "no-useless-rethrow",
      "require-cause",
      "require-cause",
      "require-error-listener",
      "require-error-suffix",
      "require-standard-constructor",
    ]);
    expect(safe).toMatch(/^\+ +throw new CatalogError\(.*\{ cause: error \}\);$/m);
    expect(safe).toContain("+    throw new OutOfStockError(order.sku, { cause: error });");
    expect(safe).not.toContain("throw error.message");
    expect(unsafe).toMatch(/^- +throw error\.message;\n\+ +throw error;$/m);
    expect(unsafe).toContain("+  return product?.promotion?.percent ?? 0;");
    expect(unsafe).toContain("+    if (error.response?.status === 422) {");
    expect(contentsOf(path.join(root, "examples"))).toEqual(before);
  });

  it("lints a folder outside the checkout, named from where the user is, without its config", () => {
    const from = project({
      "my app/eslint.config.js": 'throw new Error("The config was loaded");',
      "my app/plain.js": losesCause,
      "my app/view.js": `export const view = <p />;\n${swallows}`,
      "my app/view.tsx": `export const view: unknown = <p />;\n${swallows}`,
      "my app/cast.mts": `export const count = <number>value;\n${swallows}`,
      "my app/sloppy.js": `if (!module.parent) return;\nwith (Math) exports.mode = 0644;\n${swallows}`,
      "my app/waits.js": `await ready;\n${swallows}`,
    });
    const run = demo(["my app"], from);
    expect(run.status).toBe(0);
    expect(run.stdout).toContain("6 findings in 7 files.");
    expect(sectionsOf(run).safe).toContain('new Error("Failed", { cause: error })');
    expect(fs.readFileSync(path.join(from, "my app/plain.js"), "utf8")).toBe(losesCause);
  });

  it("obeys comments about its own rules, and passes over those about others", () => {
    const comments = '/* eslint-env node */\n/* eslint quotes: [2, "single"] */\n/* eslint-disable react/jsx-key */\n';
    const disabled = `// eslint-disable-next-line exceptions/no-swallowed-error\n${swallows}`;
    const run = demo([project({ "main.js": comments + disabled + losesCause })]);
    expect(run.stdout).toContain("1 problem (1 error, 0 warnings)");
    expect(sectionsOf(run).findings).toContain("exceptions/require-cause");
    expect(sectionsOf(run).safe).not.toContain("'Failed'");
  });

  it("names the files that do not parse, and goes on", () => {
    const run = demo([project({ "a.js": "\nlet = = 1;", "b.ts": "class {", "c.js": swallows })]);
    expect(run.status).toBe(0);
    expect(sectionsOf(run).skipped).toMatch(/a\.js:2 +Parsing error.*\nb\.ts:1 +Parsing error/);
    expect(run.stdout).toContain("1 finding in 1 file.");
  });

  it("skips dependencies and build output, unless they are the folder given", () => {
    const skipped = ["node_modules/a/index.js", "dist/a.js", ".next/a.js", "a.min.js"].map((name) => [name, swallows]);
    const folder = project({ ...Object.fromEntries(skipped), "clean.js": "work();" });
    expect(demo([folder]).stdout).toContain("0 findings in 1 file.");
    expect(demo(["node_modules/a"], folder).stdout).toContain("1 finding in 1 file.");
  });

  it.each([
    [["missing"], /^There is no folder .*missing\./],
    [["notes"], /notes has no JavaScript or TypeScript files/],
    [["notes/todo.md"], /todo\.md is a file\./],
    [["notes", "more"], /^Unexpected argument "more"\./],
    [["--fix"], /^Unknown option '--fix'/],
  ])("refuses %j with a clear error", (args, message) => {
    const run = demo(args, project({ "notes/todo.md": "" }));
    expect(run.status).toBe(2);
    expect(run.stderr).toMatch(message);
    expect(run.stdout).toBe("");
  });
});
