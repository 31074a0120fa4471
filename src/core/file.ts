import type { TSESLint } from "@typescript-eslint/utils";
import type { Ast, Node, SourceCode } from "./ast.js";
import { forgetAnswers } from "./cache.js";
import { indexOf, type NodeIndex } from "./node-index.js";
import { readSettings, type Settings } from "./settings.js";
import { closest } from "./syntax.js";

export type RuleContext<MessageId extends string = string> = Readonly<
  TSESLint.RuleContext<MessageId, readonly unknown[]>
>;

/** One linted file, with the nodes that every analysis starts from. */
export interface File extends NodeIndex {
  readonly sourceCode: SourceCode;
  readonly filename: string;
  /** The folder that ESLint runs in. */
  readonly cwd: string;
  readonly ecmaVersion: number;
  readonly settings: Settings;
}

/** The file that is being linted, and how many rules have yet to check it. */
interface Lint {
  readonly ast: Ast.Program;
  readonly settings: object;
  readonly file: File;
  waiting: number;
}

let current: Lint | undefined;

function lintOf(context: RuleContext): Lint {
  const { sourceCode, settings } = context;
  // Some hosts reuse one `SourceCode` for every file, so the tree is what tells files apart.
  if (current?.ast !== sourceCode.ast || current.settings !== settings) current = startLint(context);
  return current;
}

function startLint({ sourceCode, settings, filename, cwd, languageOptions }: RuleContext): Lint {
  endLint();
  const ecmaVersion = Math.min(asYear(languageOptions.ecmaVersion), asYear(languageOptions.parserOptions?.ecmaVersion));
  const facts = { sourceCode, filename, cwd, ecmaVersion, settings: readSettings(settings) };
  const file = Object.assign(indexOf(sourceCode), facts);
  filesByProgram.set(sourceCode.ast, file);
  return { ast: sourceCode.ast, settings, file, waiting: 0 };
}

const filesByProgram = new Map<Node | undefined, File>();
const closestProgram = closest(({ type }) => type === "Program");

/** The file that `node` is in. */
export function fileAt(node: Node): File {
  return filesByProgram.get(closestProgram(node) ?? node) as File;
}

/** The file that `context` is for. All rules get the same object, and so share every answer about it. */
export function fileOf(context: RuleContext): File {
  return lintOf(context).file;
}

/** The listeners of a rule that runs `check` once. When the last rule has run, all answers about the file are forgotten. */
export function onProgram(context: RuleContext, check: () => void): TSESLint.RuleListener {
  const lint = lintOf(context);
  lint.waiting++;
  return {
    Program() {
      check();
      if (--lint.waiting === 0) endLint();
    },
  };
}

function endLint(): void {
  current = undefined;
  filesByProgram.clear();
  forgetAnswers();
}

function asYear(version: unknown): number {
  if (typeof version !== "number") return Infinity;
  return version < 2015 ? version + 2009 : version;
}
