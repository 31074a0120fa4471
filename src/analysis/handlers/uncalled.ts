import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { unwrap } from "../../core/syntax.js";
import { isLogFunction } from "../code/logs.js";
import { executorOf, isChainCall, isContinuation, isResultUnused } from "../code/promises.js";
import { isNameOf } from "../code/roles.js";
import { isReturned } from "../code/values.js";
import { variableOf } from "../code/variables.js";

/** Whether `node` takes an error and returns nothing: a `reject`, a callback, or a logger's method. */
export function takesErrorAndReturnsNothing(file: File, node: Node): boolean {
  // Only a logger's method counts, since a plain `logError(…)` may be a factory that returns a handler.
  if (unwrap(node).type === "MemberExpression")
    return isNameOf("logLevel", lastName(node)) && isLogFunction(file, node);
  return isContinuation(file, node);
}

/** The `reject` of `.catch((error) => reject)`: a handler that only names the function it should have called. */
export function uncalledCallbackIn(file: File, call: Ast.CallExpression, handler: FunctionNode): Node | undefined {
  const named = soleExpression(handler);
  if (!named || (named.type !== "Identifier" && named.type !== "MemberExpression")) return undefined;
  if (!takesErrorAndReturnsNothing(file, named) || variableOf(file, named)?.defs[0]?.node === handler) return undefined;
  // `const done = await load().catch(() => callback)`: the function may be meant as the fallback value.
  const mayBeFallback = isChainCall(call) && handler.params.length === 0 && isReturned(named) && !isResultUnused(call);
  return mayBeFallback && !executorOf(file, named) ? undefined : named;
}

function soleExpression({ body }: FunctionNode): Node | null | undefined {
  if (body.type !== "BlockStatement") return body;
  const only = body.body.length === 1 ? body.body[0] : undefined;
  if (only?.type === "ExpressionStatement") return only.expression;
  return only?.type === "ReturnStatement" ? only.argument : undefined;
}
