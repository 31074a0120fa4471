import { describe, expect, it } from "vitest";
import { run } from "./support/commands.js";
import { install, nodeBinary } from "./support/installs.js";
import { createProject, placesOf, recommendedConfig } from "./support/projects.js";
import { expectReportsAndFixes, sample } from "./support/sample.js";

const commonJsConfig = `const exceptions = require("eslint-plugin-exceptions");
module.exports = [exceptions.configs.recommended];
`;

const typedConfig = `import type { Linter } from "eslint";
import exceptions from "eslint-plugin-exceptions";
export default [exceptions.configs.recommended, { plugins: { exceptions } }] satisfies Linter.Config[];
`;

const definedConfig = (entries) => `import { defineConfig } from "eslint/config";
import exceptions from "eslint-plugin-exceptions";
export default defineConfig(${entries});
`;

const typeCheck = (project) =>
  project.exec(
    "tsc",
    "--noEmit",
    "--strict",
    "--exactOptionalPropertyTypes",
    "--module",
    "nodenext",
    "eslint.config.ts",
  );

describe.concurrent.each([
  // Before 9.18, a config in TypeScript needs a flag.
  ["the lowest ESLint 9", "lowest-eslint-9", ["--flag", "unstable_ts_config"]],
  ["the latest ESLint 9", "latest-eslint-9", []],
  ["ESLint 10", "plugins", []],
])("%s", (_version, name, typescriptFlags) => {
  it.each([
    ["eslint.config.js", recommendedConfig],
    ["eslint.config.cjs", commonJsConfig],
  ])("takes a preset in %s", async (filename, config) => {
    await expectReportsAndFixes(createProject(await install(name), { [filename]: config }));
  });

  it("takes a preset in eslint.config.ts, which type-checks", async () => {
    const project = createProject(await install(name), { "eslint.config.ts": typedConfig });
    await expectReportsAndFixes(project, ...typescriptFlags);
    expect(await typeCheck(project)).toMatchObject({ status: 0, stdout: "" });
  });

  it("refuses to compile a wrong option or setting", async () => {
    const config = `import type { RuleOptions, Settings } from "eslint-plugin-exceptions";
      export const options: RuleOptions["require-cause"] = { raises: "all", allow: ["BadRequest"] };
      export const settings: Settings = { fixes: { default: "none", "catch-order": "all" }, testCode: true };
      // @ts-expect-error
      export const wrongOption: RuleOptions["require-cause"] = { raises: "some" };
      // @ts-expect-error
      export const wrongRule: Settings = { fixes: { "catch-orders": "all" } };`;
    const project = createProject(await install(name), { "eslint.config.ts": config });
    expect(await typeCheck(project)).toMatchObject({ status: 0, stdout: "" });
  });

  it("runs every rule, and gives a rule the options of its preset", async () => {
    const project = createProject(await install(name), {
      "eslint.config.js": recommendedConfig.replace("recommended", "all"),
      "main.js": `${sample}try { save(); } catch (error) { console.error(error); throw error; }\n`,
    });
    const messages = await project.eslint("main.js");
    expect(placesOf("require-cause", messages)).toEqual(["5:11"]);
    expect(placesOf("no-useless-rethrow", messages)).toEqual([expect.stringMatching(/^16:/)]);
  });
});

// `defineConfig` and `extends` came with ESLint 9.22.
describe.concurrent.each([
  ["the latest ESLint 9", "latest-eslint-9"],
  ["ESLint 10", "plugins"],
])("`defineConfig` of %s", (_version, name) => {
  it("extends a preset by its name", async () => {
    const config = definedConfig(`{ plugins: { exceptions }, extends: ["exceptions/recommended"] }`);
    await expectReportsAndFixes(createProject(await install(name), { "eslint.config.js": config }));
  });

  it("type-checks the plugin and its presets, and no other preset", async () => {
    const config = definedConfig(`
      exceptions.configs.recommended,
      { files: ["src/**"], extends: [exceptions.configs.strict] },
      { files: ["lib/**"], plugins: { exceptions }, extends: ["exceptions/all"] },
      // @ts-expect-error
      exceptions.configs.unheardOf,
    `);
    const project = createProject(await install(name), { "eslint.config.ts": config });
    expect(await typeCheck(project)).toMatchObject({ status: 0, stdout: "" });
  });
});

describe.concurrent.each([20, 22, 24])("Node %i", (major) => {
  it.each([
    ["eslint.config.js", recommendedConfig],
    ["eslint.config.cjs", commonJsConfig],
  ])("loads the plugin from %s", async (filename, config) => {
    const node = await nodeBinary(major);
    const project = createProject(await install("javascript"), { [filename]: config }, { node });
    expect(await run(project.folder, node, "--version")).toMatch(`v${major}.`);
    await expectReportsAndFixes(project);
  });
});
