import { variableOf, writesTo } from "../../analysis/code/variables.js";
import { raisesOf, type Handler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import { closest, enclosingFunction, isBoundary, isFunction } from "../../core/syntax.js";
import { nameCaughtError } from "../../fixes/bindings.js";

/**
 * `if (bad) { var err = …; throw err; } try { … } catch (e) { throw err; }`: `e` was meant, and `err` is undefined.
 * The name is declared, so `no-undef` does not report it.
 */
export function unsetRethrows(handler: Handler): { node: Node; caught: string }[] {
  return raisesOf(handler).flatMap(({ value }) => {
    const variable = value.type === "Identifier" ? variableOf(handler.file, value) : undefined;
    const caught = variable && isUnsetIn(handler, variable) ? nameCaughtError(handler, value) : undefined;
    return caught && handler.parameter ? { node: value, caught: caught.name } : [];
  });
}

const closestBlock = closest<Ast.BlockStatement>((node) => node.type === "BlockStatement");

/** Whether `variable` is only ever set in branches that end the function, before the code that the handler guards. */
function isUnsetIn({ guarded }: Handler, variable: Variable): boolean {
  const owner = variable.scope.block;
  if (!isFunction(owner) || !variable.defs.every((def) => def.type === "Variable" && def.parent.kind === "var"))
    return false;
  return writesTo(variable).every(({ identifier }) => {
    const block = closestBlock(identifier);
    const lastType = block?.body.at(-1)?.type;
    if (!block || enclosingFunction(block) !== owner || block.range[1] > guarded.range[0]) return false;
    return (lastType === "ReturnStatement" || lastType === "ThrowStatement") && !isInTry(block);
  });
}

const closestTryOrBoundary = closest(
  (node, child) => isBoundary(node) || (node.type === "TryStatement" && node.block === child),
);

function isInTry(node: Node): boolean {
  return closestTryOrBoundary(node)?.type === "TryStatement";
}
