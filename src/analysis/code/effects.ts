import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName } from "../../core/names.js";
import { isBoundary, isInvocation, isLoop, nodesIn, withWrappers } from "../../core/syntax.js";
import { isLogCall } from "./logs.js";
import { isNameOf } from "./roles.js";
import { withoutAwait } from "./values.js";

/** What running a step or a condition does: nothing that outlives the handler, only logging, or real work. */
export function effectOf(file: File, node: Node, loggers: readonly string[] = []): "none" | "log" | "work" {
  const isLog = (inner: Node) => isLogCall(file, inner, loggers);
  const value = withoutAwait(node);
  if (isLog(value)) return "log";
  // `getUser();`: a call that is a whole statement is made for its effect, whatever its name suggests.
  if (isInvocation(value) && withWrappers(node).parent?.type === "ExpressionStatement") return "work";

  const parts = nodesIn(file.sourceCode, node, (inner) => isBoundary(inner) || isLog(inner));
  if (parts.some((part) => !isLog(part) && isWork(part))) return "work";
  return parts.some(isLog) ? "log" : "none";
}

/**
 * Whether this one node has an effect. Calls that by their name only test or format a value are assumed to have none.
 */
export function isWork(node: Node): boolean {
  if (node.type === "CallExpression")
    return !isNameOf("predicate", calleeName(node)) && !isNameOf("describes", calleeName(node));
  if (node.type === "NewExpression") return !isNameOf("describes", calleeName(node));
  return mayHaveEffect(node);
}

/** Whether this one node, apart from its children, can change something or give up control. */
function mayHaveEffect(node: Node): boolean {
  if (node.type === "DebuggerStatement") return true;
  if (node.type === "UnaryExpression") return node.operator === "delete";
  if (node.type === "VariableDeclaration") return node.kind !== "const" && node.kind !== "let";
  return isLoop(node) || /^(?:Assignment|Update|Await|Yield|Call|New|Import|TaggedTemplate)Expression$/.test(node.type);
}

/** Whether `node` is sure to do nothing but compute a value, so that a fix may drop or move it. */
export function isPure(file: File, node: Node): boolean {
  return !nodesIn(file.sourceCode, node).some(mayHaveEffect);
}
