import { functionOf } from "../analysis/code/functions.js";
import { importOf } from "../analysis/code/imports.js";
import { listenerAdditionsIn, processListeners, removedListeners } from "../analysis/code/listeners.js";
import { isLogFunction } from "../analysis/code/logs.js";
import { findVariable, readsOf, variableOf } from "../analysis/code/variables.js";
import type { FunctionNode, Node } from "../core/ast.js";
import { cached } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName, calleeObject, dottedName } from "../core/names.js";
import { isCall, nodesIn, unwrap } from "../core/syntax.js";
import { replace, type Edit } from "../fixes/edits.js";
import { offer } from "../fixes/policy.js";
import { addBlockBody, appendTo } from "../fixes/statements.js";
import { isExportedVariable } from "../project/exports.js";
import { functionOnlyLogs } from "./no-resume-after-uncaught/idle-listeners.js";

const event = "uncaughtException";

export default createRule({
  name: "no-resume-after-uncaught",
  triggers: [listenerAdditionsIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow `uncaughtException` listeners that let the process run on",
      preset: "recommended",
    },
    fixes: "unsafe",
    messages: {
      resumes:
        "The process runs on in an unknown state after this listener. End it with `process.exit(1)`, or listen to `uncaughtExceptionMonitor` to log only.",
      exit: "Add `process.exit(1)`. Caution: the process now ends, and logs that are not flushed are lost.",
    },
  },
  check(context, file) {
    const calls = processListeners(file, event);
    // Node runs every listener, so if one may end the process, none is reported.
    if (!calls.every(({ arguments: [, listener] }) => onlyLogs(file, listener))) return;
    const removed = new Set(removedListeners(file, event).map(dottedName));
    for (const call of calls) {
      const [name, listener] = call.arguments;
      // `process.off("uncaughtException", listener)`: a temporary listener is there for an expected exception.
      if (!name || !listener || removed.has(dottedName(listener) ?? "")) continue;
      const fix = offer(context, { safety: "unsafe", messageId: "exit", edits: addExit(file, listener) });
      context.report({ node: name, messageId: "resumes", ...fix });
    }
  },
});

function onlyLogs(file: File, listener: Node | undefined): boolean {
  if (!listener) return false;
  const definition = functionOf(file, listener);
  if (definition) return functionOnlyLogs(file, definition);
  // `console.error`, or `logger.error.bind(logger)`.
  const method = (isCall(listener) && calleeName(listener) === "bind" && calleeObject(listener)) || listener;
  return method.type === "MemberExpression" && isLogFunction(file, method);
}

function addExit(file: File, listener: Node): Edit[] | undefined {
  const definition = functionOf(file, listener);
  if (!canUseProcess(file, definition?.body ?? listener)) return undefined;
  if (!definition) {
    return [replace(listener, `(error) => { ${file.sourceCode.getText(listener)}(error); process.exit(1); }`)];
  }
  if (definition !== unwrap(listener) && !isOnlyUse(file, listener, definition)) return undefined;
  const { body } = definition;
  if (body.type !== "BlockStatement") return addBlockBody(file, body, "", "; process.exit(1);");
  const mayLeaveEarly = nodesIn(file.sourceCode, body).some(({ type }) => type === "ReturnStatement");
  return mayLeaveEarly ? undefined : appendTo(file, body, "process.exit(1)");
}

/** `import proc from "node:process"`: a file that imports it under another name may not have the global. */
const importsProcess = cached(({ sourceCode }: File) => /["'](?:node:)?process["']/.test(sourceCode.text));

function canUseProcess(file: File, place: Node): boolean {
  const identifier = findVariable(file, place, "process")?.identifiers[0];
  if (!identifier) return !importsProcess(file);
  return importOf(file, identifier)?.source === "process";
}

/** Whether a named listener is used nowhere else. Adding an exit to it must not affect other callers. */
function isOnlyUse(file: File, listener: Node, definition: FunctionNode): boolean {
  const variable = variableOf(file, listener);
  const declaration = variable?.defs[0]?.node;
  if (!variable || !declaration || (declaration !== definition && declaration !== definition.parent)) return false;
  return readsOf(variable).length === 1 && !isExportedVariable(variable);
}
