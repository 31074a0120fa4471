import { calledFunction } from "../../analysis/code/functions.js";
import { processListeners } from "../../analysis/code/listeners.js";
import { callsWithRole, hasRole, isNameOf } from "../../analysis/code/roles.js";
import { isTestCode } from "../../analysis/code/test-code.js";
import { originsOf } from "../../analysis/code/values.js";
import { resolve } from "../../analysis/code/variables.js";
import type { Emitter } from "../../analysis/flow/emitters.js";
import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName, identifierName, propertyNamed, stringValue } from "../../core/names.js";
import { closest, enclosingBoundary, isFunction } from "../../core/syntax.js";
import { hasExports } from "../../project/exports.js";

/** Whether a crash is acceptable: in a test, in a script, or in a file that listens for `uncaughtException`. */
export function isCrashAcceptable(file: File, { node, values }: Emitter): boolean {
  if (isTestCode(file, node) || handlesUncaughtExceptions(file)) return true;
  // A top-level emitter counts as script code, unless the file has exports and a function uses the emitter.
  if (!enclosingBoundary(node)) return !hasExports(file) || !values.some((value) => enclosingBoundary(value));
  return node.type !== "Identifier" && !closestRoute(node) && isScript(file);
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
export function isSureToStart(file: File, { node, calls }: Emitter): boolean {
  if (node.type === "Identifier" || calls.some((call) => calleeName(call) === "send")) return false;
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
