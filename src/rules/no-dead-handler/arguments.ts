import { calledFunction } from "../../analysis/code/functions.js";
import { globalName } from "../../analysis/code/imports.js";
import { isLogFunction } from "../../analysis/code/logs.js";
import { isLink, isPromiseExecutor, isResultUnused, rejectionArgument } from "../../analysis/code/promises.js";
import { callsWithRole, hasRole, isNameOf } from "../../analysis/code/roles.js";
import { isTypeScript } from "../../analysis/code/target.js";
import { variableOf } from "../../analysis/code/variables.js";
import { isCallableByType } from "../../analysis/types/callables.js";
import { isPromiseByType } from "../../analysis/types/promise-types.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import {
  calleeName,
  dottedName,
  identifierName,
  keyName,
  lastName,
  receiverOf,
  stringValue,
} from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { isFunction, isUndefined, nodesIn, unwrap, withWrappers } from "../../core/syntax.js";
import { freshName } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, replace, type Edit } from "../../fixes/edits.js";
import { appendArguments } from "../../fixes/lists.js";
import { callbackName } from "../../known/conventions.js";
import type { DeadHandler } from "./dead-handler.js";
import { returnedValues } from "./results.js";

const linksIn = callsNamed("catch", "then");
const additionsIn = callsWithRole("addsListener");

/** The calls of `.catch`, `.then` and `.on("error")` whose handler is missing, is no function, or does nothing. */
export function deadArgumentsIn(file: File): DeadHandler[] {
  const found: DeadHandler[] = [];
  for (const call of linksIn(file)) {
    const argument = rejectionArgument(call);
    const fault = argument ? faultOf(file, call, argument) : missingHandler(call);
    const promise = fault && receiverOf(call);
    if (promise && isPromiseByType(file, promise) !== false) found.push(fault);
  }
  for (const call of additionsIn(file)) {
    const [event, listener] = call.arguments;
    const fault = listener && stringValue(event) === "error" && faultOf(file, call, listener);
    if (fault) found.push(fault);
  }
  return found;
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
  const isData =
    /^(?:Literal|TemplateLiteral|ArrayExpression|ObjectExpression)$/.test(handler.type) || isUndefined(handler);
  const promise = isData && calleeName(call) === "catch" ? receiverOf(call) : undefined;
  return promise && isSurelyPromise(file, promise)
    ? { loc: handler.loc, messageId: "noFunction", fixes: [] }
    : undefined;
}

function isSurelyPromise(file: File, node: Node): boolean {
  if (node.type === "ImportExpression" || isPromiseByType(file, node)) return true;
  if (node.type === "NewExpression") return globalName(file, node.callee) === "Promise";
  if (node.type !== "CallExpression") return false;
  return calleeName(node) === "then" || hasRole(file, node.callee, "rejects") || !!calledFunction(file, node)?.async;
}

/** A call in a handler's place is right if it makes the handler. */
function returnsNoFunction(file: File, call: Ast.CallExpression): boolean {
  const isCallable = isCallableByType(file, call);
  if (isCallable !== undefined) return !isCallable;
  const definition = calledFunction(file, call);
  if (!definition) return isSink(file, call.callee) || hasRole(file, call.callee, "exit");
  // A subclass may override a method.
  return !receiverOf(call) && (definition.async || returnedValues(file)(definition).length === 0);
}

/** Whether `node` is a function that takes an error and returns nothing: a `reject`, a callback, or a logger's method. */
function isSink(file: File, node: Node): boolean {
  // A plain `logError(…)` may as well return a handler.
  if (unwrap(node).type === "MemberExpression")
    return isNameOf("logLevel", lastName(node)) && isLogFunction(file, node);
  const variable = variableOf(file, node);
  const definition = variable?.defs[0];
  if (!variable || definition?.type !== "Parameter" || !isFunction(definition.node)) return false;
  return isPromiseExecutor(file, definition.node) || callbackName.test(variable.name);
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
  const isLog = isSink(file, call.callee) && receiverOf(call) !== undefined;
  const isConsole = isLog && globalName(file, call.callee)?.startsWith("console.");
  // Other loggers differ in where they take an error, and a new function would drop it.
  if (!isConsole && !(isSink(file, call.callee) && call.arguments.length === 0 && !isTypeScript(file)))
    return undefined;
  const name = freshName(file, call, ["error", "reason"]);
  return [insertBefore(call, `(${name}) => `), ...appendArguments(file, call, [name])];
}

/** `(error) => reject`, where `reject(error)` was meant. */
function uncalledCallback(file: File, call: Ast.CallExpression, handler: FunctionNode): DeadHandler | undefined {
  const named = soleExpression(handler);
  if (!named || (named.type !== "Identifier" && named.type !== "MemberExpression") || !isSink(file, named))
    return undefined;
  const owner = variableOf(file, named)?.defs[0]?.node;
  const isSettler = isFunction(owner) && isPromiseExecutor(file, owner);
  // A function may be the fallback that the chain resolves to.
  if (owner === handler || (!isSettler && isLink(call) && handler.params.length === 0 && !isResultUnused(call)))
    return undefined;

  const name = dottedName(named);
  const error = handler.params[0] && identifierName(handler.params[0]);
  const isResolve = isSettler && owner.params[0] && identifierName(owner.params[0]) === name;
  const edits =
    named.type === "Identifier"
      ? [replace(handler, named.name)]
      : error
        ? [insertAfter(named, `(${error})`)]
        : undefined;
  const fixes = isResolve ? [] : ([{ safety: "unsafe", messageId: "pass", data: { name }, edits }] as const);
  return { loc: named.loc, messageId: "uncalled", name, fixes };
}

function soleExpression({ body }: FunctionNode): Node | null | undefined {
  if (body.type !== "BlockStatement") return body;
  const only = body.body.length === 1 ? body.body[0] : undefined;
  if (only?.type === "ExpressionStatement") return only.expression;
  return only?.type === "ReturnStatement" ? only.argument : undefined;
}
