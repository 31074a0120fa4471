import { withFinally } from "../../analysis/code/promises.js";
import { hasRole } from "../../analysis/code/roles.js";
import { isTested, needsValue } from "../../analysis/code/value-uses.js";
import { bindingsOf, readsOf, writesTo } from "../../analysis/code/variables.js";
import { tryOrChainCallOf, type HandlerSite } from "../../analysis/handlers/handlers.js";
import type { Node, Variable } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import {
  contains,
  enclosingBoundary,
  firstIndexFrom,
  inOrder,
  isBoundary,
  isNullish,
  nodesIn,
  withWrappers,
} from "../../core/syntax.js";

/** `let rows; try { rows = query(); } catch {} rows.length`: finds the read that throws after a failure. */
export function useOfMissingValue(handler: HandlerSite): Node | undefined {
  const { file } = handler;
  const result = handler.kind === "promise" ? awaitedResult(handler.call) : undefined;
  // `(await load().catch(() => {})).name`: the result is dereferenced at once.
  if (result && needsValue(result)) return result;

  const place = tryOrChainCallOf(handler);
  const targets = targetsIn(handler);
  if (result?.parent?.type === "VariableDeclarator") targets.push(result.parent.id);
  if (result?.parent?.type === "AssignmentExpression") targets.push(result.parent.left);
  const bindings = targets.flatMap((target) => bindingsOf(file, target));
  const variables = new Set(bindings.map(({ variable }) => variable));

  const uses = [...variables].flatMap((variable) => {
    const reads = readsOf(variable);
    const isSetOnlyHere = isSetOnlyIn(variable, result?.parent ?? place);
    const start = firstIndexFrom(reads, place.range[1]);
    const read = reads.slice(start, start + maxReads).find((later) => needsValue(later) || isChecked(file, later));
    return read && (isSetOnlyHere || !needsValue(read)) ? read : [];
  });
  // `if (!rows) return; count.toFixed();`: only the first use counts, as one test may cover all the variables.
  const [first] = inOrder(uses);
  return first && needsValue(first) && enclosingBoundary(first) === enclosingBoundary(place) ? first : undefined;
}

/** `if (rows)`, `if (Array.isArray(rows))` or `assert(rows)`. */
function isChecked(file: File, read: Node): boolean {
  const { parent } = withWrappers(read);
  if (parent?.type !== "CallExpression" || isTested(read)) return isTested(read);
  return isTested(parent) || hasRole(file, parent.callee, "checks") || hasRole(file, parent.callee, "assertsTruth");
}

/** Only this many later reads are examined, so that many handlers that set one variable take linear time. */
const maxReads = 16;

function awaitedResult(promise: Node): Node | undefined {
  const { parent } = withWrappers(withFinally(promise));
  return parent?.type === "AwaitExpression" ? withWrappers(parent) : undefined;
}

/** The targets that the guarded code assigns or declares. A `var` that it declares is still in scope after it. */
function targetsIn(handler: HandlerSite): Node[] {
  const isOpaque = handler.kind === "clause" ? isBoundary : () => false;
  return nodesIn(handler.file.sourceCode, handler.guarded, isOpaque).flatMap((node): Node | Node[] => {
    if (node.type === "VariableDeclarator") return node.init ? node.id : [];
    return node.type === "AssignmentExpression" ? node.left : [];
  });
}

/** Whether `variable` is a local that gets a value in `code` and nowhere else. */
function isSetOnlyIn(variable: Variable, code: Node): boolean {
  const declarator = variable.defs[0]?.node;
  if (declarator?.type !== "VariableDeclarator" || enclosingBoundary(declarator) !== enclosingBoundary(code))
    return false;
  return writesTo(variable).every(
    ({ identifier, init, writeExpr }) => contains(code, identifier) || (init && writeExpr && isNullish(writeExpr)),
  );
}
