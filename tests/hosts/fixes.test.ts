import { describe, expect, it } from "vitest";
import { faultySamples } from "../support/rule-pages.js";
import { install, nodeBinary } from "./support/installs.js";
import { createProject } from "./support/projects.js";

/** Renames the variables, but no property, to what unicorn's preset renames back. */
function abbreviate(code, names) {
  const variables = new RegExp(`(?<![.\\w"-])(?:${Object.keys(names).join("|")})\\b(?!: [a-z]+[.,} ])`, "g");
  return code.replace(variables, (name) => names[name]);
}

const samples = Object.fromEntries(
  ["err", "e"].flatMap((error) =>
    faultySamples.map(({ title, code, filename }) => [
      `src/${title.replace(" ", "-")}-${error}-${filename}`,
      abbreviate(code, { error, options: "opts", message: "msg" }),
    ]),
  ),
);

const configWith = (settings) => `import { defineConfig } from "eslint/config";
import exceptions from "eslint-plugin-exceptions";
import unicorn from "eslint-plugin-unicorn";
import tseslint from "typescript-eslint";
export default defineConfig(
  { files: ["**/*.{js,jsx,ts,tsx}"] },
  tseslint.configs.recommended,
  unicorn.configs.recommended,
  exceptions.configs.all,
  { settings: ${JSON.stringify(settings)} },
);
`;

const namesConfig = `import unicorn from "eslint-plugin-unicorn";
import tseslint from "typescript-eslint";
export default [{
  files: ["**/*.{js,jsx,ts,tsx}"],
  languageOptions: { parser: tseslint.parser, globals: unicorn.configs.recommended.languageOptions?.globals ?? {} },
  rules: { "no-undef": "error" },
}];
`;

describe.concurrent("--fix beside the presets of unicorn and typescript-eslint", () => {
  it.for([
    ["by default", {}],
    ['with fixes: "all"', { exceptions: { fixes: "all" } }],
  ])("leaves no name undefined %s", async ([, settings]) => {
    // unicorn needs Node 22.
    const [folder, node] = await Promise.all([install("plugins"), nodeBinary(22)]);
    const configs = { "eslint.config.js": configWith(settings), "names.config.js": namesConfig };
    const project = createProject(folder, { ...samples, ...configs }, { node });
    const undefinedNames = async () =>
      (await project.eslint("--config", "names.config.js", "src")).map(({ file, message }) => `${file}: ${message}`);

    const before = await undefinedNames();
    await project.eslint("--fix", "src");
    expect((await undefinedNames()).filter((name) => !before.includes(name))).toEqual([]);

    // Both plugins have changed the same handler.
    const name = "src/require-cause-1-err-example.js";
    expect(samples[name]).toContain("catch (err)");
    expect(project.read(name)).toContain("{ cause: error }");
  });
});
