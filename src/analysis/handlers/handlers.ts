import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { cached, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, identifierName } from "../../core/names.js";
import { closest, contains, isBoundary, realParameters, unwrap } from "../../core/syntax.js";
import { isExportedVariable } from "../../project/exports.js";
import { functionOf } from "../code/functions.js";
import { importOf } from "../code/imports.js";
import { rejectionArgument, thenAndCatchCallsIn } from "../code/promises.js";
import { isNameOf } from "../code/roles.js";
import { isSchema } from "../code/schemas.js";
import { readsOf, resolve, variableOf } from "../code/variables.js";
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
  /** What that call is given to handle a rejection: the function itself, or a name for it. */
  readonly argument: Node;
}

/** A `catch` clause, or a function of this file that is given to `.catch` or as the second argument of `.then`. */
export type Handler = ClauseHandler | PromiseHandler;

/** Where a handler is attached. This much is known even of one that cannot be read, as in `.catch(console.error)`. */
export type HandlerSite = ClauseHandler | PromiseSite;
export type PromiseSite = Pick<PromiseHandler, "kind" | "file" | "call" | "guarded" | "argument">;

/** Each handler once. A function that is passed by name counts if it serves only as a handler. */
export const handlersIn = cached((file: File): readonly Handler[] => [
  ...file.catchClauses.map((clause) => clauseHandler(file, clause)),
  ...promiseHandlersIn(file).filter((handler) => !isByName(handler) || isFirstOfOnlyHandlerUses(handler)),
]);

/** The calls of `.catch` and `.then` that attach a handler to what may be a promise. */
export const promiseSitesIn = cached((file: File) =>
  thenAndCatchCallsIn(file).flatMap((call) => {
    const argument = rejectionArgument(call);
    const guarded = calleeObject(call);
    if (!argument || !guarded || isSchema(file, guarded)) return [];
    if (!(isPromiseByType(file, guarded) ?? mayBePromise(file, guarded))) return [];
    return { kind: "promise", file, call, guarded, argument: unwrap(argument) } as const;
  }),
);

/** `new Bot(token).catch(…)` and `Effect.catch(…)` are methods of an instance and a namespace, and get no plain error. */
function mayBePromise(file: File, node: Node): boolean {
  const value = resolve(file, node);
  if (value.type === "NewExpression")
    return isNameOf("promiseClass", calleeName(value)) || !importOf(file, value.callee);
  return !(/^\p{Lu}\p{Ll}/u.test(identifierName(value) ?? "") && importOf(file, value));
}

/** The handler of each of those calls, where its code is in this file. One function may serve several. */
export const promiseHandlersIn = cached((file: File): readonly PromiseHandler[] =>
  promiseSitesIn(file).flatMap((site) => {
    const node = functionOf(file, site.argument);
    // Calling a generator runs none of its body.
    return node && !node.generator ? { ...site, ...errorReceiverAt(file, node) } : [];
  }),
);

/** Whether the handler is a function that is declared elsewhere, as in `.catch(onFailure)`. Other code may use it too. */
export function isByName(handler: Handler): boolean {
  return handler.kind === "promise" && handler.node !== handler.argument;
}

const rejectionArgumentsIn = cached((file: File) => new Set(promiseSitesIn(file).map(({ argument }) => argument)));

function isFirstOfOnlyHandlerUses({ file, argument, node }: PromiseHandler): boolean {
  const variable = variableOf(file, argument);
  const reads = variable ? readsOf(variable) : [];
  if (!variable || reads[0] !== argument || isExportedVariable(variable)) return false;
  const isOwnName = variable.defs.some((definition) => contains(definition.node, node));
  return isOwnName && reads.every((read) => rejectionArgumentsIn(file).has(read));
}

function clauseHandler(file: File, node: Ast.CatchClause): ClauseHandler {
  const { parent: statement, param, body } = node;
  return { kind: "clause", file, node, statement, parameter: param ?? undefined, body, guarded: statement.block };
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
export function tryOrChainCallOf(handler: HandlerSite): Node {
  return handler.kind === "clause" ? handler.statement : handler.call;
}

/** Where to report a handler: the word `catch` or `then`. */
export function handlerLocation(handler: HandlerSite): Ast.SourceLocation {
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

const promiseHandlersByNode = cached((file: File) => groupBy(promiseHandlersIn(file), ({ node }): Node => node));

/** Whether one function is the handler of several promises, of which `guarded` is only the first. */
export function isShared({ file, node }: Handler): boolean {
  return (promiseHandlersByNode(file).get(node)?.length ?? 0) > 1;
}
