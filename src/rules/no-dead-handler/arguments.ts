import { isProcessExit } from "../../analysis/code/control-flow.js";
import { calledFunction } from "../../analysis/code/functions.js";
import { globalName, importOf } from "../../analysis/code/imports.js";
import { listenerAdditionsIn } from "../../analysis/code/listeners.js";
import { executorOf, rejectionArgument, thenAndCatchCallsIn } from "../../analysis/code/promises.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { isSchema } from "../../analysis/code/schemas.js";
import { isTypeScript } from "../../analysis/code/target.js";
import { isAwaited } from "../../analysis/code/values.js";
import { resolve, variableOf } from "../../analysis/code/variables.js";
import { errorConstruction } from "../../analysis/errors/classes.js";
import { promiseKindOf } from "../../analysis/flow/rejections.js";
import { takesErrorAndReturnsNothing, uncalledCallbackIn } from "../../analysis/handlers/uncalled.js";
import { isCallableByType } from "../../analysis/types/callables.js";
import { isPromiseByType } from "../../analysis/types/promise-types.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import {
  calleeName,
  calleeObject,
  dottedName,
  identifierName,
  keyName,
  lastName,
  stringValue,
} from "../../core/names.js";
import { isCall, isFunction, isUndefined, nodesIn, unwrap, withWrappers } from "../../core/syntax.js";
import { freshName } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, replace, type Edit } from "../../fixes/edits.js";
import { appendArguments } from "../../fixes/lists.js";
import type { DeadHandler } from "./dead-handler.js";

/** The calls of `.catch`, `.then` and `.on("error")` whose handler is missing, is no function, or does nothing. */
export function deadArgumentsIn(file: File): DeadHandler[] {
  const found: DeadHandler[] = [];
  for (const call of thenAndCatchCallsIn(file)) {
    const argument = rejectionArgument(call);
    const problem = argument ? checkHandler(file, call, argument) : missingHandler(call);
    const promise = problem && calleeObject(call);
    if (promise && !isSchema(file, promise) && (isPromiseByType(file, promise) ?? !isUnlikelyPromise(file, promise)))
      found.push(problem);
  }
  for (const call of listenerAdditionsIn(file)) {
    const [event, listener] = call.arguments;
    const problem = listener && stringValue(event) === "error" && checkHandler(file, call, listener);
    if (problem) found.push(problem);
  }
  return found;
}

/** `this.catch(…)`, or `catch` on a module or an object literal: seldom a promise, so any argument may be right. */
function isUnlikelyPromise(file: File, object: Node): boolean {
  const { type } = resolve(file, object);
  return (
    type === "ThisExpression" ||
    type === "ObjectExpression" ||
    (object.type === "Identifier" && importOf(file, object)?.path.length === 0)
  );
}

function missingHandler(call: Ast.CallExpression): DeadHandler | undefined {
  const callee = unwrap(call.callee);
  if (call.arguments.length > 0 || callee.type !== "MemberExpression" || keyName(callee) !== "catch") return undefined;
  return { loc: { start: callee.property.loc.start, end: call.loc.end }, messageId: "missing", fixes: [] };
}

function checkHandler(file: File, call: Ast.CallExpression, argument: Node): DeadHandler | undefined {
  const handler = unwrap(argument);
  if (isFunction(handler)) return uncalledCallback(file, call, handler);
  if (handler.type === "CallExpression")
    return returnsNoFunction(file, handler) ? calledAtOnce(file, handler) : undefined;
  // `schema.catch(0)` takes a fallback value, so a value is reported only if the object is known to be a promise.
  const promise = calleeName(call) === "catch" && isData(file, handler) ? calleeObject(call) : undefined;
  if (!promise) return undefined;
  // A schema has a `catch` but no `then`, so only `then` proves that a chain is a promise.
  const kind = promiseKindOf(file, promise);
  const isKnownPromise = kind === "chained" ? isCall(promise) && calleeName(promise) === "then" : !!kind;
  return isAwaited(call) || isKnownPromise ? { loc: handler.loc, messageId: "noFunction", fixes: [] } : undefined;
}

function isData(file: File, node: Node): boolean {
  if (node.type === "NewExpression") return errorConstruction(file, node) !== undefined;
  return /^(?:Literal|TemplateLiteral|ArrayExpression|ObjectExpression)$/.test(node.type) || isUndefined(node);
}

/** `.catch(makeHandler())` is correct, so a call is reported only if it is known to return no function. */
function returnsNoFunction(file: File, call: Ast.CallExpression): boolean {
  const isCallable = isCallableByType(file, call);
  if (isCallable !== undefined) return !isCallable;
  const definition = calledFunction(file, call);
  if (!definition)
    return takesErrorAndReturnsNothing(file, call.callee) || isProcessExit(file, call) || sendsResponse(call);
  // `.catch(this.handle())`: a subclass may override the method with one that returns a function.
  return !calleeObject(call) && (definition.async || returnedValues(file, definition).length === 0);
}

/** Matches `response.status(500).send(…)` and the like. */
function sendsResponse(call: Ast.CallExpression): boolean {
  let object = calleeObject(call);
  while (object?.type === "CallExpression") object = calleeObject(object);
  return !!object && isNameOf("answers", calleeName(call)) && isNameOf("response", identifierName(object));
}

function calledAtOnce(file: File, call: Ast.CallExpression): DeadHandler {
  const name = dottedName(call.callee) ?? calleeName(call) ?? "handle";
  const fixes = [{ safety: "unsafe", messageId: "defer", data: { name }, edits: wrapInArrow(file, call) }] as const;
  return { loc: call.callee.loc, messageId: "called", name, fixes };
}

function wrapInArrow(file: File, call: Ast.CallExpression): Edit[] | undefined {
  const suspends = ({ type }: Node) => type === "AwaitExpression" || type === "YieldExpression";
  if (withWrappers(call) !== call || nodesIn(file.sourceCode, call).some(suspends)) return undefined;
  // In `.catch(console.error(error.message))`, the name was meant to be the parameter.
  const nodes = call.arguments.flatMap((argument) => nodesIn(file.sourceCode, argument, () => false));
  const [meant, ...others] = new Set(nodes.filter((node) => isUndeclaredError(file, node)).map(identifierName));
  if (meant) return others.length === 0 ? [insertBefore(call, `(${meant}) => `)] : undefined;

  // Only `console` surely takes the error last. In TypeScript, a callback's type may have no parameter for it.
  const acceptsError =
    globalName(file, call.callee)?.startsWith("console.") ||
    (call.arguments.length === 0 && !isTypeScript(file) && takesErrorAndReturnsNothing(file, call.callee));
  if (!acceptsError) return undefined;
  const name = freshName(file, call, ["error", "reason"]);
  return [insertBefore(call, `(${name}) => `), ...appendArguments(file, call, [name])];
}

function isUndeclaredError(file: File, node: Node): boolean {
  if (node.type !== "Identifier" || !/^(?:e|ex|err|error|exception|reason)$/.test(node.name)) return false;
  const { parent } = node;
  const isKey =
    parent.type === "Property" ? parent.value !== node : parent.type === "MemberExpression" && parent.object !== node;
  return !isKey && !variableOf(file, node);
}

function uncalledCallback(file: File, call: Ast.CallExpression, handler: FunctionNode): DeadHandler | undefined {
  const named = uncalledCallbackIn(file, call, handler);
  if (!named) return undefined;
  const name = dottedName(named) ?? lastName(named);
  const fixes = [
    { safety: "unsafe", messageId: "pass", data: { name }, edits: passError(file, handler, named) },
  ] as const;
  return { loc: named.loc, messageId: "uncalled", name, fixes };
}

/** Turns `(error) => reject` into `reject`, and `(error) => log.error` into `(error) => log.error(error)`. */
function passError(file: File, handler: FunctionNode, callback: Node): Edit[] | undefined {
  if (callback.type === "Identifier") {
    const first = executorOf(file, callback)?.params[0];
    // `() => resolve`: passing `resolve` itself would fulfill the promise with the error.
    return first && identifierName(first) === callback.name ? undefined : [replace(handler, callback.name)];
  }
  // A method may need its `this`, so it is called in place.
  const error = handler.params[0] && identifierName(handler.params[0]);
  return error ? [insertAfter(callback, `(${error})`)] : undefined;
}

export const returnedValues = cachedInFile(({ sourceCode }: File, { body }: FunctionNode): Node[] =>
  body.type === "BlockStatement"
    ? nodesIn(sourceCode, body).flatMap((node) => (node.type === "ReturnStatement" && node.argument) || [])
    : [body],
);
