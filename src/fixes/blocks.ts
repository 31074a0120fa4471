import { effectOf } from "../analysis/code/effects.js";
import { findVariable } from "../analysis/code/variables.js";
import { handlerAt } from "../analysis/handlers/handlers.js";
import { followHandler } from "../analysis/handlers/paths.js";
import type { Ast, Node, Scope } from "../core/ast.js";
import { cached, cachedInFile } from "../core/cache.js";
import type { File } from "../core/file.js";
import { siblingsOf } from "../core/syntax.js";
import { isModule } from "../project/package-json.js";

/** Whether what a `try` block declares can move to the block around it, with every name keeping its meaning. */
export function canMoveDeclarationsOut(file: File, statement: Ast.TryStatement): boolean {
  const declarations = statement.block.body.filter(isBlockScoped);
  if (declarations.length === 0) return true;
  const { parent } = statement;
  // A function would be hoisted further, a `using` disposed of later, and a `case` shares its scope with the others.
  if (!declarations.every(isPlainDeclaration) || parent.type === "SwitchCase") return false;
  if (parent.type === "Program" && !hasPrivateTopLevel(file)) return false;
  const free = freeNamesIn(file.sourceCode.getScope(statement));
  const firsts = firstDeclarers(file, siblingsOf(statement) ?? []);
  const isFree = (name: string) =>
    !findVariable(file, statement, name) && !free.has(name) && (firsts.get(name) ?? statement) === statement;
  return !free.has("eval") && namesDeclaredIn(file, statement).every(isFree);
}

function isBlockScoped(statement: Node): boolean {
  if (statement.type === "VariableDeclaration") return statement.kind !== "var";
  if (statement.type === "LabeledStatement") return statement.body.type === "FunctionDeclaration";
  return statement.type.endsWith("Declaration") || statement.type === "TSDeclareFunction";
}

function isPlainDeclaration(node: Node): boolean {
  return node.type === "ClassDeclaration" || (node.type === "VariableDeclaration" && !node.kind.endsWith("using"));
}

function namesDeclaredIn({ sourceCode }: File, { block }: Ast.TryStatement): string[] {
  return [...(sourceCode.scopeManager?.acquire(block)?.set.keys() ?? [])];
}

const freeNamesIn = cached(({ through }: Scope) => new Set(through.map(({ identifier }) => identifier.name)));

/** The first removable `try` that declares each name. Several may be unwrapped in one pass, so only that one may. */
const firstDeclarers = cachedInFile((file: File, siblings: readonly Node[]) => {
  const tries = siblings.filter((node) => node.type === "TryStatement").filter((node) => mayBeRemoved(file, node));
  return new Map(
    tries.toReversed().flatMap((node) => namesDeclaredIn(file, node).map((name) => [name, node] as const)),
  );
});

function mayBeRemoved(file: File, statement: Ast.TryStatement): boolean {
  const handler = handlerAt(file, statement.handler);
  if (!handler || statement.finalizer) return false;
  const { steps, completions } = followHandler(handler);
  return (
    steps.every((step) => effectOf(file, step) === "none") &&
    completions.every(({ how }) => how === "raise" || how === "end")
  );
}

/** The top level of a script is shared with other scripts, and that of a component with its template. */
function hasPrivateTopLevel(file: File): boolean {
  return /\.[cm]?[jt]sx?$/.test(file.filename) && isModule(file);
}
