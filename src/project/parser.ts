import type * as Eslint from "eslint";
import { createRequire } from "node:module";
import path from "node:path";
import type { SourceCode } from "../core/ast.js";
import { cachedAcrossFiles } from "../core/cache.js";
import { currentLint } from "../core/file.js";

type Parser = Eslint.Linter.Parser;

/** The options that would make the parser build a type checker. */
const typeOptions = new Set(["project", "projectService", "programs", "EXPERIMENTAL_useProjectService"]);

/** The parser that the linted file's config names for scripts. It knows the project's dialect, such as Flow. */
export function parserOfLint(): Parser | undefined {
  const { filename, languageOptions } = currentLint().context;
  if (/\.[cm]?[jt]sx?$/.test(filename)) return languageOptions.parser as Parser | undefined;
  // The parsers of Vue, Svelte and Astro are given the one for scripts, alone or by language.
  const given = (languageOptions.parserOptions as { parser?: Parser & { ts?: Parser } } | undefined)?.parser;
  return [given, given?.ts].find(
    (parser) => typeof parser === "object" && ("parse" in parser || "parseForESLint" in parser),
  );
}

/** Parses another file as ESLint does the linted one, with scopes and parents. Undefined if it does not parse. */
export function parse(filename: string, text: string): SourceCode | undefined {
  const { parserOptions = {}, sourceType } = currentLint().context.languageOptions;
  const parser = parserOfLint();
  const isCommonJs = filename.endsWith(".cjs") || (sourceType === "commonjs" && !/^\s*(?:import|export)\b/m.test(text));
  const languageOptions = {
    ...(parser && { parser: withoutServices(parser) }),
    sourceType: isCommonJs ? "commonjs" : "module",
    parserOptions: Object.fromEntries(
      Object.entries(parserOptions).filter(([name]) => !typeOptions.has(name) && name !== "sourceType"),
    ),
  } as const;

  let parsed: unknown;
  const keep: Eslint.Rule.RuleModule = { create: ({ sourceCode }) => ((parsed = sourceCode), {}) };
  const config: Eslint.Linter.Config = {
    files: ["**/*.*"],
    languageOptions,
    linterOptions: { noInlineConfig: true },
    plugins: { reader: { rules: { keep } } },
    rules: { "reader/keep": "error" },
  };
  try {
    const { Linter } = createRequire(import.meta.url)("eslint") as typeof Eslint;
    new Linter({ cwd: path.dirname(filename) }).verify(text, config, filename);
  } catch {
    // A host such as oxlint has no ESLint and no parser to lend, and deeply nested code can overflow the stack.
    return undefined;
  }
  return parsed as SourceCode | undefined;
}

/** typescript-eslint's services hold a second tree of the whole file, which would be kept with the first. */
const withoutServices = cachedAcrossFiles((parser: Parser): Parser => {
  if (!("parseForESLint" in parser)) return parser;
  return { parseForESLint: (text, options) => ({ ...parser.parseForESLint(text, options), services: undefined }) };
});
