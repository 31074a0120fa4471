import type { TSESLint } from "@typescript-eslint/utils";
import type { Ast, SourceCode } from "./ast.js";
import { forgetAnswers } from "./cache.js";
import { emptyIndex, indexingListeners, type NodeIndex } from "./node-index.js";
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

/** The file whose rules are being set up, and how many of them have yet to check it. */
let upcoming: { readonly ast: Ast.Program; readonly file: File; waiting: number } | undefined;

/**
 * The listeners of a rule that runs `check` once the file has been traversed.
 * Only the first rule to ask listens to nodes, so the traversal costs the same for one rule as for all.
 */
export function onFile(context: RuleContext, check: (file: File) => void): TSESLint.RuleListener {
  // Some hosts reuse one `SourceCode` for every file, so the tree is what tells files apart.
  const { ast } = context.sourceCode;
  const known = upcoming?.ast === ast ? upcoming : undefined;
  const shared = known ?? { ast, file: emptyFile(context), waiting: 0 };
  const { file } = shared;
  shared.waiting++;
  const finish = () => {
    check(file);
    if (--shared.waiting === 0) forgetAnswers();
  };
  if (known) return { "Program:exit": finish };

  upcoming = shared;
  const listeners = indexingListeners(file);
  listeners.Program = () => (upcoming = undefined);
  listeners["Program:exit"] = finish;
  return listeners;
}

function emptyFile({ sourceCode, filename, cwd, languageOptions, settings }: RuleContext): File {
  return {
    sourceCode,
    filename,
    cwd,
    ecmaVersion: Math.min(asYear(languageOptions.ecmaVersion), asYear(languageOptions.parserOptions?.ecmaVersion)),
    settings: readSettings(settings),
    ...emptyIndex(),
  };
}

function asYear(version: unknown): number {
  if (typeof version !== "number") return Infinity;
  return version < 2015 ? version + 2009 : version;
}
