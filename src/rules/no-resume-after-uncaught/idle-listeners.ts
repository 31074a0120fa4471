import { effectOf } from "../../analysis/code/effects.js";
import { calledFunction } from "../../analysis/code/functions.js";
import { withoutAwait } from "../../analysis/code/values.js";
import type { FunctionNode, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { isBoundary, isLoop, nodesIn, unwrap } from "../../core/syntax.js";

/** Helpers are followed this deep, which also ends recursion. */
const deepestHelper = 3;

const verdicts = cached<FunctionNode, Map<number, boolean>>(() => new Map());

/** Whether running a function does nothing but log, itself or through functions of this file. */
export function atMostLogs(file: File, listener: FunctionNode, depth = 0): boolean {
  const known = verdicts(listener);
  const isIdle = (node: Node): boolean => {
    // A function given to a logger may run once the log is written, and exit.
    if (node.type === "ThrowStatement" || isLoop(node) || isBoundary(node)) return false;
    const step = node === listener.body && node.type !== "BlockStatement" ? unwrap(node) : evaluatedBy(node);
    if (!step) return true;
    const call = withoutAwait(step);
    const helper = call.type === "CallExpression" ? calledFunction(file, call) : undefined;
    if (helper) return depth < deepestHelper && atMostLogs(file, helper, depth + 1);
    return effectOf(file, step) !== "work";
  };
  if (!known.has(depth)) known.set(depth, nodesIn(file.sourceCode, listener.body).every(isIdle));
  return known.get(depth) === true;
}

/** The expression that a statement or declarator evaluates. */
function evaluatedBy(node: Node): Node | undefined {
  if (node.type === "ExpressionStatement") return unwrap(node.expression);
  if (node.type === "VariableDeclarator") return node.init ?? undefined;
  if (node.type === "ReturnStatement") return node.argument ?? undefined;
  if (node.type === "SwitchStatement") return node.discriminant;
  return node.type === "IfStatement" ? node.test : undefined;
}
