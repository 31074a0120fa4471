import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { createProject, importFrom, takesCause, takesNone, verdictIn } from "./support.js";

const source = `export ${takesCause}`;
const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

describe.each(["main.js", "main.ts"])("in %s, a class is unseen", (filename) => {
  it.each([
    ["is missing", {}],
    ["is empty", { "errors.js": "" }],
    ["does not export it", { "errors.js": takesCause }],
    ["does not parse", { "errors.js": `${source} function (` }],
    ["is huge", { "errors.js": `${source}\n${"// Generated.\n".repeat(100_000)}` }],
    ["is binary", { "errors.js": Buffer.concat([Buffer.from(source), everyByte]) }],
    ["is in UTF-16", { "errors.js": Buffer.from(`\uFEFF${source}`, "utf16le") }],
    ["nests too deeply to parse", { "errors.js": `${source}\n${"[".repeat(50_000)}${"]".repeat(50_000)};` }],
    ["is a directory", { "errors.js/notes.txt": source }],
    ["has only declarations", { "errors.d.ts": "export declare class StoreError extends Error {}" }],
    ["passes on its own export", { "errors.js": 'export { StoreError } from "./errors.js";' }],
    [
      "is in a circle of barrels",
      {
        "errors.js": 'export * from "./a.js"; export * from "./b.js";',
        "a.js": 'export * from "./b.js"; export * from "./errors.js";',
        "b.js": 'export * from "./a.js"; export * from "./errors.js";',
      },
    ],
    [
      "is in a circle of `require`",
      { "errors.js": 'module.exports = { ...require("./a.js") };', "a.js": 'module.exports = require("./errors.js");' },
    ],
    ["leads back to the linted one", { "errors.js": `export * from "./${filename}";`, [filename]: source }],
    [
      "is in a circle of parents",
      {
        "errors.js": 'import { BaseError } from "./base.js"; export class StoreError extends BaseError {}',
        "base.js": `${importFrom("./errors.js")} export class BaseError extends StoreError {}`,
      },
    ],
  ])("if its file %s", (_name, files) => {
    expect(verdictIn(createProject(files), importFrom("./errors.js"), { filename })).toBe("unseen");
  });

  it.each([
    ["a link to nothing", "./errors.js", { "errors.js": "gone.js" }],
    ["a link to itself", "./errors.js", { "errors.js": "errors.js" }],
    ["a loop of links to files", "./errors.js", { "errors.js": "other.js", "other.js": "errors.js" }],
    ["a loop of links to folders", "./a/errors.js", { a: "b", b: "a" }],
    ["a package that links to itself", "core", { "node_modules/core": "node_modules/core" }],
  ])("behind %s", (_name, specifier, links) => {
    expect(verdictIn(createProject({}, links), importFrom(specifier), { filename })).toBe("unseen");
  });

  it.each(
    ["", "#", "@", "./\0.js", "./errors.json", "node:fs", "virtual:errors", `./${"long".repeat(2000)}`].map(
      (specifier) => [JSON.stringify(specifier.slice(0, 20)), specifier],
    ),
  )("behind the specifier %s", (_name, specifier) => {
    const root = createProject({ "errors.json": { StoreError: 1 } });
    expect(verdictIn(root, importFrom(specifier), { filename })).toBe("unseen");
  });
});

describe.each([
  ["does not parse", { "tsconfig.json": '{ "compilerOptions": { "paths": ' }],
  ["is binary", { "tsconfig.json": everyByte }],
  ["is a directory", { "tsconfig.json/notes.txt": "" }],
  ["has values of the wrong type", { "tsconfig.json": { compilerOptions: { paths: 7, baseUrl: [] } } }],
  ["extends a missing one", { "tsconfig.json": { extends: "@shop/tsconfig/base.json" } }],
  ["extends itself", { "tsconfig.json": { extends: "./base.json" }, "base.json": { extends: "./tsconfig.json" } }],
  ["references itself", { "tsconfig.json": { references: [{ path: "." }] } }],
])("a tsconfig that %s", (_name, configs) => {
  const root = createProject({
    ...configs,
    "package.json": { imports: { "#errors": "./errors.ts" } },
    "errors.ts": source,
  });

  it("leaves an alias unseen", () => {
    expect(verdictIn(root, importFrom("@/errors"))).toBe("unseen");
  });

  it.each(["./errors.js", "#errors"])("does not hide %s", (specifier) => {
    expect(verdictIn(root, importFrom(specifier))).toBe("missing");
  });
});

it("leaves a class unseen behind a package.json that does not parse", () => {
  const root = createProject({ "package.json": '{ "imports": ', "src/errors.ts": source });
  expect(verdictIn(root, importFrom("#errors"))).toBe("unseen");
});

it("follows a file that is made, changed, broken, mended, moved and deleted between lints", () => {
  const root = createProject({});
  const [script, typed] = ["errors.js", "errors.ts"].map((name) => path.join(root, name));
  const steps = [
    [() => {}, "unseen"],
    [() => fs.writeFileSync(script, source), "missing"],
    [() => fs.writeFileSync(script, `export ${takesNone}`), "ownTakesNone"],
    [() => fs.writeFileSync(script, `${source} (`), "unseen"],
    [() => fs.writeFileSync(script, source), "missing"],
    [() => fs.renameSync(script, typed), "missing"],
    [() => fs.rmSync(typed), "unseen"],
  ];
  const verdicts = steps.map(([change]) => {
    change();
    return verdictIn(root, importFrom("./errors.js"));
  });
  expect(verdicts).toEqual(steps.map(([, verdict]) => verdict));
});
