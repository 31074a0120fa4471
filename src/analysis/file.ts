import type { TSESLint } from "@typescript-eslint/utils";
import { readSettings } from "../settings.js";
import { addTo, forgetAnswers } from "./cache.js";
import type { Ast, SourceCode } from "./code/ast.js";
import { calleeName } from "./code/names.js";

export type RuleContext = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** One linted file, with the nodes that every analysis starts from. Each list is in traversal order. */
export interface File {
  readonly sourceCode: SourceCode;
  readonly filename: string;
  readonly ecmaVersion: number;
  readonly catchClauses: Ast.CatchClause[];
  readonly throws: Ast.ThrowStatement[];
  readonly classes: (Ast.ClassDeclaration | Ast.ClassExpression)[];
  readonly constructions: Ast.NewExpression[];
  /** Binary expressions by their operator. Read it with `operationsWith`. */
  readonly operations: Map<string, Ast.BinaryExpression[]>;
  /** Calls by the last name of their callee: `a.b.catch()` is under "catch". Read it with `callsNamed`. */
  readonly calls: Map<string, Ast.CallExpression[]>;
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

  // A bad setting must be refused even where no fix comes to read it.
  readSettings(context.settings);
  upcoming = shared;
  return {
    Program: () => (upcoming = undefined),
    CatchClause: (node) => file.catchClauses.push(node),
    ThrowStatement: (node) => file.throws.push(node),
    ClassDeclaration: (node) => file.classes.push(node),
    ClassExpression: (node) => file.classes.push(node),
    BinaryExpression: (node) => addTo(file.operations, node.operator, node),
    NewExpression: (node) => file.constructions.push(node),
    CallExpression: (node) => addTo(file.calls, calleeName(node) ?? "", node),
    "Program:exit": finish,
  };
}

export function callsNamed(file: File, ...names: readonly string[]): Ast.CallExpression[] {
  return listedUnder(file.calls, names);
}

export function operationsWith(file: File, ...operators: readonly string[]): Ast.BinaryExpression[] {
  return listedUnder(file.operations, operators);
}

function listedUnder<Item>(index: ReadonlyMap<string, Item[]>, keys: readonly string[]): Item[] {
  const items: Item[] = [];
  for (const key of keys) for (const item of index.get(key) ?? []) items.push(item);
  return items;
}

function emptyFile({ sourceCode, filename, languageOptions }: RuleContext): File {
  const versions = [languageOptions.ecmaVersion, languageOptions.parserOptions?.ecmaVersion];
  return {
    sourceCode,
    filename,
    ecmaVersion: Math.min(...versions.map(asYear)),
    catchClauses: [],
    throws: [],
    classes: [],
    operations: new Map(),
    constructions: [],
    calls: new Map(),
  };
}

function asYear(version: unknown): number {
  if (typeof version !== "number") return Infinity;
  return version < 2015 ? version + 2009 : version;
}
