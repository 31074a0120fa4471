import path from "node:path";
import ts from "typescript";
import { projectWith } from "./disk.js";

const libraries = new Map();

/** A strict program over texts in memory. Their names are relative to `root`. */
export function createProgram(files, compilerOptions = {}, root = projectWith()) {
  const texts = new Map(
    Object.entries({ "package.json": '{ "type": "module" }', ...files }).map(([name, text]) => [
      path.join(root, name),
      text,
    ]),
  );
  const options = {
    strict: true,
    noImplicitOverride: true,
    exactOptionalPropertyTypes: true,
    allowJs: true,
    noEmit: true,
    lib: ["lib.es2022.d.ts"],
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    ...compilerOptions,
  };
  const disk = ts.createCompilerHost(options, true);
  const host = {
    ...disk,
    realpath: (name) => name,
    fileExists: (name) => texts.has(path.resolve(name)),
    readFile: (name) => texts.get(path.resolve(name)),
    directoryExists: (name) => [...texts.keys()].some((file) => file.startsWith(path.resolve(name))),
    getSourceFile(name, version) {
      const text = texts.get(path.resolve(name));
      if (text !== undefined) return ts.createSourceFile(name, text, version, true);
      if (!libraries.has(name)) libraries.set(name, disk.getSourceFile(name, version));
      return libraries.get(name);
    },
  };
  const roots = [...texts.keys()].filter((name) => !name.endsWith(".json") && !name.includes("node_modules"));
  return ts.createProgram(roots, options, host);
}

export function compilerErrors(files, compilerOptions = {}) {
  const program = createProgram(files, compilerOptions);
  return program
    .getRootFileNames()
    .map((name) => program.getSourceFile(name))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}
