import { calledFunction } from "../analysis/code/functions.js";
import { chainEnd } from "../analysis/code/promises.js";
import { outermostValue } from "../analysis/code/values.js";
import { isDropped } from "../analysis/flow/destinations.js";
import { mayRejectUnhandled } from "../analysis/flow/rejections.js";
import { guardingHandler } from "../analysis/handlers/handlers.js";
import type { Ast, Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { dottedName } from "../core/names.js";
import { isFunction, nodesIn, unwrap } from "../core/syntax.js";
import { handlesEveryRejection } from "./require-top-level-handler/last-resorts.js";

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
  if (node.type !== "CallExpression") return false;
  if (!calledFunction(file, node)?.async || !isDropped(file, node)) return false;
  const end = chainEnd(node);
  if (!mayRejectUnhandled(file, end)) return false;
  // In a `try` it is `no-unawaited-in-try`'s to report, which lets `void` pass.
  return !guardingHandler(file, node) || outermostValue(end).parent?.type === "UnaryExpression";
}
