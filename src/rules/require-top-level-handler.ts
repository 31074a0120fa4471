import type { Ast, Node } from "../analysis/code/ast.js";
import { calledFunction } from "../analysis/code/functions.js";
import { dottedName } from "../analysis/code/names.js";
import { isFunction, nodesIn, unwrap } from "../analysis/code/syntax.js";
import { outermostValue } from "../analysis/code/values.js";
import { onFile, type File } from "../analysis/file.js";
import { guardingHandler } from "../analysis/handlers/handlers.js";
import { handlesEveryRejection } from "../analysis/platform/process-listeners.js";
import { chainEnd, isFloating } from "../analysis/promises/chains.js";
import { mayRejectUnhandled } from "../analysis/promises/rejections.js";
import { createRule } from "../create-rule.js";

export default createRule<[], "unhandled">({
  name: "require-top-level-handler",
  meta: {
    type: "suggestion",
    docs: { description: "Require a handler on an async function that is called at the top level", preset: "all" },
    schema: [],
    messages: {
      unhandled:
        "If {{name}} fails, nothing handles the rejection. Add a `.catch` that reports it, or `await` the call.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      const { sourceCode } = file;
      if (!sourceCode.text.includes("async")) return;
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
    });
  },
});

function isUnhandledCall(file: File, node: Node): node is Ast.CallExpression {
  if (node.type !== "CallExpression") return false;
  const end = chainEnd(node);
  if (!isFloating(end) || !calledFunction(file, node)?.async || !mayRejectUnhandled(file, end)) return false;
  // In a `try` it is `no-unawaited-in-try`'s to report, which lets `void` pass.
  return !guardingHandler(file, node) || outermostValue(end).parent?.type === "UnaryExpression";
}
