import type { TSESLint } from "@typescript-eslint/utils";
import type { Ast, Node, SourceCode } from "./ast.js";
import { forgetAnswers } from "./cache.js";
import { indexOf, type NodeIndex } from "./node-index.js";
import { readSettings, type ResolvedSettings } from "./settings.js";
import { closest } from "./syntax.js";

export type RuleContext<MessageId extends string = string> = Readonly<
  TSESLint.RuleContext<MessageId, readonly unknown[]>
>;

/** The linted file or one that it imports, with the nodes that every analysis starts from. */
export interface File extends NodeIndex {
  readonly sourceCode: SourceCode;
  readonly filename: string;
  /** The folder that ESLint runs in. */
  readonly cwd: string;
  readonly ecmaVersion: number;
  readonly settings: ResolvedSettings;
}

/** One run of the rules on one file. */
interface Lint {
  readonly context: RuleContext;
  /** Some hosts reuse one `context` and one `SourceCode` for every file, so only the AST identifies the file. */
  readonly ast: Ast.Program;
  readonly file: File;
  /** The linted file and the imported files that have been parsed for it, by their `Program` nodes. */
  readonly files: Map<Node, File>;
  rulesLeft: number;
}

let current: Lint | undefined;

/** The file that `context` is for. All rules get the same object, so they share the results cached for it. */
export function fileOf(context: RuleContext): File {
  const { sourceCode, settings } = context;
  if (current?.ast === sourceCode.ast && current.context.settings === settings) return current.file;
  endLint();
  const { filename, cwd, languageOptions } = context;
  const ecmaVersion = Math.min(asYear(languageOptions.ecmaVersion), asYear(languageOptions.parserOptions?.ecmaVersion));
  const facts = { sourceCode, filename, cwd, ecmaVersion, settings: readSettings(settings) };
  const file = Object.assign(indexOf(sourceCode), facts);
  current = { context, ast: sourceCode.ast, file, files: new Map([[sourceCode.ast, file]]), rulesLeft: 0 };
  return file;
}

/** Returns a listener that runs `check` once, on `Program`. The caches are emptied after the last rule has run. */
export function onProgram(context: RuleContext, check: () => void): TSESLint.RuleListener {
  fileOf(context);
  currentLint().rulesLeft++;
  return {
    Program() {
      check();
      if (--currentLint().rulesLeft === 0) endLint();
    },
  };
}

export function currentLint(): Lint {
  if (!current) throw new Error("No file is being linted.");
  return current;
}

function endLint(): void {
  current = undefined;
  forgetAnswers();
}

const closestProgram = closest(({ type }) => type === "Program");

/** The file that `node` is in. */
export function fileAt(node: Node): File {
  const { file, files } = currentLint();
  return files.get(closestProgram(node) ?? node) ?? file;
}

/** TypeScript's program, if the lint has type information. */
export function programOfLint() {
  return currentLint().file.sourceCode.parserServices?.program ?? undefined;
}

/** ESLint takes `ecmaVersion` as a year or as an edition: 6 is 2015. */
function asYear(version: unknown): number {
  if (typeof version !== "number") return Infinity;
  return version < 2015 ? version + 2009 : version;
}
