import { cached } from "../cache.js";
import type { Ast, FunctionNode, Node } from "../code/ast.js";
import { calleeName, receiverOf } from "../code/names.js";
import { closest, isBoundary, isFunction, unwrap } from "../code/syntax.js";
import type { File } from "../file.js";
import { callsNamed } from "../node-index.js";
import { isPromiseByType } from "../types/promises.js";

interface HandlerBase {
  readonly file: File;
  readonly parameter: Node | undefined;
  /** A block, or the expression of a concise arrow function. */
  readonly body: Node;
  /** The code whose errors arrive here: the `try` block, or the promise chain before the handler. */
  readonly guarded: Node;
}

export interface ClauseHandler extends HandlerBase {
  readonly kind: "clause";
  readonly node: Ast.CatchClause;
  readonly statement: Ast.TryStatement;
}

export interface PromiseHandler extends HandlerBase {
  readonly kind: "promise";
  readonly node: FunctionNode;
  /** The call of `.catch` or `.then`. */
  readonly call: Ast.CallExpression;
}

/** A `catch` clause, an inline function given to `.catch`, or an inline second argument of `.then`. */
export type Handler = ClauseHandler | PromiseHandler;

const linksIn = callsNamed("catch", "then");

export const handlersIn = cached((file: File): readonly Handler[] => [
  ...file.catchClauses.map((clause) => clauseHandler(file, clause)),
  ...linksIn(file).flatMap((call) => promiseHandler(file, call) ?? []),
]);

function clauseHandler(file: File, node: Ast.CatchClause): ClauseHandler {
  const { parent: statement, param, body } = node;
  return { kind: "clause", file, node, statement, parameter: param ?? undefined, body, guarded: statement.block };
}

function promiseHandler(file: File, call: Ast.CallExpression): PromiseHandler | undefined {
  const argument = rejectionArgument(call);
  const node = argument && unwrap(argument);
  const guarded = receiverOf(call);
  // Calling a generator runs none of its body.
  if (!guarded || !isFunction(node) || node.generator || isPromiseByType(file, guarded) === false) return undefined;
  const parameter = node.params.find((candidate) => candidate.type !== "Identifier" || candidate.name !== "this");
  return { kind: "promise", file, node, call, parameter, body: node.body, guarded };
}

/** What a call of `.catch` or `.then` is given to handle a rejection with, inline or not. */
export function rejectionArgument(call: Ast.CallExpression): Node | undefined {
  const name = receiverOf(call) && calleeName(call);
  // Bluebird's `.catch(Kind, handler)` sorts errors before the handler sees them.
  if (name === "catch") return call.arguments.length === 1 ? call.arguments[0] : undefined;
  return name === "then" && call.arguments[0]?.type !== "SpreadElement" ? call.arguments[1] : undefined;
}

const handlersByNode = cached(
  (file: File) => new Map<Node, Handler>(handlersIn(file).map((handler) => [handler.node, handler])),
);

/** The handler that a `catch` clause or a function is, if it is one. */
export function handlerAt(file: File, node: Node | null | undefined): Handler | undefined {
  return node ? handlersByNode(file).get(node) : undefined;
}

const closestClauseOrBoundary = closest((node) => node.type === "CatchClause" || isBoundary(node));

/** The innermost handler that `node` is part of. A function defined inside a handler is not part of it. */
export function enclosingHandler(file: File, node: Node): Handler | undefined {
  return handlersIn(file).length > 0 ? handlerAt(file, closestClauseOrBoundary(node)) : undefined;
}

const closestGuardOrBoundary = closest(
  (node, child) => isBoundary(node) || (node.type === "TryStatement" && node.block === child && node.handler !== null),
);

/** The `catch` clause of the same function that would take an error thrown at `node`. */
export function guardingHandler(file: File, node: Node): ClauseHandler | undefined {
  const guard = file.catchClauses.length > 0 ? closestGuardOrBoundary(node) : undefined;
  const handler = guard?.type === "TryStatement" ? handlerAt(file, guard.handler) : undefined;
  return handler?.kind === "clause" ? handler : undefined;
}

/** The smallest range that shows a handler: the word `catch`, or `then`. */
export function handlerLocation(handler: Handler): Ast.SourceLocation {
  if (handler.kind === "clause") return (handler.file.sourceCode.getFirstToken(handler.node) ?? handler.node).loc;
  const callee = unwrap(handler.call.callee);
  return (callee.type === "MemberExpression" ? callee.property : callee).loc;
}

/** The name of the handler's parameter, if it has a plain one. */
export function parameterName({ parameter }: Handler): string | undefined {
  return parameter?.type === "Identifier" ? parameter.name : undefined;
}

/** The caught error as a message names it: "`fault`", or "the caught error". */
export function describeCaught(handler: Handler): string {
  const name = parameterName(handler);
  return name ? `\`${name}\`` : "the caught error";
}
