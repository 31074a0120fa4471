import { isPolyfill } from "../analysis/code/polyfills.js";
import { isTestCode } from "../analysis/code/test-code.js";
import { describeClass, errorClassesIn, isAmbient, isBuiltin, type ClassInfo } from "../analysis/errors/classes.js";
import { constructorDeclarations } from "../analysis/errors/constructors.js";
import { raisedErrorsIn } from "../analysis/errors/raised-errors.js";
import { raisesIn } from "../analysis/errors/raises.js";
import { enclosingHandler } from "../analysis/handlers/handlers.js";
import type { Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import { swapBuiltin } from "../fixes/new-errors.js";
import { offer } from "../fixes/policy.js";

const reserved = ["ReferenceError", "EvalError", "InternalError"];

export default createRule({
  name: "no-throw-reserved-error",
  triggers: [raisesIn, errorClassesIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow raising or extending the error classes that belong to the engine",
      preset: "recommended",
    },
    fixes: "unsafe",
    messages: {
      raised:
        "{{errorClass}} belongs to the engine, so callers take it for a bug. Raise `new Error(…)` or a class of your own.",
      extended: "{{errorClass}} belongs to the engine, so callers take its subclasses for bugs. Write `extends Error`.",
      useError: "Use `Error`. Caution: a test for {{errorClass}} stops matching.",
    },
  },
  check(context, file) {
    const report = (node: Node, messageId: "raised" | "extended", info: ClassInfo, isFixable: boolean) => {
      const data = { errorClass: describeClass(info) };
      const edits = isFixable ? swapBuiltin(file, node, "Error") : undefined;
      context.report({
        node,
        messageId,
        data,
        ...offer(context, { safety: "unsafe", messageId: "useError", data, edits }),
      });
    };

    for (const { node, errorClass } of raisedErrorsIn(file)) {
      // Tests throw these to simulate a bug, and a polyfill throws what the engine would.
      if (!isBuiltin(errorClass, ...reserved) || isTestCode(file, node) || isPolyfill(file, node)) continue;
      const takesMessageOnly = node.arguments.length <= 1 && !enclosingHandler(file, node);
      report(node.callee, "raised", errorClass, isStandard(errorClass) || takesMessageOnly);
    }
    for (const info of errorClassesIn(file)) {
      const { parent, node } = info;
      if (!parent || !node.superClass || !isBuiltin(parent, ...reserved) || isAmbient(info)) continue;
      report(node.superClass, "extended", parent, isStandard(parent) || constructorDeclarations(info).length === 0);
    }
  },
});

/** Whether the class takes the same arguments as `Error`. `InternalError` is in no standard, and takes no cause. */
function isStandard(info: ClassInfo): boolean {
  return !isBuiltin(info, "InternalError");
}
