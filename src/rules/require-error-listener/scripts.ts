import { calledFunction } from "../../analysis/code/functions.js";
import { processListeners } from "../../analysis/code/listeners.js";
import { callsWithRole, isNameOf } from "../../analysis/code/roles.js";
import { isTestCode } from "../../analysis/code/test-code.js";
import type { Emitter } from "../../analysis/flow/emitters.js";
import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { identifierName } from "../../core/names.js";
import { closest, enclosingBoundary, isFunction } from "../../core/syntax.js";
import { hasExports } from "../../project/exports.js";

/** Whether a crash is a fair way to fail: in a test or a script, or where the file sees to uncaught errors. */
export function mayCrash(file: File, { node, values }: Emitter): boolean {
  if (isTestCode(file, node) || hasLastResort(file)) return true;
  // A module may also make an emitter as it loads, for its functions to use.
  if (!enclosingBoundary(node)) return !hasExports(file) || !values.some((value) => enclosingBoundary(value));
  return node.type !== "Identifier" && !closestRoute(node) && isScript(file);
}

const hasLastResort = cached((file: File) => processListeners(file, "uncaughtException").length > 0);

const closestRoute = closest(
  (node: Node) => isFunction(node) && node.params.some((parameter) => isNameOf("request", identifierName(parameter))),
);

/** Whether the file is run for one job: it is a command, or exports nothing and calls its own functions. */
const isScript = cached((file: File): boolean => {
  if (callsWithRole(file, "startsServing").length > 0) return false;
  if (file.sourceCode.text.startsWith("#!")) return true;
  return !hasExports(file) && file.calls.some((call) => !enclosingBoundary(call) && calledFunction(file, call));
});
