import type { TSESLint } from "@typescript-eslint/utils";
import type { Ast, SourceCode } from "./ast.js";
import { forgetAnswers } from "./cache.js";
import { indexOf, type NodeIndex } from "./node-index.js";
import { readSettings, type Settings } from "./settings.js";

export type RuleContext = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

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
  // Each file's contexts have a new shape, for which a plain read would send the engine down its slow path.
  const sourceCode = Reflect.get(context, "sourceCode");
  const settings = Reflect.get(context, "settings");
  // Some hosts reuse one `SourceCode` for every file, so the tree is what tells files apart.
  if (current?.ast !== sourceCode.ast || current.settings !== settings) current = startLint(context);
  return current;
}

function startLint({ sourceCode, settings, filename, cwd, languageOptions }: RuleContext): Lint {
  forgetAnswers();
  const ecmaVersion = Math.min(asYear(languageOptions.ecmaVersion), asYear(languageOptions.parserOptions?.ecmaVersion));
  const facts = { sourceCode, filename, cwd, ecmaVersion, settings: readSettings(settings) };
  return { ast: sourceCode.ast, settings, file: Object.assign(indexOf(sourceCode), facts), waiting: 0 };
}

/** The file that `context` is for. All rules get the same object, and so share every answer about it. */
export function fileOf(context: RuleContext): File {
  return lintOf(context).file;
}

/** The listeners of a rule that runs `check` once on the whole file. */
export function onFile(context: RuleContext, check: (file: File) => void): TSESLint.RuleListener {
  const lint = lintOf(context);
  lint.waiting++;
  return {
    Program() {
      check(lint.file);
      if (--lint.waiting > 0) return;
      current = undefined;
      forgetAnswers();
    },
  };
}

function asYear(version: unknown): number {
  if (typeof version !== "number") return Infinity;
  return version < 2015 ? version + 2009 : version;
}
