import { calledFunction } from "../analysis/code/functions.js";
import { eventOf, processListeners } from "../analysis/code/listeners.js";
import { chainEnd } from "../analysis/code/promises.js";
import { outermostValue } from "../analysis/code/values.js";
import { isDropped } from "../analysis/flow/destinations.js";
import { mayRejectUnhandled } from "../analysis/flow/rejections.js";
import { guardingHandler } from "../analysis/handlers/handlers.js";
import type { Ast, Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { dottedName, lastName } from "../core/names.js";
import { callsNamed, nodesOfType } from "../core/node-index.js";
import { isCall, isFunction, nodesIn, unwrap } from "../core/syntax.js";

export default createRule({
  name: "require-top-level-handler",
  triggers: [({ calls }) => calls],
  meta: {
    type: "suggestion",
    docs: { description: "Require a handler on an async function that is called at the top level", preset: "all" },
    messages: {
      unhandled:
        "If {{name}} fails, nothing handles the rejection. Add `.catch((error) => …)` to report it, or `await` the call.",
    },
  },
  check(context, file) {
    const { sourceCode } = file;
    const calls = nodesIn(sourceCode, sourceCode.ast).filter((node) => isUnhandledCall(file, node));
    if (calls.length === 0 || handlesEveryRejection(file)) return;
    for (const call of calls) {
      const callee = unwrap(call.callee);
      const name = dottedName(callee);
      context.report({
        node: (isFunction(callee) && sourceCode.getFirstToken(callee)) || callee,
        messageId: "unhandled",
        data: { name: name ? `\`${name}\`` : "this async function" },
      });
    }
  },
});

function isUnhandledCall(file: File, node: Node): node is Ast.CallExpression {
  if (!isCall(node) || !calledFunction(file, node)?.async || !isDropped(file, node)) return false;
  const end = chainEnd(node);
  if (!mayRejectUnhandled(file, end)) return false;
  // Inside a `try`, no-unawaited-in-try reports the call, except for `void main()`.
  return !guardingHandler(file, node) || outermostValue(end).parent?.type === "UnaryExpression";
}

/** Whether the file installs a global handler for unhandled rejections, in Node or in a browser. */
function handlesEveryRejection(file: File): boolean {
  // With no listener of its own, Node raises an unhandled rejection as an uncaught exception.
  if (["unhandledRejection", "uncaughtException"].some((event) => processListeners(file, event).length > 0))
    return true;
  if (callsNamed(file, "setUncaughtExceptionCaptureCallback").length > 0) return true;
  if (callsNamed(file, "addEventListener").some((call) => eventOf(file, call) === "unhandledrejection")) return true;
  return nodesOfType(file, "AssignmentExpression").some(({ left }) => lastName(left) === "onunhandledrejection");
}
