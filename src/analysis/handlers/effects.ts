import type { Ast, Node } from "../code/ast.js";
import { calleeName, dottedName, lastName, memberChain, receiverOf } from "../code/names.js";
import { isBoundary, isLoop, nodesIn, unwrap, withWrappers } from "../code/syntax.js";
import type { File } from "../file.js";
import { carriesCaughtError } from "./caught-error.js";
import { isQuestion } from "./error-tests.js";
import type { Handler } from "./handlers.js";

const loggerName = /^[_#$]*(?:console|log|logger(?:Service)?|logging|winston|pino|consola|\w+Log(?:ger)?)$/i;
const logLevel =
  /^(?:log|trace|debug|verbose|silly|info|notice|warn|warning|error|exception|fatal|critical|dir|table)$/;
/** `log` may as well be a list or a table, and a logger also keeps timers, groups and buffers. */
const otherMethod = /^(?:push|unshift|add|set|append|create|insert|save|time|profile|groupEnd|flush|close|end)/;
const logFunction =
  /^[_#$]*(?:log|debug|debuglog|warn|log(?:Error|Err|Exception|Warn|Warning|Info|Debug)|debug(?:Log|Error))$/;

/** Whether `node` is a call that writes to a log. `loggers` adds names: `"audit"`, `"audit.write"` or `"audit.*"`. */
export function isLogCall(node: Node, loggers: readonly string[] = []): boolean {
  return node.type === "CallExpression" && isLogFunction(node.callee, loggers);
}

export function isLogFunction(callee: Node, loggers: readonly string[] = []): boolean {
  const name = loggers.length > 0 ? dottedName(callee) : undefined;
  if (name !== undefined && loggers.some((logger) => isCoveredBy(name, logger))) return true;

  const { root, keys } = memberChain(callee);
  const [method = "", owner] = [nameOfRoot(root), ...keys].reverse();
  if (owner === undefined) return root.type === "Identifier" && logFunction.test(method);
  if (owner === "stderr" || owner === "stdout") return method === "write";
  if (owner === "this") return logFunction.test(method);
  if (/^(?:console|logger|log)$/.test(owner)) return !otherMethod.test(method);
  return loggerName.test(owner) && isLoggerCased(owner) && logLevel.test(method);
}

function nameOfRoot(root: Node): string | undefined {
  if (root.type !== "CallExpression") return root.type === "Identifier" ? root.name : "this";
  const parent = calleeName(root) === "child" ? receiverOf(root) : undefined;
  return lastName(parent ?? root.callee);
}

/** Tells `auditLog` from `dialog` and `catalog`. */
function isLoggerCased(name: string): boolean {
  return !/[a-z]log$/.test(name);
}

function isCoveredBy(name: string, logger: string): boolean {
  const stem = logger.replace(/\.\*$/, "");
  return [name, name.replace(/^this\./, "")].some((written) => written === stem || written.startsWith(`${stem}.`));
}

/** Calls that only describe an error, or read the time for a log line. */
const describer =
  /^(?:stringify|inspect|now|toISOString|join|split|Date|Error)$|^(?:format|serialize|describe|normalize|sanitize|redact)|^(?:to|as|ensure|castTo)Error$|^(?:get|extract|to|error)\w*(?:Message|Msg|Text|String|Stack|Code|Name|Status|Details)$/;

/** What running a step or a condition does: nothing that outlives the handler, only logging, or real work. */
export function effectOf(file: File, node: Node, loggers: readonly string[] = []): "none" | "log" | "work" {
  const isLog = (inner: Node) => isLogCall(inner, loggers);
  const value = node.type === "AwaitExpression" ? unwrap(node.argument) : node;
  if (isLog(value)) return "log";
  // A call that stands alone is made for its effect, whatever its name suggests.
  const isInvocation = value.type === "CallExpression" || value.type === "NewExpression";
  if (isInvocation && withWrappers(node).parent?.type === "ExpressionStatement") return "work";

  const parts = nodesIn(file.sourceCode, node, (inner) => isBoundary(inner) || isLog(inner));
  if (parts.some((part) => !isLog(part) && isWork(part))) return "work";
  return parts.some(isLog) ? "log" : "none";
}

function isWork(node: Node): boolean {
  if (node.type === "CallExpression") return !isQuestion(node) && !describer.test(calleeName(node) ?? "");
  if (node.type === "NewExpression") return !describer.test(calleeName(node) ?? "");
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

/** Whether a step or returned value gives the whole caught error to other code, or stores it. Logging is not that. */
export function handsOn(handler: Handler, node: Node, loggers: readonly string[] = []): boolean {
  const isLog = (inner: Node) => isLogCall(inner, loggers);
  if (isLog(node) || isLoop(node)) return false;
  if (carriesCaughtError(handler, node)) return true;
  return nodesIn(handler.file.sourceCode, node, isLog).some((part) => {
    if (part.type === "AssignmentExpression") return carriesCaughtError(handler, part.right);
    if (part.type === "YieldExpression") return part.argument != null && carriesCaughtError(handler, part.argument);
    return part.type === "CallExpression" && !isLog(part) && isWork(part) && takesCaughtError(handler, part);
  });
}

function takesCaughtError(handler: Handler, call: Ast.CallExpression): boolean {
  return call.arguments.some((argument) => carriesCaughtError(handler, argument));
}
