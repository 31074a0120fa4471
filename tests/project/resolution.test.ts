import fs from "node:fs";
import path from "node:path";
import { describe, expect, it, vi } from "vitest";
import { createProject, importFrom, takesCause, takesNone, verdictIn } from "./support.js";

const source = `export ${takesCause}`;
const decoy = `export ${takesNone}`;
const tsconfig = (compilerOptions) => ({ compilerOptions });

describe("a relative path", () => {
  it.each([
    ["./errors.js", "errors.js"],
    ["./errors.js", "errors.ts"],
    ["./errors.js", "errors.tsx"],
    ["./errors.jsx", "errors.tsx"],
    ["./errors.mjs", "errors.mjs"],
    ["./errors.mjs", "errors.mts"],
    ["./errors.cjs", "errors.cts"],
    ["./errors.ts", "errors.ts"],
    ["./errors", "errors.js"],
    ["./errors", "errors.ts"],
    ["./errors", "errors/index.ts"],
    [".", "index.ts"],
    ["./app/[id]/(shop) é/errors.js", "app/[id]/(shop) é/errors.ts"],
  ])("%s leads to %s", (specifier, name) => {
    expect(verdictIn(createProject({ [name]: source }), importFrom(specifier))).toBe("missing");
  });

  it("leads to the source, and not to the output beside it", () => {
    const root = createProject({ "errors.ts": source, "errors.js": decoy });
    expect(verdictIn(root, importFrom("./errors.js"))).toBe("missing");
  });

  it("starts from the file that holds the import", () => {
    const root = createProject({
      "shared/index.js": 'export * from "./errors.js";',
      "shared/errors.js": decoy,
      "app/errors.js": source,
    });
    expect(verdictIn(root, importFrom("../shared/index.js"), { filename: "app/main.js" })).toBe("ownTakesNone");
  });

  it.each([
    ["a byte order mark", `\uFEFF${source}`],
    ["a hashbang", `#!/usr/bin/env node\n${source}`],
    ["a comment that turns ESLint off", `/* eslint-disable */\n/* eslint unheard-of: 2 */\n${source}`],
  ])("leads to a file with %s", (_name, text) => {
    const root = createProject({ "errors.js": text });
    expect(verdictIn(root, importFrom("./errors.js"), { filename: "main.js" })).toBe("missing");
  });
});

describe("a tsconfig", () => {
  const paths = { "@/*": ["./src/*"] };

  it.each([
    ["paths", "@/errors", { "tsconfig.json": tsconfig({ paths }) }],
    ["paths, with .js for .ts", "@/errors.js", { "tsconfig.json": tsconfig({ paths }) }],
    ["an exact path", "faults", { "tsconfig.json": tsconfig({ paths: { faults: ["./src/errors.ts"] } }) }],
    ["a second target", "@/errors", { "tsconfig.json": tsconfig({ paths: { "@/*": ["./gone/*", "./src/*"] } }) }],
    ["baseUrl", "errors", { "tsconfig.json": tsconfig({ baseUrl: "src" }) }],
    ["paths under baseUrl", "~/errors", { "tsconfig.json": tsconfig({ baseUrl: "src", paths: { "~/*": ["*"] } }) }],
    [
      "comments",
      "@/errors",
      { "tsconfig.json": '// Aliases\n{ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["src/*"], } } }' },
    ],
    ["a base", "@/errors", { "tsconfig.json": { extends: "./base.json" }, "base.json": tsconfig({ paths }) }],
    [
      "a reference",
      "@/errors",
      {
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
        "tsconfig.app.json": { ...tsconfig({ paths }), include: ["src"] },
      },
    ],
  ])("is followed through %s", (_name, specifier, configs) => {
    const root = createProject({ ...configs, "src/errors.ts": source, "src/main.ts": "" });
    expect(verdictIn(root, importFrom(specifier), { filename: "src/main.ts" })).toBe("missing");
  });

  it("gives its aliases to its own package only", () => {
    const root = createProject({
      "web/tsconfig.json": tsconfig({ paths }),
      "web/src/errors.ts": source,
      "api/tsconfig.json": tsconfig({ paths }),
      "api/src/errors.ts": decoy,
    });
    const verdicts = ["web", "api"].map((name) =>
      verdictIn(root, importFrom("@/errors"), { filename: `${name}/src/main.ts` }),
    );
    expect(verdicts).toEqual(["missing", "ownTakesNone"]);
  });
});

describe("the project's package.json", () => {
  it.each([
    ["#errors", { imports: { "#errors": "./src/errors.js" } }],
    ["#app/errors", { imports: { "#app/*": "./src/*.ts" } }],
    ["#errors", { imports: { "#errors": { types: "./errors.d.ts", default: "./src/errors.ts" } } }],
    ["#errors", { imports: { "#errors": "./dist/errors.js" } }],
    ["shop", { name: "shop", exports: "./src/errors.ts" }],
    ["shop/errors", { name: "shop", exports: { "./errors": { import: "./src/errors.js" } } }],
    ["shop/errors", { name: "shop", exports: { "./errors": "./dist/errors.js" } }],
  ])("resolves %s with %j", (specifier, manifest) => {
    const root = createProject({ "package.json": manifest, "src/errors.ts": source });
    expect(verdictIn(root, importFrom(specifier))).toBe("missing");
  });
});

describe("a workspace's package", () => {
  function verdictWith(specifier, manifest, files) {
    const entries = Object.entries({ "package.json": { name: "@shop/core", ...manifest }, ...files });
    const root = createProject(Object.fromEntries(entries.map(([name, text]) => [`packages/core/${name}`, text])), {
      "node_modules/@shop/core": "packages/core",
    });
    return verdictIn(root, importFrom(specifier), { filename: "apps/web/main.ts" });
  }

  it.each([
    ["@shop/core", { main: "src/index.ts" }, "src/index.ts"],
    ["@shop/core", {}, "index.js"],
    ["@shop/core", { main: "lib/index.js" }, "lib/index.js"],
    ["@shop/core/errors", { exports: { "./errors": "./src/errors.ts" } }, "src/errors.ts"],
    ["@shop/core/errors", { exports: { "./*": { import: "./src/*.ts" } } }, "src/errors.ts"],
    ["@shop/core/src/errors", {}, "src/errors.ts"],
  ])("is read as %s with %j", (specifier, manifest, name) => {
    expect(verdictWith(specifier, manifest, { [name]: source })).toBe("missing");
  });

  it.each([
    ["@shop/core", { main: "dist/index.js" }, "src/index.ts"],
    ["@shop/core", { main: "./lib/index.js" }, "src/index.js"],
    ["@shop/core", { main: "build/src/index.js" }, "src/index.ts"],
    ["@shop/core", { main: "dist/index.cjs" }, "src/index.ts"],
    ["@shop/core", { exports: "./dist/index.js" }, "src/index.ts"],
    ["@shop/core", { exports: { import: "./dist/index.mjs", require: "./dist/index.cjs" } }, "src/index.ts"],
    ["@shop/core", { exports: { types: "./dist/index.d.ts", import: "./dist/esm/index.js" } }, "src/index.ts"],
    ["@shop/core/errors", { exports: { "./*": "./build/*.js" } }, "src/errors.ts"],
    ["@shop/core", { main: "dist/index.mjs" }, "src/index.mts"],
    ["@shop/core", { main: "dist" }, "src/index.ts"],
    ["@shop/core/dist/errors", {}, "src/errors.ts"],
  ])("has its source read as %s, where the build of %j is absent", (specifier, manifest, name) => {
    expect(verdictWith(specifier, manifest, { [name]: source })).toBe("missing");
  });

  it("has its source read in place of a stale build", () => {
    const files = { "src/index.ts": source, "dist/index.js": decoy };
    expect(verdictWith("@shop/core", { main: "dist/index.js" }, files)).toBe("missing");
  });

  it("is unseen with neither a build nor a source", () => {
    expect(verdictWith("@shop/core", { main: "dist/index.js" }, { "src/other.ts": source })).toBe("unseen");
  });
});

describe("an export", () => {
  it.each([
    ['export * from "./errors.js";', importFrom("./index.js"), "StoreError"],
    ['export * from "./gone.js"; export * from "./errors.js";', importFrom("./index.js"), "StoreError"],
    ['export { StoreError } from "./errors.js";', importFrom("./index.js"), "StoreError"],
    ['export { StoreError as Shut } from "./errors.js";', 'import { Shut as Fault } from "./index.js";', "Fault"],
    [`${importFrom("./errors.js")} export { StoreError };`, importFrom("./index.js"), "StoreError"],
    ['export * from "./errors.js";', 'import * as all from "./index.js";', "all.StoreError"],
    ['export * as store from "./errors.js";', 'import { store } from "./index.js";', "store.StoreError"],
    [`export namespace Store { ${source} }`, 'import { Store } from "./index.js";', "Store.StoreError"],
    ['export * from "./errors.js";', 'const { StoreError } = await import("./index.js");', "StoreError"],
    [`export default ${takesCause}`, 'import Fault from "./index.js";', "Fault"],
    ["export default class extends Error {}", 'import Fault from "./index.js";', "Fault"],
    [`${takesCause} export default { StoreError };`, 'import all from "./index.js";', "all.StoreError"],
    ['export { StoreError as default } from "./errors.js";', 'import Fault from "./index.js";', "Fault"],
    [`${takesCause} export = StoreError;`, 'import Fault = require("./index.js");', "Fault"],
  ])("`%s` is followed from `%s`", (index, header, errorClass) => {
    const root = createProject({ "index.ts": index, "errors.ts": source });
    expect(verdictIn(root, header, { errorClass })).toBe("missing");
  });

  it("of a barrel's own hides one that it passes on", () => {
    const root = createProject({ "index.ts": `export * from "./errors.js"; ${decoy}`, "errors.ts": source });
    expect(verdictIn(root, importFrom("./index.js"))).toBe("ownTakesNone");
  });

  it.each([
    ["module.exports = { StoreError };", 'const { StoreError } = require("./errors");', "StoreError"],
    ["module.exports = StoreError;", 'const Fault = require("./errors");', "Fault"],
    ["exports.StoreError = StoreError;", 'const all = require("./errors");', "all.StoreError"],
    ["module.exports.Shut = StoreError;", 'const Fault = require("./errors").Shut;', "Fault"],
    ["exports.Shut = void 0; exports.Shut = StoreError;", 'const { Shut } = require("./errors");', "Shut"],
    ['module.exports = { ...require("./more") };', 'const { Shut } = require("./errors");', "Shut"],
    ['module.exports = require("./more");', 'const { Shut } = require("./errors");', "Shut"],
    ["module.exports = { StoreError };", importFrom("./errors.js"), "StoreError"],
    ["exports.StoreError = StoreError;", 'import all from "./errors.js";', "all.StoreError"],
  ])("of CommonJS, `%s`, is followed from `%s`", (exports, header, errorClass) => {
    const root = createProject({
      "package.json": {},
      "errors.js": `${takesCause}\n${exports}`,
      "more.js": `exports.Shut = ${takesCause};`,
    });
    const filename = header.startsWith("import") ? "main.mjs" : "main.cjs";
    expect(verdictIn(root, header, { errorClass, filename })).toBe("missing");
  });
});

describe("an installed package", () => {
  const sdk = (folder, main = "index.js") => ({
    [`${folder}/package.json`]: { name: "sdk", main },
    [`${folder}/index.js`]: source,
    [`${folder}/src/index.ts`]: source,
  });
  const store = "node_modules/.pnpm/sdk@1.0.0/node_modules/sdk";

  it.each([
    ["by its name", "sdk", sdk("node_modules/sdk"), {}],
    ["by a path", "./node_modules/sdk/index.js", sdk("node_modules/sdk"), {}],
    ["through pnpm's link", "sdk", sdk(store), { "node_modules/sdk": store }],
    ["for the source that it ships", "sdk", sdk("node_modules/sdk", "dist/index.js"), {}],
    ["through a barrel", "./index.js", { ...sdk("node_modules/sdk"), "index.js": 'export * from "sdk";' }, {}],
  ])("is not read %s", (_name, specifier, files, links) => {
    expect(verdictIn(createProject(files, links), importFrom(specifier))).toBe("unseen");
  });
});

it("reads nothing with `readImports: false`, even what an earlier lint has read", () => {
  const root = createProject({ "errors.ts": source });
  const verdictWith = (readImports) => verdictIn(root, importFrom("./errors.js"), { settings: { readImports } });
  expect([false, true, false].map(verdictWith)).toEqual(["unseen", "missing", "unseen"]);
});

it.each([
  ["errors.mjs", `import fs from "node:fs";\n${source}`],
  ["errors.cjs", `const fs = require("node:fs");\nexports.StoreError = ${takesCause};`],
])("never runs %s, which it reads", async (name, text) => {
  const root = createProject({});
  const trace = path.join(root, "trace");
  fs.writeFileSync(path.join(root, name), `${text}\nfs.writeFileSync(${JSON.stringify(trace)}, "");`);
  expect(verdictIn(root, importFrom(`./${name}`))).toBe("missing");
  await vi.dynamicImportSettled();
  expect(fs.existsSync(trace)).toBe(false);

  await import(path.join(root, name));
  expect(fs.existsSync(trace)).toBe(true);
});
