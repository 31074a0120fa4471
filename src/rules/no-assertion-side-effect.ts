import { isTestCode } from "../analysis/code/test-code.js";
import { createRule } from "../core/create-rule.js";
import { assertionsIn, mutationIn } from "./no-assertion-side-effect/assertions.js";

export default createRule({
  name: "no-assertion-side-effect",
  triggers: [assertionsIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow changing state in the condition of an assertion", preset: "strict" },
    messages: {
      mutates:
        "This changes state inside `{{name}}`, and is lost if the check is stripped. Do it first: `const result = …`, then check `result`.",
    },
  },
  check(context, file) {
    for (const { call, name, conditions } of assertionsIn(file)) {
      const [node] = conditions.flatMap((condition) => mutationIn(file, condition) ?? []);
      // The assertions of a test are its purpose, and nothing strips them.
      if (node && !isTestCode(file, call)) context.report({ node, messageId: "mutates", data: { name } });
    }
  },
});
