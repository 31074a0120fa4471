import type { Node } from "../analysis/code/ast.js";
import { propertyWrites } from "../analysis/code/own-properties.js";
import { contains, withWrappers } from "../analysis/code/syntax.js";
import { originsOf } from "../analysis/code/values.js";
import { globalName } from "../analysis/code/variables.js";
import { onFile } from "../analysis/file.js";
import {
  carriesCaughtError,
  caughtExpressions,
  mentionsCaughtError,
  pathOf,
} from "../analysis/handlers/caught-error.js";
import { saysToConceal } from "../analysis/handlers/comments.js";
import { isLogCall } from "../analysis/handlers/effects.js";
import { describeCaught, enclosingHandler, handlersIn, type Handler } from "../analysis/handlers/handlers.js";
import { standInsFor } from "../analysis/handlers/stand-ins.js";
import { raisesOf } from "../analysis/raises/raises.js";
import { createRule } from "../create-rule.js";
import { nameCaughtError } from "../fixes/bindings.js";
import { replaceExpression, type Edit } from "../fixes/edits.js";
import { offer } from "../fixes/policy.js";
import { removeStatement } from "../fixes/statements.js";

export default createRule({
  name: "no-broken-stack",
  meta: {
    type: "problem",
    docs: { description: "Disallow losing the stack of a caught error", preset: "recommended" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      standIn:
        "This stands in for {{caught}} but has no stack. Raise the error itself, or a new error with it as the cause.",
      wiped: "This wipes the stack of {{caught}}, which shows where it came from. Leave the stack as it is.",
      raiseOriginal: "Raise {{caught}} itself. Callers get the error in place of this value.",
      keepStack: "Remove this statement. The error keeps its original stack.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      for (const handler of handlersIn(file)) {
        const data = { caught: describeCaught(handler) };
        for (const { value } of raisesOf(handler)) {
          const standIns = standInsFor(handler, value);
          if (standIns.length === 0) continue;
          const edits = raiseOriginal(handler, value, standIns);
          context.report({
            node: value,
            messageId: "standIn",
            data,
            ...offer(file, { safety: "unsafe", messageId: "raiseOriginal", data, edits }),
          });
        }
        for (const node of stackWipes(handler)) {
          if (saysToConceal(handler)) continue;
          const edits = removeWipe(handler, node);
          context.report({
            node,
            messageId: "wiped",
            data,
            ...offer(file, { safety: "unsafe", messageId: "keepStack", edits }),
          });
        }
      }
    });
  },
});

function raiseOriginal(handler: Handler, raised: Node, standIns: readonly Node[]): Edit[] | undefined {
  const { file } = handler;
  const name = nameCaughtError(handler, raised)?.name;
  if (!name) return undefined;
  // Of a choice between a stand-in and something unrelated, only the stand-in goes.
  const isWhole = originsOf(file, raised).values.every(
    (value) => value.type === "Literal" || standIns.includes(value) || mentionsCaughtError(handler, value),
  );
  const targets = isWhole ? [raised] : standIns;
  return targets.every((node) => contains(raised, node))
    ? targets.map((node) => replaceExpression(file, node, name))
    : undefined;
}

function stackWipes(handler: Handler): Node[] {
  const wipes: Node[] = [];
  let firstRead = Infinity;
  for (const [node, path] of caughtExpressions(handler)) {
    const wipe = wipeAt(handler, withWrappers(node));
    if (wipe) wipes.push(wipe);
    else if (path[0] === "stack" && !isLogged(node)) firstRead = Math.min(firstRead, node.range[0]);
  }
  // Code that has read the old stack is saving it, building on it, or checking that there is none.
  return wipes.filter((wipe) => wipe.range[1] <= firstRead && enclosingHandler(handler.file, wipe) === handler);
}

function wipeAt(handler: Handler, node: Node): Node | undefined {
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

function isLogged(node: Node): boolean {
  const { parent } = withWrappers(node);
  return parent !== undefined && isLogCall(parent);
}

function removeWipe({ file }: Handler, wipe: Node): Edit[] | undefined {
  const statement = withWrappers(wipe).parent;
  if (statement?.type !== "ExpressionStatement") return undefined;
  const doesMore = propertyWrites(wipe).some(
    ({ key, value }) => key !== "stack" || value.type === "AssignmentExpression",
  );
  return doesMore ? undefined : removeStatement(file, statement);
}
