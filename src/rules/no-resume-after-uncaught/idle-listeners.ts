import { effectOf } from "../../analysis/code/effects.js";
import { calledFunction } from "../../analysis/code/functions.js";
import { withoutAwait } from "../../analysis/code/values.js";
import type { FunctionNode, Node } from "../../core/ast.js";
import { cached, entryOf } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { isBoundary, isLoop, nodesIn, unwrap } from "../../core/syntax.js";

/** Calls are followed this deep, which also stops at recursive functions. */
const maxHelperDepth = 3;

const resultsByDepth = cached<FunctionNode, Map<number, boolean>>(() => new Map());

/** Whether running a function does nothing but log, itself or through functions of this file. */
export function functionOnlyLogs(file: File, listener: FunctionNode, depth = 0): boolean {
  const isHarmless = (node: Node): boolean => {
    // `logger.error(e, () => process.exit(1))`: a nested function may run later, and exit.
    if (node.type === "ThrowStatement" || isLoop(node) || isBoundary(node)) return false;
    const step = node === listener.body && node.type !== "BlockStatement" ? unwrap(node) : evaluatedBy(node);
    if (!step) return true;
    const call = withoutAwait(step);
    const helper = call.type === "CallExpression" ? calledFunction(file, call) : undefined;
    if (helper) return depth < maxHelperDepth && functionOnlyLogs(file, helper, depth + 1);
    return effectOf(file, step) !== "work";
  };
  return entryOf(resultsByDepth(listener), depth, () => nodesIn(file.sourceCode, listener.body).every(isHarmless));
}

/** The expression that a statement or declarator evaluates. */
function evaluatedBy(node: Node): Node | undefined {
  if (node.type === "ExpressionStatement") return unwrap(node.expression);
  if (node.type === "VariableDeclarator") return node.init ?? undefined;
  if (node.type === "ReturnStatement") return node.argument ?? undefined;
  if (node.type === "SwitchStatement") return node.discriminant;
  return node.type === "IfStatement" ? node.test : undefined;
}
