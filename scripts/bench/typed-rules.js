import path from "node:path";
import ts from "typescript";
import tseslint from "typescript-eslint";

const names = ["no-floating-promises", "no-misused-promises", "only-throw-error", "prefer-promise-reject-errors"];

/** The rules for errors that typescript-eslint has, all of which need types. */
export const config = {
  plugins: { "@typescript-eslint": tseslint.plugin },
  rules: Object.fromEntries(names.map((name) => [`@typescript-eslint/${name}`, "error"])),
};

const defaults = { strict: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve };

/**
 * A config that gives every source types, with the options of its nearest tsconfig under `root`.
 * A project service would refuse the files that no tsconfig lists, and the other setups lint those too.
 */
export function parserConfig(root, sources) {
  const exists = (name) => name.startsWith(root + path.sep) && ts.sys.fileExists(name);
  const tsconfigOf = new Map(sources.map(({ file }) => [file, ts.findConfigFile(path.dirname(file), exists)]));
  const programs = new Map();

  function programOf(file) {
    const tsconfig = tsconfigOf.get(file);
    if (!programs.has(tsconfig)) {
      const roots = [...tsconfigOf.keys()].filter((other) => tsconfigOf.get(other) === tsconfig);
      const options = { ...(tsconfig ? optionsIn(tsconfig) : defaults), allowJs: true, noEmit: true };
      programs.set(tsconfig, ts.createProgram(roots, options, ts.createCompilerHost(options, true)));
    }
    return programs.get(tsconfig);
  }

  const parseForESLint = (text, options) =>
    tseslint.parser.parseForESLint(text, { ...options, programs: [programOf(options.filePath)] });
  return { languageOptions: { parser: { meta: tseslint.parser.meta, parseForESLint } } };
}

function optionsIn(tsconfig) {
  const { config: json } = ts.readConfigFile(tsconfig, ts.sys.readFile);
  return ts.parseJsonConfigFileContent(json, ts.sys, path.dirname(tsconfig)).options;
}
