import { callsOfCallback, parameterOwner } from "../../analysis/code/functions.js";
import { chainEnd, chainOf, isChainCall } from "../../analysis/code/promises.js";
import { hasRole } from "../../analysis/code/roles.js";
import { isTestCode } from "../../analysis/code/test-code.js";
import { isAwaited, isDiscarded, isReturned } from "../../analysis/code/values.js";
import { findVariable, variableOf } from "../../analysis/code/variables.js";
import { failureCallbackAt, isErrorValue } from "../../analysis/flow/outer-callbacks.js";
import { canReject } from "../../analysis/flow/rejections.js";
import { isPromiseByType } from "../../analysis/types/promise-types.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import { cachedInFile, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { contains, enclosingFunction, isBoundary, isCall, isFunction, nodesIn } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";
import type { LostRejection } from "./losses.js";

/** The dropped chains with no handler whose failure the code around them shows to matter. */
export function lossesInDroppedChains(file: File, reportsLikely: boolean): LostRejection[] {
  const chains = new Set(callsNamed(file, "then", "finally").map(chainEnd));
  return [...chains].filter(isChainCall).flatMap((node): LostRejection[] => {
    const { start, hasHandler } = chainOf(node);
    if (hasHandler || !isDiscarded(node)) return [];
    const body = enclosingFunction(node)?.body ?? file.sourceCode.ast;
    const isBranch = !isCall(start) && namesWaitedForIn(file, body).has(dottedName(start));
    const callback = reportsLikely || !isMadeByOthers(file, start) ? successCallbackOf(file, node) : undefined;
    if (!isBranch && !callback) return [];
    if (!canReject(file, start) || isPromiseByType(file, start) === false || isTestCode(file, node)) return [];
    return [{ kind: callback ? "successOnly" : "branch", node, end: node, callback }];
  });
}

/** The promises that a function returns, awaits or handles, by name. A name that it sets twice may hold several. */
const namesWaitedForIn = cachedInFile(({ sourceCode }: File, body: Node): ReadonlySet<string | undefined> => {
  const nodes = nodesIn(sourceCode, body, isBoundary);
  const targets = nodes.flatMap((node) =>
    node.type === "AssignmentExpression" ? node.left : node.type === "VariableDeclarator" && node.init ? node.id : [],
  );
  const writes = groupBy(targets, dottedName);
  const waits = (end: Node) => isReturned(end) || isAwaited(end) || chainOf(end).hasHandler;
  const names = nodes
    .filter((node) => node.type === "Identifier" || node.type === "MemberExpression")
    .filter((node) => waits(chainEnd(node)))
    .map(dottedName);
  return new Set(names.filter((name) => name !== undefined && (writes.get(name)?.length ?? 0) < 2));
});

/** `pending.then(…)`, `Promise.all(pending)` or a parameter's call: what made the promise may have dealt with failure. */
function isMadeByOthers(file: File, start: Node): boolean {
  if (!isCall(start)) return true;
  return hasRole(file, start.callee, "gathersPromises") || !!parameterOwner(variableOf(file, start.callee));
}

/** The `done` of `load().then((rows) => done(null, rows))`, if some call shows that it takes an error first. */
function successCallbackOf(file: File, chain: Ast.CallExpression): Variable | undefined {
  const step = calleeName(chain) === "then" ? chain.arguments[0] : undefined;
  const name = isFunction(step) && failureCallbackAt(file, chain);
  const variable = name ? findVariable(file, chain, name) : undefined;
  if (!step || !variable || !callbackName.test(variable.name)) return undefined;
  const calls = callsOfCallback(variable);
  const isErrorFirst = calls.some(({ arguments: [first, result] }) => result || (first && isErrorValue(first)));
  return isErrorFirst && calls.some((call) => contains(step, call)) ? variable : undefined;
}
