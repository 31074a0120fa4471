import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { checkout, run } from "./support/commands.js";
import { importer, takesCause } from "./support/imports.js";
import { install } from "./support/installs.js";
import { codeUnder, readPage } from "./support/pages.js";
import { createProject } from "./support/projects.js";

const examples = Object.fromEntries(
  fs
    .readdirSync(path.join(checkout, "examples"), { recursive: true })
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => [name, fs.readFileSync(path.join(checkout, "examples", name), "utf8")]),
);

// The example project does not break every rule, but the rules' pages do. The extension makes each one a module for
// oxlint, as it is for ESLint.
const pageExamples = Object.fromEntries(
  fs.readdirSync(path.join(checkout, "docs", "rules")).flatMap((page) =>
    [
      ...readPage(`rules/${page}`)
        .split("\n## Correct\n")[0]
        .matchAll(/^```([jt]s)\n([^]*?)^```$/gm),
    ].map(([, extension, code], index) => [`src/${path.basename(page, ".md")}-${index}.m${extension}`, code]),
  ),
);

const eslintConfig = (preset, settings) => `import exceptions from "eslint-plugin-exceptions";
import tseslint from "typescript-eslint";
export default [
  { files: ["**/*.{ts,mts}"], languageOptions: { parser: tseslint.parser } },
  exceptions.configs.${preset},
  // oxlint has no parser to lend, so the plugin reads no imports there.
  { settings: ${JSON.stringify({ exceptions: { ...settings?.exceptions, readImports: false } })} },
];
`;

/** A project with the same preset and settings for both hosts. */
async function projectWith(sources, preset, settings) {
  const project = createProject(await install("plugins"), {
    ...sources,
    "eslint.config.js": eslintConfig(preset, settings),
  });
  await run(project.folder, "bash", "-c", codeUnder(readPage("adoption.md"), "oxlint").replace("recommended", preset));
  const config = { ...JSON.parse(project.read(".oxlintrc.json")), categories: { correctness: "off" }, settings };
  project.write(".oxlintrc.json", JSON.stringify(config));
  return project;
}

function sourcesOf(project) {
  const names = fs.readdirSync(path.join(project.folder, "src")).map((name) => `src/${name}`);
  return Object.fromEntries(names.map((name) => [name, project.read(name)]));
}

async function eslintReports(project) {
  const messages = await project.eslint("src");
  return messages
    .filter(({ ruleId }) => ruleId.startsWith("exceptions/"))
    .map(({ file, line, column, ruleId, message }) => `${file}:${line}:${column} ${ruleId} ${message}`)
    .toSorted();
}

async function oxlintReports(project) {
  const { stdout } = await project.exec("oxlint", "--format", "json", "src");
  // A rule that crashes gives a diagnostic with no code, which must show up as a difference.
  return JSON.parse(stdout)
    .diagnostics.filter(({ code }) => !code?.startsWith("eslint("))
    .map(({ filename, labels: [label], code, message }) => {
      const ruleId = code?.replace(/\((.+)\)/, "/$1");
      return `${filename}:${label?.span.line}:${label?.span.column} ${ruleId} ${message}`;
    })
    .toSorted();
}

/** oxlint makes one pass a run, where ESLint makes up to ten. */
async function fixWithOxlint(project) {
  for (let pass = 0; pass < 10; pass++) {
    const before = JSON.stringify(sourcesOf(project));
    await project.exec("oxlint", "--fix", "src");
    if (JSON.stringify(sourcesOf(project)) === before) return;
  }
}

describe.each([
  ["the example project", "recommended", "safe", examples],
  ["the examples of every rule", "all", "all", { ...examples, ...pageExamples }],
])("oxlint on %s, with `%s` and %s fixes", (_name, preset, fixes, sources) => {
  let underEslint, underOxlint;

  beforeAll(async () => {
    underEslint = await projectWith(sources, preset, { exceptions: { fixes } });
    underOxlint = await projectWith(sources, preset, { exceptions: { fixes } });
  });

  it("makes the same reports as ESLint", async () => {
    const expected = await eslintReports(underEslint);
    expect(expected).toContainEqual(expect.stringContaining("exceptions/require-cause"));
    expect(await oxlintReports(underOxlint)).toEqual(expected);
  });

  it("makes the same fixes as ESLint", async () => {
    await underEslint.eslint("--fix", "src");
    await fixWithOxlint(underOxlint);
    expect(sourcesOf(underEslint)).not.toEqual(sources);
    expect(sourcesOf(underOxlint)).toEqual(sourcesOf(underEslint));
  });
});

it("oxlint reports a cause that is lost to an imported class, whether or not it can read the class", async () => {
  const sources = {
    "src/errors.js": takesCause,
    "src/typed-errors.ts": takesCause.replace("name", "override readonly name: string"),
    "src/gone.js": importer("./absent.js"),
    "src/plain.js": importer("./errors.js"),
    "src/typed.ts": importer("./typed-errors.js"),
  };
  expect(await oxlintReports(await projectWith(sources, "recommended", {}))).toEqual(
    ["gone.js", "plain.js", "typed.ts"].map((name) =>
      expect.stringContaining(`src/${name}:6:11 exceptions/require-cause`),
    ),
  );
});
