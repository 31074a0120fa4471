import type { TSESLint } from "@typescript-eslint/utils";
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
  readonly binaryExpressions: Ast.BinaryExpression[];
  readonly constructions: Ast.NewExpression[];
  /** Calls by the last name of their callee: `a.b.catch()` is under "catch". Read it with `callsNamed`. */
  readonly calls: Map<string, Ast.CallExpression[]>;
}

/** Files whose rules are being set up, by their syntax tree: some hosts reuse one `SourceCode` for every file. */
const awaitingTraversal = new WeakMap<Ast.Program, File>();

/**
 * The listeners of a rule that runs `check` once the file has been traversed.
 * Only the first rule to ask listens to nodes, so the traversal costs the same for one rule as for all.
 */
export function onFile(context: RuleContext, check: (file: File) => void): TSESLint.RuleListener {
  const { ast } = context.sourceCode;
  const shared = awaitingTraversal.get(ast);
  if (shared) return { "Program:exit": () => check(shared) };

  const file = emptyFile(context);
  awaitingTraversal.set(ast, file);
  return {
    Program: () => awaitingTraversal.delete(ast),
    CatchClause: (node) => file.catchClauses.push(node),
    ThrowStatement: (node) => file.throws.push(node),
    ClassDeclaration: (node) => file.classes.push(node),
    ClassExpression: (node) => file.classes.push(node),
    BinaryExpression: (node) => file.binaryExpressions.push(node),
    NewExpression: (node) => file.constructions.push(node),
    CallExpression: (node) => indexCall(file, node),
    "Program:exit": () => check(file),
  };
}

export function callsNamed(file: File, ...names: readonly string[]): Ast.CallExpression[] {
  return names.flatMap((name) => file.calls.get(name) ?? []);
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
    binaryExpressions: [],
    constructions: [],
    calls: new Map(),
  };
}

function asYear(version: unknown): number {
  if (typeof version !== "number") return Infinity;
  return version < 2015 ? version + 2009 : version;
}

function indexCall(file: File, call: Ast.CallExpression): void {
  const name = calleeName(call) ?? "";
  const namesakes = file.calls.get(name);
  if (namesakes) namesakes.push(call);
  else file.calls.set(name, [call]);
}
