import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { cached, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeObject } from "../../core/names.js";
import { closest, isBoundary, isFunction, realParameters, unwrap } from "../../core/syntax.js";
import { rejectionArgument, thenAndCatchCallsIn } from "../code/promises.js";
import { isSchema } from "../code/schemas.js";
import { raisesIn, type Raise } from "../errors/raises.js";
import { isPromiseByType } from "../types/promise-types.js";

/** A clause or function that is given an error: a handler, a listener or a callback. */
export interface ErrorReceiver {
  readonly file: File;
  readonly node: Ast.CatchClause | FunctionNode;
  readonly parameter: Node | undefined;
  /** A block, or the expression of a concise arrow function. */
  readonly body: Node;
}

/** Treats a function as receiving an error in its first parameter. */
export function errorReceiverAt(file: File, node: FunctionNode): ErrorReceiver & { readonly node: FunctionNode } {
  return { file, node, parameter: realParameters(node)[0], body: node.body };
}

interface HandlerBase extends ErrorReceiver {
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

export const handlersIn = cached((file: File): readonly Handler[] => [
  ...file.catchClauses.map((clause) => clauseHandler(file, clause)),
  ...thenAndCatchCallsIn(file).flatMap((call) => promiseHandler(file, call) ?? []),
]);

function clauseHandler(file: File, node: Ast.CatchClause): ClauseHandler {
  const { parent: statement, param, body } = node;
  return { kind: "clause", file, node, statement, parameter: param ?? undefined, body, guarded: statement.block };
}

function promiseHandler(file: File, call: Ast.CallExpression): PromiseHandler | undefined {
  const argument = rejectionArgument(call);
  const node = argument && unwrap(argument);
  const guarded = calleeObject(call);
  // Calling a generator runs none of its body.
  if (!guarded || !isFunction(node) || node.generator) return undefined;
  if (isSchema(file, guarded) || isPromiseByType(file, guarded) === false) return undefined;
  return { kind: "promise", ...errorReceiverAt(file, node), call, guarded };
}

const handlersByNode = cached(
  (file: File) => new Map<Node, Handler>(handlersIn(file).map((handler) => [handler.node, handler])),
);

/** The handler that a `catch` clause or a function is, if it is one. */
export function handlerAt(file: File, node: Node | null | undefined): Handler | undefined {
  return node ? handlersByNode(file).get(node) : undefined;
}

/** Whether `node` separates the code inside it from any handler around it. */
export function isClauseOrBoundary(node: Node): boolean {
  return node.type === "CatchClause" || isBoundary(node);
}

const closestClauseOrBoundary = closest(isClauseOrBoundary);

/** The innermost handler that `node` is part of. A function defined inside a handler is not part of it. */
export function enclosingHandler(file: File, node: Node): Handler | undefined {
  return handlerAt(file, closestClauseOrBoundary(node));
}

const closestGuardOrBoundary = closest(
  (node, child) => isBoundary(node) || (node.type === "TryStatement" && node.block === child && node.handler !== null),
);

/** The `catch` clause of the same function that would take an error thrown at `node`. */
export function guardingHandler(file: File, node: Node): ClauseHandler | undefined {
  const guard = closestGuardOrBoundary(node);
  const handler = guard?.type === "TryStatement" ? handlerAt(file, guard.handler) : undefined;
  return handler?.kind === "clause" ? handler : undefined;
}

/** The code that a handler belongs to: the `try` statement, or the chain up to its `.catch` or `.then` call. */
export function tryOrChainCallOf(handler: Handler): Node {
  return handler.kind === "clause" ? handler.statement : handler.call;
}

/** Where to report a handler: the word `catch` or `then`. */
export function handlerLocation(handler: Handler): Ast.SourceLocation {
  if (handler.kind === "clause") return (handler.file.sourceCode.getFirstToken(handler.node) ?? handler.node).loc;
  const callee = unwrap(handler.call.callee);
  return (callee.type === "MemberExpression" ? callee.property : callee).loc;
}

/** The name of the handler's parameter, if it has a plain one. */
export function parameterName({ parameter }: ErrorReceiver): string | undefined {
  return parameter?.type === "Identifier" ? parameter.name : undefined;
}

/** The caught error as a message names it: "`fault`", or "the caught error". */
export function describeCaught(handler: ErrorReceiver): string {
  const name = parameterName(handler);
  return name ? `\`${name}\`` : "the caught error";
}

const raisesByOwner = cached((file: File) => groupBy(raisesIn(file), ({ node }) => closestClauseOrBoundary(node)));

/** The throws and rejections of this handler, without those of a handler or function inside it. */
export function raisesOf({ file, node }: ErrorReceiver): readonly Raise[] {
  return raisesByOwner(file).get(node) ?? [];
}
