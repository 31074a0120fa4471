import { beforeAll, describe, expect, it } from "vitest";
import { install, nodeBinary } from "./support/installs.js";
import { codeUnder, readPage } from "./support/pages.js";
import { createProject } from "./support/projects.js";

const handling = (code) => `try { work(); work(); } catch (error) { ${code} }`;
const errorClass = (name, members) => `export class ${name} extends Error { ${members} }`;
const inAsyncTry = (code) => `export async function run() { try { ${code} } catch { return 0; } }`;

const callingBack = (code) => `export function run(callback) { ${code} }`;
const withFallback = "export function run() { try { return read(); } catch (error) { return 0; } }";
const reasonedRethrow = handling("/* Kept as a place for a breakpoint. */ throw error;");
const optionalModule = 'try { require("accelerator"); } catch (error) { throw error; }';
const asyncMain = "async function main() { await load(); }\n";

/**
 * For each section of the page: the peer's config, code that both a rule of theirs and one of ours report, and code for
 * each loss that the page names, with the rule that reported it.
 */
const sections = {
  "ESLint core": {
    config: `{ files: ["*.ts"], extends: [js.configs.recommended], rules: { "no-throw-literal": "error" } }`,
    overlaps: [
      ["no-empty", "no-swallowed-error", handling("")],
      ["no-unused-vars", "require-cause", handling('throw new Error("Failed");')],
      ["no-throw-literal", "no-throw-non-error", 'throw "Failed";'],
    ],
    losses: [
      ["no-empty", handling("try { work(); } catch {} throw error;")],
      ["no-empty", "// A failure is ignored, since the cache is optional.\ntry { work(); } catch {}"],
      ["no-unused-vars", withFallback],
      ["no-throw-literal", "throw class {};"],
      ["no-throw-literal", 'throw { message: "Failed", stack: trace() };'],
      ["no-throw-literal", "throw { then() {} };"],
    ],
  },
  "typescript-eslint": {
    config: "tseslint.configs.recommended",
    overlaps: [["@typescript-eslint/no-unused-vars", "require-cause", handling('throw new Error("Failed");')]],
    losses: [["@typescript-eslint/no-unused-vars", withFallback]],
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
      ["@typescript-eslint/no-floating-promises", "require-top-level-handler", `${asyncMain}main();`],
    ],
    losses: [
      ["exceptions/no-throw-non-error", "export function fail(data: any) { throw { ...data }; }"],
      ["exceptions/require-top-level-handler", `${asyncMain}void main();`],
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
    ],
    losses: [
      ["unicorn/custom-error-definition", errorClass("LoadError", 'name = "SaveError";')],
      ["unicorn/custom-error-definition", errorClass("loadError", 'name = "loadError";')],
      ["unicorn/prefer-optional-catch-binding", withFallback],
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
    losses: [
      ["sonarjs/no-useless-catch", reasonedRethrow],
      ["sonarjs/no-useless-catch", optionalModule],
      ["sonarjs/no-ignored-exceptions", handling("work();")],
      ["sonarjs/no-unthrown-error", "class FieldError {}\nnew FieldError();"],
      ["sonarjs/no-try-promise", inAsyncTry("void load();")],
      ["sonarjs/no-try-promise", inAsyncTry("const pending = load(); return [pending];")],
    ],
  },
};

/** The rules that the presets turn off, with code that only they report. */
const replaced = [
  ["no-useless-catch", reasonedRethrow],
  ["no-useless-catch", optionalModule],
  ["preserve-caught-error", handling('/* Do not leak the error: it holds the password. */ throw new Error("Failed");')],
  ["preserve-caught-error", handling('throw new Error("Failed", { cause: error.cause });')],
];

const leftToOthers = [
  ["no-undef", handling("throw new Error(err.message, { cause: error });")],
  ["@typescript-eslint/no-floating-promises", "export function run() { load(); }"],
  ["@typescript-eslint/use-unknown-in-catch-callback-variable", "export const p = load().catch((e) => e.code);"],
  ["n/no-callback-literal", callingBack('callback("failed");')],
  ["promise/no-callback-in-promise", callingBack("load().then((n) => callback(null, n)).catch((e) => callback(e));")],
  ["promise/no-multiple-resolved", "export const p = new Promise((resolve) => { resolve(1); resolve(2); });"],
];

const executor = (start, code) => `export const p = new Promise(${start}(resolve, reject) => { ${code} });`;
const elseIf = (test) => `export function run(a) { if (${test}) return 1; else if (${test}) return 2; }`;
const typeCheck = (value) =>
  `export function run(id) { if (typeof ${value} !== "string") { throw new Error("Bad id"); } }`;

/** Each row of the page's last table: their rule, ours, code that both report, and code that only theirs does. */
const kept = [
  [
    "no-async-promise-executor",
    "no-lost-rejection",
    executor("async ", "resolve(await load());"),
    executor("async ", "try { resolve(await load()); } catch (error) { reject(error); }"),
  ],
  [
    "prefer-promise-reject-errors",
    "no-throw-non-error",
    'export const f = () => Promise.reject("no");',
    executor("", "reject();"),
  ],
  ["no-dupe-else-if", "catch-order", elseIf("a instanceof RangeError"), elseIf("a > 0")],
  ["no-new", "no-unthrown-error", 'new Error("Failed");', "new Map();"],
  [
    "@typescript-eslint/no-misused-promises",
    "no-lost-rejection",
    "export function run(ids: number[]) { ids.forEach(async () => { await load(); }); }",
    "export const run: () => void = async () => { await load(); };",
  ],
  [
    "@typescript-eslint/no-floating-promises",
    "no-unawaited-in-try",
    inAsyncTry("load();"),
    "export function run() { load(); }",
  ],
  [
    "@typescript-eslint/return-await",
    "no-unawaited-in-try",
    inAsyncTry("return load();"),
    'export async function run() { try { return load(); } finally { console.log("Started"); } }',
  ],
  [
    "@typescript-eslint/only-throw-error",
    "no-broken-stack",
    handling("throw String(error);"),
    "export function fail(reason: string | Error) { throw reason; }",
  ],
  ["unicorn/prefer-type-error", "require-argument-error", typeCheck("id"), typeCheck("read()")],
  ["unicorn/error-message", "require-error-message", "throw new Error();", "export const failure = new Error();"],
  [
    "promise/catch-or-return",
    "no-lost-rejection",
    executor("", "load().then(resolve);"),
    "export function run() { load().then(work); }",
  ],
  ["promise/valid-params", "no-dead-handler", "export const p = load().catch();", "export const p = Promise.all();"],
  [
    "promise/no-return-wrap",
    "no-useless-rethrow",
    "export const p = load().catch((e) => Promise.reject(e));",
    "export const p = load().then((n) => Promise.resolve(n));",
  ],
  [
    "n/handle-callback-err",
    "no-swallowed-error",
    callingBack("read((err, text) => { callback(null, text); });"),
    "read((err, text) => { show(text); });",
  ],
];

const imports = {
  js: "@eslint/js",
  unicorn: "eslint-plugin-unicorn",
  sonarjs: "eslint-plugin-sonarjs",
  promise: "eslint-plugin-promise",
  n: "eslint-plugin-n",
};

function configBeside(peerConfig, rules) {
  const used = Object.entries(imports).filter(([name]) => new RegExp(`\\b${name}[., ]`).test(peerConfig));
  return `import { defineConfig } from "eslint/config";
import exceptions from "eslint-plugin-exceptions";
import tseslint from "typescript-eslint";
${used.map(([name, source]) => `import ${name} from "${source}";`).join("\n")}
export default defineConfig(
  { files: ["*.ts"], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } },
  ${peerConfig},
  exceptions.configs.all,
  { rules: { "exceptions/no-catch-all": "off", ${rules} } },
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

const page = readPage("comparison.md");
const isOurs = (rule) => rule.startsWith("exceptions/");

describe.concurrent.each(Object.entries(sections))("beside %s", (heading, { config, overlaps, losses }) => {
  const sources = [...overlaps, ...losses].map((row) => row.at(-1));
  let before, after;

  beforeAll(async () => {
    before = await rulesReporting(sources, configBeside(config, ""));
    after = await rulesReporting(sources, configBeside(config, codeUnder(page, heading)));
  });

  overlaps.forEach(([theirs, ours], index) => {
    it(`the page's lines leave one report of the two from ${theirs} and ${ours}`, () => {
      const pair = [theirs, `exceptions/${ours}`];
      expect(pair.filter((rule) => before[index].includes(rule))).toEqual(pair);
      expect(pair.filter((rule) => after[index].includes(rule))).toHaveLength(1);
    });
  });

  losses.forEach(([rule, code], offset) => {
    it(`the page's lines lose what ${rule} finds in ${code}`, () => {
      const index = overlaps.length + offset;
      const counterparts = overlaps.map(([theirs, ours]) => (isOurs(rule) ? theirs : `exceptions/${ours}`));
      expect(before[index]).toContain(rule);
      expect(after[index].filter((other) => other === rule || counterparts.includes(other))).toEqual([]);
    });
  });
});

describe("the rules of others", () => {
  const onlyTheirs = [...replaced, ...leftToOthers, ...kept.map(([theirs, , , code]) => [theirs, code])];
  const sources = [...onlyTheirs.map(([, code]) => code), ...kept.map(([, , code]) => code)];
  let reporting;

  beforeAll(async () => {
    const plugins = `{
      plugins: { "@typescript-eslint": tseslint.plugin, unicorn, promise, n },
      languageOptions: { globals: { work: "readonly" } },
    }`;
    const rules = onlyTheirs.map(([rule]) => `"${rule}": "error"`).join(", ");
    const reports = await rulesReporting(sources, configBeside(plugins, rules));
    reporting = (code) => reports[sources.indexOf(code)];
  });

  it.each(onlyTheirs)("%s finds what none of ours does in %s", (theirs, code) => {
    expect(page).toContain(`\`${theirs}\``);
    expect(reporting(code)).toContain(theirs);
    expect(reporting(code).filter(isOurs)).toEqual([]);
  });

  it.each(kept)("%s shares a case with %s", (theirs, ours, code) => {
    expect(reporting(code)).toEqual(expect.arrayContaining([theirs, `exceptions/${ours}`]));
  });

  it("are tried here for each row of the page's last table", () => {
    const rows = page.slice(page.indexOf("## Rules to keep")).matchAll(/^\| `(.+?)` +\| `(.+?)`/gm);
    expect([...rows].map((row) => row.slice(1))).toEqual(kept.map((row) => row.slice(0, 2)));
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
