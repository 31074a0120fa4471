import path from "node:path";
import { fileURLToPath } from "node:url";
import tsParser from "@typescript-eslint/parser";
import ts from "typescript";

// Few packages ship a config that works without their repository, so all get this one. It is the harshest on fixes.
const options = {
  strict: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noUnusedLocals: true,
  exactOptionalPropertyTypes: true,
  allowJs: true,
  noEmit: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: ["node"],
  typeRoots: [fileURLToPath(new URL("../../node_modules/@types", import.meta.url))],
};

/** The compiler's view of a package. `edits` are maps from a file's path to new text, which stays in memory. */
export function createProject({ sources }) {
  const roots = sources.map(({ file }) => file);
  const disk = ts.createCompilerHost(options, true);
  const saved = ts.createProgram(roots, options, disk);

  function programWith(edits) {
    if ([...edits].every(([file, text]) => saved.getSourceFile(file).text === text)) return saved;
    const getSourceFile = (name, version) => {
      const text = edits.get(path.resolve(name));
      if (text !== undefined) return ts.createSourceFile(name, text, version, true);
      return saved.getSourceFile(name) ?? disk.getSourceFile(name, version);
    };
    return ts.createProgram(roots, options, { ...disk, getSourceFile });
  }

  // The parser reads the program's copy of a file, so each pass of `--fix` needs a program that has its text.
  const parseForESLint = (text, parserOptions) => {
    const programs = [programWith(new Map([[parserOptions.filePath, text]]))];
    return tsParser.parseForESLint(text, { ...parserOptions, programs });
  };

  return {
    /** An ESLint config that turns types on. */
    config: { languageOptions: { parser: { meta: tsParser.meta, parseForESLint } } },
    compilerErrors(edits = new Map()) {
      const program = programWith(edits);
      return sources.flatMap(({ name, file }) => errorsIn(program, file).map((error) => ({ name, ...error })));
    },
  };
}

function errorsIn(program, file) {
  const parsed = program.getSourceFile(file);
  return [...program.getSyntacticDiagnostics(parsed), ...program.getSemanticDiagnostics(parsed)].map((error) => ({
    code: error.code,
    line: parsed.getLineAndCharacterOfPosition(error.start).line + 1,
    message: ts.flattenDiagnosticMessageText(error.messageText, " "),
  }));
}
