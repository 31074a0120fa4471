import { isServerErrorStatus } from "../analysis/code/responses.js";
import { hasNoCaller } from "../analysis/flow/destinations.js";
import { onlyMarksHandled } from "../analysis/flow/marked-handled.js";
import { testsErrorKind, unmatchedError } from "../analysis/handlers/conditions.js";
import { testOf } from "../analysis/handlers/error-tests.js";
import { describeCaught, handlerLocation, handlersIn, type Handler } from "../analysis/handlers/handlers.js";
import { alwaysRecovers } from "../analysis/handlers/recovery.js";
import type { Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import { calleeName } from "../core/names.js";
import { nodesIn } from "../core/syntax.js";

export default createRule({
  name: "no-catch-all",
  triggers: [handlersIn],
  meta: {
    type: "suggestion",
    docs: { description: "Disallow recovering from every error without testing it", preset: "all" },
    messages: {
      catchesAll:
        "This recovers from every error, bugs included. Test {{caught}} for the failures you expect, and rethrow the rest: `if (!(e instanceof ExpectedError)) throw e`.",
    },
  },
  check(context, file) {
    for (const handler of handlersIn(file)) {
      if (testsErrorKind(handler) || !alwaysRecovers(handler, unmatchedError)) continue;
      if (hasNoCaller(handler) || (handler.kind === "promise" && onlyMarksHandled(handler))) continue;
      const parts = nodesIn(file.sourceCode, handler.body);
      // `res.status(500).end()`: a request handler has no caller to rethrow to, and this reports the failure.
      if (parts.some((part) => isTest(handler, part) || isServerErrorStatus(part))) continue;
      const data = { caught: describeCaught(handler) };
      context.report({ loc: handlerLocation(handler), messageId: "catchesAll", data });
    }
  },
});

/** `return e.code === "EPERM"` tests the error without branching on it. */
function isTest(handler: Handler, node: Node): boolean {
  const test = testOf(handler, node);
  // Outside a condition, `testOf` would take any use of the error for a truthiness test.
  if (!test || test.narrows || test.kind === "presence") return false;
  return node.type !== "CallExpression" || test.kind !== "predicate" || /^(?:is|has)[A-Z]/.test(calleeName(node) ?? "");
}
