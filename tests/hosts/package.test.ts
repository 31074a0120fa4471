import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { attempt, run } from "./support/commands.js";
import { binary, install, manifest } from "./support/installs.js";

describe("the installed package", () => {
  let folder, packageFolder, plugin;

  beforeAll(async () => {
    folder = await install("javascript");
    packageFolder = path.join(folder, "node_modules", manifest.name);
    plugin = JSON.parse(
      await run(
        folder,
        process.execPath,
        "--print",
        `const { meta, rules } = require("${manifest.name}"); JSON.stringify({ meta, rules })`,
      ),
    );
  });

  it("holds the build, the docs and the README, and nothing else", () => {
    const files = fs
      .readdirSync(packageFolder, { recursive: true })
      .filter((name) => fs.statSync(path.join(packageFolder, name)).isFile());
    const others = files.filter((name) => !/^dist\/.*(?<!\.test)\.js$|^docs\/.*\.(?:md|png)$/.test(name));
    expect(others.toSorted()).toEqual([
      "README.md",
      "dist/core/rule-options.d.ts",
      "dist/core/user-settings.d.ts",
      "dist/index.d.ts",
      "package.json",
    ]);
  });

  it("gives its name, version and namespace", () => {
    expect(plugin.meta).toEqual({ name: manifest.name, version: manifest.version, namespace: "exceptions" });
  });

  it("points each rule at its own page in the package", () => {
    expect(plugin.rules).toHaveProperty("require-cause");
    for (const [name, { meta }] of Object.entries(plugin.rules)) {
      const page = fileURLToPath(meta.docs.url);
      expect(page).toBe(path.join(packageFolder, "docs", "rules", `${name}.md`));
      expect(fs.readFileSync(page, "utf8").split("\n")[0]).toBe(`# ${name}`);
    }
  });
});

describe.concurrent("the tarball", () => {
  it.each([
    ["publint", ["--strict"]],
    ["attw", ["--profile", "esm-only"]],
  ])("passes %s", async (tool, flags) => {
    const folder = await install("package-checks");
    const { status, stdout, stderr } = await attempt(folder, binary(folder, tool), inject("tarball"), ...flags);
    expect(status, stdout + stderr).toBe(0);
  });
});
