import { beforeAll, describe, expect, it } from "vitest";
import { install, nodeBinary } from "./support/installs.js";
import { codeUnder, readPage } from "./support/pages.js";
import { createProject } from "./support/projects.js";

const handling = (code) => `try { work(); work(); } catch (error) { ${code} }`;
const errorClass = (name, members) => `export class ${name} extends Error { ${members} }`;
const inAsyncTry = (code) => `export async function run() { try { ${code} } catch { return 0; } }`;

/** For each section of the page: the peer's config, and code that both a rule of theirs and one of ours report. */
const sections = {
  "ESLint core": {
    config: `{ files: ["*.ts"], extends: [js.configs.recommended], rules: { "no-throw-literal": "error" } }`,
    overlaps: [
      ["no-empty", "no-swallowed-error", handling("")],
      ["no-unused-vars", "require-cause", handling('throw new Error("Failed");')],
      ["no-throw-literal", "no-throw-non-error", 'throw "Failed";'],
    ],
  },
  "typescript-eslint": {
    config: "tseslint.configs.recommended",
    overlaps: [["@typescript-eslint/no-unused-vars", "require-cause", handling('throw new Error("Failed");')]],
  },
  "typescript-eslint with types": {
    config: "tseslint.configs.strictTypeChecked",
    overlaps: [
      ["@typescript-eslint/only-throw-error", "no-throw-non-error", 'throw "Failed";'],
      [
        "@typescript-eslint/prefer-promise-reject-errors",
        "no-throw-non-error",
        'export const f = () => Promise.reject("Failed");',
      ],
      ["@typescript-eslint/return-await", "no-unawaited-in-try", inAsyncTry("return load();")],
      ["@typescript-eslint/no-floating-promises", "no-unawaited-in-try", inAsyncTry("load();")],
      [
        "@typescript-eslint/no-floating-promises",
        "require-top-level-handler",
        "async function main() { await load(); }\nmain();",
      ],
    ],
  },
  unicorn: {
    config: `unicorn.configs.recommended, { rules: { "unicorn/custom-error-definition": "error" } }`,
    overlaps: [
      ["unicorn/custom-error-definition", "require-error-name", errorClass("LoadError", "")],
      ["unicorn/custom-error-definition", "require-error-suffix", errorClass("Failure", 'name = "Failure";')],
      [
        "unicorn/custom-error-definition",
        "require-standard-constructor",
        errorClass("LoadError", "constructor(message) { super(message); }"),
      ],
      ["unicorn/prefer-optional-catch-binding", "require-cause", handling('throw new Error("Failed");')],
      [
        "unicorn/prefer-type-error",
        "require-argument-error",
        'export function f(id) { if (typeof id !== "string") { throw new Error("Bad id"); } }',
      ],
      [
        "unicorn/prefer-url-can-parse",
        "no-throw-for-control-flow",
        "export function isUrl(text) { try { new URL(text); return true; } catch { return false; } }",
      ],
      ["unicorn/error-message", "require-error-message", "throw new Error();"],
    ],
  },
  sonarjs: {
    config: "sonarjs.configs.recommended",
    overlaps: [
      ["sonarjs/no-useless-catch", "no-useless-rethrow", handling("throw error;")],
      ["sonarjs/no-ignored-exceptions", "no-swallowed-error", handling("")],
      ["sonarjs/no-unthrown-error", "no-unthrown-error", 'new Error("Failed");'],
      ["sonarjs/no-try-promise", "no-unawaited-in-try", inAsyncTry("load();")],
    ],
  },
};

const imports = {
  js: "@eslint/js",
  unicorn: "eslint-plugin-unicorn",
  sonarjs: "eslint-plugin-sonarjs",
};

function configBeside(peerConfig, rules) {
  const used = Object.entries(imports).filter(([name]) => peerConfig.includes(`${name}.configs`));
  return `import { defineConfig } from "eslint/config";
import exceptions from "eslint-plugin-exceptions";
import tseslint from "typescript-eslint";
${used.map(([name, source]) => `import ${name} from "${source}";`).join("\n")}
export default defineConfig(
  { files: ["*.ts"], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } },
  ${peerConfig},
  exceptions.configs.all,
  { rules: { ${rules} } },
);
`;
}

/** Lints each piece of code as a file of its own, and resolves to the rules that report in each. */
async function rulesReporting(sources, config) {
  const names = sources.map((_, index) => `case-${index}.ts`);
  const files = {
    ...Object.fromEntries(names.map((name, index) => [name, sources[index]])),
    "globals.d.ts": "declare function work(): void;\ndeclare function load(): Promise<number>;\n",
    "tsconfig.json": JSON.stringify({ compilerOptions: { target: "es2022", moduleDetection: "force" } }),
    "eslint.config.js": config,
  };
  // unicorn needs Node 22.
  const [folder, node] = await Promise.all([install("plugins"), nodeBinary(22)]);
  const messages = await createProject(folder, files, { node }).eslint(...names);
  return names.map((name) => messages.filter(({ file }) => file === name).map(({ ruleId }) => ruleId));
}

describe.concurrent.each(Object.entries(sections))("beside %s", (heading, { config, overlaps }) => {
  const sources = overlaps.map(([, , code]) => code);
  let before, after;

  beforeAll(async () => {
    before = await rulesReporting(sources, configBeside(config, ""));
    after = await rulesReporting(sources, configBeside(config, codeUnder(readPage("comparison.md"), heading)));
  });

  overlaps.forEach(([theirs, ours], index) => {
    it(`the page's lines leave one report of the two from ${theirs} and ${ours}`, () => {
      const pair = [theirs, `exceptions/${ours}`];
      expect(pair.filter((rule) => before[index].includes(rule))).toEqual(pair);
      expect(pair.filter((rule) => after[index].includes(rule))).toHaveLength(1);
    });
  });
});

describe("beside the recommended configs of ESLint and typescript-eslint", () => {
  it("the presets end the double reports of the core rules that they replace", async () => {
    const sources = [handling("throw error;"), handling("throw new Error(String(error));")];
    const config = configBeside("js.configs.recommended, tseslint.configs.recommended", "");
    expect(await rulesReporting(sources, config)).toEqual([
      ["exceptions/no-useless-rethrow"],
      ["exceptions/require-cause"],
    ]);
  });
});
