import { globalName } from "../analysis/code/imports.js";
import { isLogCall } from "../analysis/code/logs.js";
import { propertyWrites } from "../analysis/code/own-properties.js";
import { errorClassesIn } from "../analysis/errors/classes.js";
import { carriesCaughtError, caughtExpressions, pathOf } from "../analysis/handlers/caught-error.js";
import {
  describeCaught,
  enclosingHandler,
  handlersIn,
  parameterName,
  raisesOf,
  type Handler,
} from "../analysis/handlers/handlers.js";
import { hasReasonComment, saysToWithhold } from "../analysis/handlers/reasons.js";
import { effectBesidesRethrow } from "../analysis/handlers/rethrows.js";
import { stacklessCopiesIn } from "../analysis/handlers/stackless-copies.js";
import type { Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { keyName } from "../core/names.js";
import { contains, withWrappers } from "../core/syntax.js";
import type { Edit } from "../fixes/edits.js";
import { removeHandler } from "../fixes/handlers.js";
import { offer, type Fix } from "../fixes/policy.js";
import { removeStatement } from "../fixes/statements.js";
import { keepInherited, wipingFieldsOf } from "./no-broken-stack/bare-fields.js";
import { raiseOriginal, raiseWithContext } from "./no-broken-stack/raise-error.js";

export default createRule({
  name: "no-broken-stack",
  triggers: [handlersIn, errorClassesIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow losing the stack of a caught error", preset: "recommended" },
    fixes: "unsafe",
    messages: {
      standIn:
        "This raises text or a plain copy in place of {{caught}}, so the stack is lost. Raise `{{name}}` itself, or `new Error(text, { cause: {{name}} })`.",
      wiped:
        "This wipes the stack of {{caught}}, which shows where it came from. Remove this, or say why in a comment.",
      field:
        "This field sets `{{key}}` to `undefined` after `super` has set it. Remove it, or in TypeScript write `declare`.",
      keepField: "Keep the `{{key}}` that `super` sets. Caution: whoever reads it now gets a value.",
      raiseOriginal:
        "Let {{caught}} itself propagate. Caution: callers that expect text or a plain object now get an error.",
      wrap: "Keep this in `new Error(…, { cause: {{name}} })`. Caution: callers that expect text or a plain object now get an error.",
      keepStack: "Leave the stack as it is. Caution: whoever reads `stack` now sees the original one.",
    },
  },
  check(context, file) {
    for (const field of errorClassesIn(file).flatMap(wipingFieldsOf)) {
      const data = { key: keyName(field) };
      const fix = { safety: "unsafe", messageId: "keepField", data, edits: keepInherited(file, field) } as const;
      context.report({ node: field.key, messageId: "field", data, ...offer(context, fix) });
    }
    for (const handler of handlersIn(file)) {
      const data = { caught: describeCaught(handler), name: parameterName(handler) ?? "error" };
      for (const { value } of raisesOf(handler)) {
        const copies = stacklessCopiesIn(handler, value);
        if (copies.length === 0) continue;
        context.report({
          node: value,
          messageId: "standIn",
          data,
          ...offer(context, ...fixesForCopies(handler, value, copies).map((fix) => ({ ...fix, data }))),
        });
      }
      for (const node of stackOverwritesIn(handler)) {
        if (hasReasonComment(handler)) continue;
        const removal = removeOverwrite(handler, node);
        const edits = removal && (removeIfUseless(handler, node) ?? removal);
        context.report({
          node,
          messageId: "wiped",
          data,
          ...offer(context, { safety: "unsafe", messageId: "keepStack", edits }),
        });
      }
    }
  },
});

function fixesForCopies(handler: Handler, raised: Node, copies: readonly Node[]): Fix<"raiseOriginal" | "wrap">[] {
  // A comment such as "do not leak the error" rules out both fixes, since they would expose it to callers.
  if (saysToWithhold(handler)) return [];
  const edits = raiseOriginal(handler, raised, copies);
  return edits
    ? [{ safety: "unsafe", messageId: "raiseOriginal", edits: removeIfUseless(handler, raised) ?? edits }]
    : [{ safety: "unsafe", messageId: "wrap", edits: raiseWithContext(handler, raised, copies) }];
}

/** Without its fault, `catch (e) { throw e.message; }` would only rethrow. So the whole handler goes. */
function removeIfUseless(handler: Handler, fault: Node): Edit[] | undefined {
  const isUseless = effectBesidesRethrow(handler, (node) => contains(fault, node)) === "none";
  return isUseless ? removeHandler(handler) : undefined;
}

function stackOverwritesIn(handler: Handler): Node[] {
  const overwrites: Node[] = [];
  let firstRead = Infinity;
  for (const [node, path] of caughtExpressions(handler)) {
    const overwrite = stackOverwriteAt(handler, withWrappers(node));
    if (overwrite) overwrites.push(overwrite);
    else if (path[0] === "stack" && !isLogged(handler.file, node)) firstRead = Math.min(firstRead, node.range[0]);
  }
  // `if (!e.stack) e.stack = …`: code that reads the old stack first is saving it, extending it or checking for it.
  return overwrites.filter((node) => node.range[1] <= firstRead && enclosingHandler(handler.file, node) === handler);
}

/** Matches `e.stack = …`, `delete e.stack`, `Error.captureStackTrace(e)` and `Object.assign(e, { stack })`. */
function stackOverwriteAt(handler: Handler, node: Node): Node | undefined {
  const { parent } = node;
  const path = pathOf(handler, node)?.join();
  if (path === "" && parent?.type === "CallExpression" && parent.arguments[0] === node) {
    const isRedefined = propertyWrites(parent).some(
      ({ key, value }) => key === "stack" && !carriesCaughtError(handler, value),
    );
    return isRedefined || globalName(handler.file, parent.callee) === "Error.captureStackTrace" ? parent : undefined;
  }
  if (path !== "stack") return undefined;
  if (parent?.type === "UnaryExpression") return parent.operator === "delete" ? parent : undefined;
  const isOverwritten = parent?.type === "AssignmentExpression" && parent.operator === "=" && parent.left === node;
  return isOverwritten && !carriesCaughtError(handler, parent.right) ? parent : undefined;
}

function isLogged(file: File, node: Node): boolean {
  const { parent } = withWrappers(node);
  return parent !== undefined && isLogCall(file, parent);
}

function removeOverwrite({ file }: Handler, overwrite: Node): Edit[] | undefined {
  const statement = withWrappers(overwrite).parent;
  if (statement?.type !== "ExpressionStatement") return undefined;
  const hasOtherEffects = propertyWrites(overwrite).some(
    ({ key, value }) => key !== "stack" || value.type === "AssignmentExpression",
  );
  return hasOtherEffects ? undefined : removeStatement(file, statement);
}
