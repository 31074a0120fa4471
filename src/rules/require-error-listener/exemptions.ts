import { calledFunction, functionOf } from "../../analysis/code/functions.js";
import { knowledgeOf } from "../../analysis/code/knowledge.js";
import { processListeners } from "../../analysis/code/listeners.js";
import { callsWithRole, hasRole, isEmitterNameOf, isNameOf } from "../../analysis/code/roles.js";
import { isTestCode } from "../../analysis/code/test-code.js";
import { originsOf } from "../../analysis/code/values.js";
import { resolve } from "../../analysis/code/variables.js";
import { listensFor, type Emitter } from "../../analysis/flow/emitters.js";
import type { Ast, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName, identifierName, propertyNamed, stringValue } from "../../core/names.js";
import { closest, enclosingBoundary, enclosingFunction, isFunction, isInvocation } from "../../core/syntax.js";
import { hasExports } from "../../project/exports.js";

/** Whether the file uses the emitter in a way that can fail, with nothing but an `"error"` listener to tell of it. */
export function canFailUnheard(file: File, emitter: Emitter): boolean {
  const { node, kind, source, values, calls, owner } = emitter;
  switch (kind) {
    case "holder":
      return false;
    case "input":
      return isPiped(emitter) || calls.some((call) => writesData(file, call));
    case "response":
      // A response that is cut emits no "end", but it does emit "aborted" and "close", and its request closes too.
      if (listensFor(file, [...calls, ...(owner?.calls ?? [])], "aborted", "close")) return false;
      return isPiped(emitter) || listensFor(file, calls, "end");
    case "socket":
      // A socket that its own listener never reads is reached in another way.
      return values.length > 0 && !calls.some((call) => destroysAtOnce(call, node));
    case "created":
      if (!knowledgeOf("startsWork").modules.has(source)) return !isSureToStart(file, emitter);
      return calls.some((call) => isEmitterNameOf("startsWork", source, calleeName(call)));
  }
}

export function isPiped({ calls, values }: Emitter): boolean {
  return [...calls, ...values].some((node) => node.type === "CallExpression" && calleeName(node) === "pipe");
}

/** `stdin.write(data)` or `stdin.end(data)`. A bare `end()` writes nothing, and so cannot fail. */
export function writesData(file: File, call: Ast.CallExpression): boolean {
  const [data] = call.arguments;
  return /^(?:write|end)$/.test(calleeName(call) ?? "") && !!data && !functionOf(file, data);
}

/** `(socket) => { socket.destroy(); }`: the socket is gone before it can emit anything. */
function destroysAtOnce(call: Ast.CallExpression, socket: Node): boolean {
  const listener = enclosingFunction(socket);
  if (!listener || listener.async || calleeName(call) !== "destroy" || call.arguments.length > 0) return false;
  return call === listener.body || call.parent.parent === listener.body;
}

/** Whether a crash is acceptable: in a test, in a script, or in a file that listens for `uncaughtException`. */
export function isCrashAcceptable(file: File, { node, kind, values }: Emitter): boolean {
  if (isTestCode(file, node) || handlesUncaughtExceptions(file)) return true;
  // A top-level emitter counts as script code, unless the file has exports and a function uses the emitter.
  if (!enclosingBoundary(node)) return !hasExports(file) || !values.some((value) => enclosingBoundary(value));
  return kind !== "socket" && !closestRoute(node) && isScript(file);
}

const handlesUncaughtExceptions = cached((file: File) => processListeners(file, "uncaughtException").length > 0);

const closestRoute = closest(
  (node: Node) => isFunction(node) && node.params.some((parameter) => isNameOf("request", identifierName(parameter))),
);

/** Whether the file is a one-off script: it starts no server, and has a `#!` or runs itself and exports nothing. */
const isScript = cached((file: File): boolean => {
  if (callsWithRole(file, "startsServing").length > 0) return false;
  if (file.sourceCode.text.startsWith("#!")) return true;
  return !hasExports(file) && file.calls.some((call) => !enclosingBoundary(call) && calledFunction(file, call));
});

/**
 * `fork(…)` or `spawn(…, { shell: true })`: Node and the shell always exist, so the child emits "error" only for
 * a bad `cwd`, an abort `signal` or a failed `send`.
 */
function isSureToStart(file: File, { node, calls }: Emitter): boolean {
  if (!isInvocation(node) || calls.some((call) => calleeName(call) === "send")) return false;
  const options = node.arguments
    .map((argument) => resolve(file, argument))
    .findLast((value) => value.type === "ObjectExpression");
  const option = (key: string) => {
    const value = options && propertyNamed(options, key)?.value;
    return value?.type === "Literal" && !value.value ? undefined : value;
  };
  const folder = option("cwd");
  if (option("signal") || (folder && !alwaysExists(file, folder))) return false;
  if (!hasRole(file, node.callee, "startsProgram")) return hasRole(file, node.callee, "startsNode");
  return !!option("shell") || (!!node.arguments[0] && alwaysExists(file, node.arguments[0]));
}

function alwaysExists(file: File, path: Node): boolean {
  return originsOf(file, path).values.some((value) =>
    isNameOf("existingPath", stringValue(value) ?? dottedName(value.type === "CallExpression" ? value.callee : value)),
  );
}
