import { sequenceStart } from "../analysis/code/branches.js";
import { describeClass } from "../analysis/errors/classes.js";
import { createRule } from "../core/create-rule.js";
import { offer } from "../fixes/policy.js";
import { reorderBranches } from "./catch-order/reorder.js";
import { classTestsIn, shadowedTestsIn } from "./catch-order/shadowed-tests.js";

export default createRule({
  name: "catch-order",
  triggers: [classTestsIn],
  meta: {
    type: "problem",
    docs: {
      description: "Require error tests to go from the most specific class to the most general",
      preset: "correctness",
    },
    fixes: "unsafe",
    messages: {
      afterBase:
        "This never matches: the test of {{earlier}} on line {{line}} already takes every {{errorClass}}. Move this `instanceof` above that one.",
      repeated:
        "This never matches: {{errorClass}} is already taken on line {{line}}. Merge the two branches, or test another class.",
      reorder: "Test the most specific classes first. Caution: branches that never ran now do.",
    },
  },
  check(context, file) {
    for (const { test, earlier } of shadowedTestsIn(file)) {
      const isRepeated = test.errorClass === earlier.errorClass;
      const sequence = test.branch && sequenceStart(test.branch);
      const canSort = sequence && !isRepeated && earlier.branch && sequenceStart(earlier.branch) === sequence;
      context.report({
        node: test.node,
        messageId: isRepeated ? "repeated" : "afterBase",
        data: {
          errorClass: describeClass(test.errorClass),
          earlier: describeClass(earlier.errorClass),
          line: earlier.node.loc.start.line,
        },
        ...offer(context, {
          safety: "unsafe",
          messageId: "reorder",
          edits: canSort ? reorderBranches(file, sequence) : undefined,
        }),
      });
    }
  },
});
