import { handlersIn } from "../analysis/handlers/handlers.js";
import { createRule } from "../core/create-rule.js";
import { dottedName } from "../core/names.js";
import { nestingsOf } from "./no-nested-retry/nesting.js";
import { retriesIn } from "./no-nested-retry/retries.js";

export default createRule({
  name: "no-nested-retry",
  triggers: [handlersIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow a retry loop inside another, which multiplies the attempts", preset: "recommended" },
    messages: {
      inside:
        "This retry loop runs inside the one on line {{outer}}, so the attempts multiply. Retry at one level only.",
      calls:
        "The attempts multiply: {{name}} retries on line {{inner}} and is itself retried by the loop on line {{outer}}. Retry at one level only.",
    },
  },
  check(context, file) {
    for (const [node, { inner, outer }] of nestingsOf(file, retriesIn(file))) {
      const lines = { inner: inner.loop.loc.start.line, outer: outer.loop.loc.start.line };
      if (node === inner.loop) {
        context.report({ node: file.sourceCode.getFirstToken(node) ?? node, messageId: "inside", data: lines });
      } else {
        const shown = node.type === "CallExpression" ? node.callee : node;
        const name = dottedName(shown);
        context.report({
          node: shown,
          messageId: "calls",
          data: { ...lines, name: name ? `\`${name}\`` : "This call" },
        });
      }
    }
  },
});
