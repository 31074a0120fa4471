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
import { isFunction, isUndefined, nodesIn, unwrap, withWrappers } from "../../core/syntax.js";
import { freshName } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, replace, type Edit } from "../../fixes/edits.js";
import { appendArguments } from "../../fixes/lists.js";
import type { DeadHandler } from "./dead-handler.js";

/** The calls of `.catch`, `.then` and `.on("error")` whose handler is missing, is no function, or does nothing. */
export function deadArgumentsIn(file: File): DeadHandler[] {
  const found: DeadHandler[] = [];
  for (const call of thenAndCatchCallsIn(file)) {
    const argument = rejectionArgument(call);
    const fault = argument ? faultOf(file, call, argument) : missingHandler(call);
    const promise = fault && calleeObject(call);
    if (promise && !isSchema(file, promise) && (isPromiseByType(file, promise) ?? !isOtherObject(file, promise)))
      found.push(fault);
  }
  for (const call of listenerAdditionsIn(file)) {
    const [event, listener] = call.arguments;
    const fault = listener && stringValue(event) === "error" && faultOf(file, call, listener);
    if (fault) found.push(fault);
  }
  return found;
}

/** A module or an object of the file's own is seldom a promise, and its `catch` takes what it likes. */
function isOtherObject(file: File, object: Node): boolean {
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

function faultOf(file: File, call: Ast.CallExpression, argument: Node): DeadHandler | undefined {
  const handler = unwrap(argument);
  if (isFunction(handler)) return uncalledCallback(file, call, handler);
  if (handler.type === "CallExpression")
    return returnsNoFunction(file, handler) ? calledAtOnce(file, handler) : undefined;
  // A schema's `catch` takes a fallback value, so the receiver must be seen to be a promise.
  const promise = calleeName(call) === "catch" && isData(file, handler) ? calleeObject(call) : undefined;
  // A schema has a `catch` and no `then`, so only the second shows a chain to be a promise's.
  const kind = promise && promiseKindOf(file, promise);
  const isKnownPromise =
    kind === "chained" ? promise?.type === "CallExpression" && calleeName(promise) === "then" : !!kind;
  return promise && (isAwaited(call) || isKnownPromise)
    ? { loc: handler.loc, messageId: "noFunction", fixes: [] }
    : undefined;
}

function isData(file: File, node: Node): boolean {
  if (node.type === "NewExpression") return errorConstruction(file, node) !== undefined;
  return /^(?:Literal|TemplateLiteral|ArrayExpression|ObjectExpression)$/.test(node.type) || isUndefined(node);
}

/** A call in a handler's place is right if it makes the handler. */
function returnsNoFunction(file: File, call: Ast.CallExpression): boolean {
  const isCallable = isCallableByType(file, call);
  if (isCallable !== undefined) return !isCallable;
  const definition = calledFunction(file, call);
  if (!definition)
    return takesErrorAndReturnsNothing(file, call.callee) || isProcessExit(file, call) || answersRequest(call);
  // A subclass may override a method.
  return !calleeObject(call) && (definition.async || returnedValues(file, definition).length === 0);
}

/** Whether `call` is such as `response.status(500).send(…)`. */
function answersRequest(call: Ast.CallExpression): boolean {
  let object = calleeObject(call);
  while (object?.type === "CallExpression") object = calleeObject(object);
  return !!object && isNameOf("answers", calleeName(call)) && isNameOf("response", identifierName(object));
}

function calledAtOnce(file: File, call: Ast.CallExpression): DeadHandler {
  const name = dottedName(call.callee) ?? calleeName(call) ?? "handle";
  const fixes = [{ safety: "unsafe", messageId: "defer", data: { name }, edits: deferred(file, call) }] as const;
  return { loc: call.callee.loc, messageId: "called", name, fixes };
}

function deferred(file: File, call: Ast.CallExpression): Edit[] | undefined {
  const isPaused = ({ type }: Node) => type === "AwaitExpression" || type === "YieldExpression";
  if (withWrappers(call) !== call || nodesIn(file.sourceCode, call).some(isPaused)) return undefined;
  // In `.catch(console.error(error))`, the name was meant to be the parameter.
  const meant = call.arguments.find(
    (argument) => /^(?:e|err|error)$/.test(identifierName(argument) ?? "") && !variableOf(file, argument),
  );
  if (meant) return [insertBefore(call, `(${identifierName(meant)}) => `)];

  // Other loggers differ in where they take an error, and a callback's type may have no room for one.
  const hasRoom =
    globalName(file, call.callee)?.startsWith("console.") ||
    (call.arguments.length === 0 && !isTypeScript(file) && takesErrorAndReturnsNothing(file, call.callee));
  if (!hasRoom) return undefined;
  const name = freshName(file, call, ["error", "reason"]);
  return [insertBefore(call, `(${name}) => `), ...appendArguments(file, call, [name])];
}

function uncalledCallback(file: File, call: Ast.CallExpression, handler: FunctionNode): DeadHandler | undefined {
  const named = uncalledCallbackIn(file, call, handler);
  if (!named) return undefined;
  const name = dottedName(named) ?? lastName(named);
  const fixes = [{ safety: "unsafe", messageId: "pass", data: { name }, edits: passed(file, handler, named) }] as const;
  return { loc: named.loc, messageId: "uncalled", name, fixes };
}

function passed(file: File, handler: FunctionNode, sink: Node): Edit[] | undefined {
  if (sink.type === "Identifier") {
    const first = executorOf(file, sink)?.params[0];
    // `resolve` would take the error for a result.
    return first && identifierName(first) === sink.name ? undefined : [replace(handler, sink.name)];
  }
  // A method may need its `this`.
  const error = handler.params[0] && identifierName(handler.params[0]);
  return error ? [insertAfter(sink, `(${error})`)] : undefined;
}

export const returnedValues = cachedInFile(({ sourceCode }: File, { body }: FunctionNode): Node[] =>
  body.type === "BlockStatement"
    ? nodesIn(sourceCode, body).flatMap((node) => (node.type === "ReturnStatement" && node.argument) || [])
    : [body],
);
