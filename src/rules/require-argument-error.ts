import { isBuiltin } from "../analysis/errors/classes.js";
import { raisedErrorsIn } from "../analysis/errors/raised-errors.js";
import { raisesIn } from "../analysis/errors/raises.js";
import { signatureFor } from "../analysis/errors/signatures.js";
import { enclosingHandler } from "../analysis/handlers/handlers.js";
import { createRule } from "../core/create-rule.js";
import { contains, unwrap } from "../core/syntax.js";
import { replaceBetween } from "../fixes/edits.js";
import { swapBuiltin } from "../fixes/new-errors.js";
import { offer } from "../fixes/policy.js";
import { guardOf, type Guard } from "./require-argument-error/argument-guards.js";
import { mentions, misnamedIn } from "./require-argument-error/guard-messages.js";

export default createRule({
  name: "require-argument-error",
  triggers: [raisesIn],
  meta: {
    type: "suggestion",
    docs: {
      description: "Require a guard on a parameter to raise the fitting class and name that parameter",
      preset: "strict",
    },
    fixes: "unsafe",
    messages: {
      plainError:
        "With a plain `Error`, callers cannot tell a bad `{{tested}}` from other failures. Raise `new {{fitting}}(…)`.",
      misnamed:
        "The message blames `{{named}}`, but the guard tests `{{tested}}`. Write `{{tested}}` here, or test `{{named}}`.",
      useClass: "Raise `new {{fitting}}(…)`. Caution: a test of the error's `name` stops matching.",
      rename: "Name `{{tested}}` in the message. Caution: the mistake may be in the guard instead.",
    },
  },
  check(context, file) {
    for (const { node, errorClass, raise } of raisedErrorsIn(file)) {
      const guard = guardOf(file, raise.node);
      if (!guard || !contains(guard.branch, node) || enclosingHandler(file, node)) continue;
      const message = node.arguments[signatureFor(errorClass, node).message?.index ?? 0];
      const tested = (guard.checks.find(({ kind }) => kind !== "presence") ?? guard.checks[0])?.parameter.name ?? "";

      const blamed = message && misnamedIn(file, guard, unwrap(message));
      if (blamed) {
        const { named, start } = blamed;
        const end = start + named.length;
        const data = { named, tested };
        const edits = [replaceBetween(start, end, tested)];
        context.report({
          loc: { start: file.sourceCode.getLocFromIndex(start), end: file.sourceCode.getLocFromIndex(end) },
          messageId: "misnamed",
          data,
          ...offer(context, { safety: "unsafe", messageId: "rename", data, edits }),
        });
        continue;
      }
      const fitting =
        isBuiltin(errorClass, "Error") && fittingClass(guard, message ? file.sourceCode.getText(message) : "");
      if (!fitting) continue;
      const data = { tested, fitting };
      const edits = swapBuiltin(file, node.callee, fitting);
      context.report({
        node: node.callee,
        messageId: "plainError",
        data,
        ...offer(context, { safety: "unsafe", messageId: "useClass", data, edits }),
      });
    }
  },
});

const demandsValue =
  /\b(?:required?|must|missing|expected|provided?|specif(?:y|ied)|(?:cannot|can't|not) be (?:null|undefined|empty))\b/i;
const demandsRange =
  /\b(?:must|should|range|bounds|between|negative|positive|zero|invalid|at (?:least|most)|(?:greater|less|more|longer) than)\b/i;
/** `if (status >= 400)` or `if (attempt > 3)`: such a parameter holds an outcome, not a mistake by the caller. */
const outcomeName = /status|code|attempt|retr[yi]|tries|depth|elapsed|redirect|version|^(?:res|result|rc|ret)$/i;

/**
 * `if (!user) throw new Error("Not found")` may be an ordinary failure, so a missing value or an exceeded bound
 * counts as a bad argument only if the message states a requirement, such as "user is required".
 */
function fittingClass({ checks }: Guard, message: string): "TypeError" | "RangeError" | undefined {
  const kinds = new Set(checks.map(({ kind }) => kind));
  if (kinds.has("type")) return "TypeError";
  if (kinds.has("typeCase")) return undefined;
  if (kinds.has("range") || kinds.has("bound")) {
    if (checks.some(({ parameter }) => outcomeName.test(parameter.name))) return undefined;
    return kinds.has("range") || demandsRange.test(message) ? "RangeError" : undefined;
  }
  const isDemanded = demandsValue.test(message) && checks.some(({ parameter }) => mentions(message, parameter.name));
  return isDemanded ? "TypeError" : undefined;
}
