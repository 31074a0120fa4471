import assert from "node:assert/strict";
import { createRequire } from "node:module";
import ts from "typescript";

const AsyncFunction = (async () => {}).constructor;
const load = createRequire(import.meta.url);
const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };

function toScript(code) {
  return `"use strict";${ts.transpileModule(code, { compilerOptions }).outputText}`;
}

/** Runs a JavaScript or TypeScript module, which can use `assert` and `globals`, and import from `files`. Resolves to its exports. */
export async function run(code, { files = {}, globals = {} } = {}) {
  const modules = new Map();
  const require = (specifier) => {
    const name = Object.keys(files).find((file) => `./${file.replace(/\.ts$/, ".js")}` === specifier);
    if (!name) return load(specifier);
    if (!modules.has(name)) {
      modules.set(name, { exports: {} });
      new Function("module", "exports", "require", toScript(files[name]))(
        modules.get(name),
        modules.get(name).exports,
        require,
      );
    }
    return modules.get(name).exports;
  };
  const module = { exports: {} };
  const scope = { assert, module, exports: module.exports, require, ...globals };
  await new AsyncFunction(...Object.keys(scope), `{${toScript(code)}\n}`.replace('{"use strict";', '"use strict";{'))(
    ...Object.values(scope),
  );
  return module.exports;
}
