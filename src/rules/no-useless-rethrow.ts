import { commentsBetween } from "../analysis/code/comments.js";
import { executorOf } from "../analysis/code/promises.js";
import type { Raise } from "../analysis/errors/raises.js";
import { destinationOf, thrownAt } from "../analysis/flow/destinations.js";
import { dropsPromises, unhandledAt } from "../analysis/flow/unhandled.js";
import { isCaughtError } from "../analysis/handlers/caught-error.js";
import {
  describeCaught,
  handlerLocation,
  handlersIn,
  parameterName,
  raisesOf,
  type Handler,
} from "../analysis/handlers/handlers.js";
import { hasReasonComment } from "../analysis/handlers/reasons.js";
import { effectBesidesRethrow, logsContext } from "../analysis/handlers/rethrows.js";
import type { FunctionNode, Node } from "../core/ast.js";
import { cachedInFile } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName, dottedName } from "../core/names.js";
import { choice } from "../core/options.js";
import { enclosingFunction, nodesIn, withWrappers } from "../core/syntax.js";
import { directiveMessage, disabledPlace, honourDirectives } from "../fixes/core-directives.js";
import { containsLastUse, removeHandler } from "../fixes/handlers.js";
import { offer } from "../fixes/policy.js";

export default createRule({
  name: "no-useless-rethrow",
  triggers: [handlersIn],
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow handlers that only send the error where it would have gone anyway",
      preset: "recommended",
      strictOptions: { report: "logged" },
    },
    fixes: "safe",
    options: {
      report: choice(["useless", "logged", "all"], "Which rethrows to report: useless ones, logged ones too, or all."),
    },
    messages: {
      useless: "This handler only sends {{caught}} where it would have gone anyway. Remove it.",
      uselessCatch:
        "This `catch` only sends {{caught}} where it would have gone anyway. Remove it, and keep the `finally`.",
      logged:
        "Logging here and rethrowing {{caught}} logs one failure at every level. Remove the log, or add context to it, such as `{ id }`.",
      rethrown:
        'Rethrowing {{caught}} does not say what was being done. Wrap it: `new Error("…", { cause: {{name}} })`.',
      directive: directiveMessage,
      remove: "Remove the handler. Caution: any call or getter in it is lost, and a promise may settle sooner.",
      removeCatch: "Remove the `catch` and keep the `finally`. Caution: any call or getter in the `catch` is lost.",
    },
  },
  check(context, file, { report }) {
    for (const handler of handlersIn(file)) {
      const rethrows = raisesOf(handler).filter(({ value }) => isCaughtError(handler, value));
      if (rethrows.length === 0) continue;
      const data = { caught: describeCaught(handler), name: parameterName(handler) ?? "error" };
      const loc = handlerLocation(handler);
      const effect = effectBesidesRethrow(handler);
      if (effect === "none" && handler.kind === "clause") {
        // A disable comment for the core rule may be on the `try`, which that rule reports unless there is a `finally`.
        const places = [loc, handler.statement.loc];
        if (honourDirectives(context, "no-useless-catch", places)) continue;
        const disabled = disabledPlace(context, places);
        if (disabled) {
          context.report({ loc: disabled, messageId: "useless", data });
          continue;
        }
      }
      if (hasReasonComment(handler) || marksOptionalModule(handler)) continue;

      if (effect === "none") {
        if (rethrows.some((raise) => isLostRejection(handler, raise))) continue;
        const safety = isDeadCode(handler) ? "safe" : "unsafe";
        const hasFinally = handler.kind === "clause" && handler.statement.finalizer !== null;
        const edits = removeHandler(handler);
        const fix = offer(context, { safety, messageId: hasFinally ? "removeCatch" : "remove", edits });
        context.report({ loc, messageId: hasFinally ? "uselessCatch" : "useless", data, ...fix });
      } else if (effect === "log" && report !== "useless" && !logsContext(handler)) {
        context.report({ loc, messageId: "logged", data });
      } else if (report === "all") {
        for (const { node } of rethrows) context.report({ node, messageId: "rethrown", data });
      }
    }
  },
});

/** `new Promise(async () => { try { … } catch (e) { throw e; } })`: no-lost-rejection reports and fixes this. */
function isLostRejection({ file }: Handler, { kind, node }: Raise): boolean {
  if (kind !== "throw") return false;
  const failure = thrownAt(file, node);
  const destination = destinationOf(failure);
  const owner = "owner" in destination ? destination.owner : undefined;
  if (!owner) return destination.to === "nobody" && isDroppedByMap(file, enclosingFunction(node));
  if (unhandledAt(failure) !== owner) return false;
  return destination.to === "nobody" || settlesPromise(file, owner);
}

function isDroppedByMap(file: File, callback: FunctionNode | undefined): boolean {
  const loop = callback?.async ? withWrappers(callback).parent : undefined;
  return loop?.type === "CallExpression" && calleeName(loop) === "map" && dropsPromises(file, loop);
}

const settlesPromise = cachedInFile((file: File, owner: Node) =>
  nodesIn(file.sourceCode, owner).some((part) => part.type === "CallExpression" && executorOf(file, part.callee)),
);

/** Bundlers take a `try` around `require()` or `import()` to mean that the module may be missing. */
function marksOptionalModule({ kind, file, guarded }: Handler): boolean {
  const loads = (node: Node) =>
    node.type === "ImportExpression" ||
    (node.type === "CallExpression" && /^require(?:\.resolve)?$/.test(dottedName(node.callee) ?? ""));
  return kind === "clause" ? nodesIn(file.sourceCode, guarded).some(loads) : guarded.type === "ImportExpression";
}

/** Syntax that runs no other code. A property read may run a getter, and fails if `null` was thrown. */
const inertSyntax =
  /^(?:(?:Block|Empty|If|Throw)Statement|Variable\w+|Identifier|Literal|(?:Binary|Logical|Unary)Expression|TS\w+)$/;

/** Whether removing the handler is sure to change nothing, which makes the fix safe. */
function isDeadCode(handler: Handler): boolean {
  const { file, kind, node, body } = handler;
  if (kind !== "clause" || commentsBetween(file, ...node.range).length > 0) return false;
  const isInert = (part: Node) =>
    inertSyntax.test(part.type) &&
    (!("operator" in part) || /^(?:[!=]==|instanceof|typeof|!|&&|\|\|)$/.test(part.operator));
  // A compiler or linter may refuse a name that is left unused.
  return nodesIn(file.sourceCode, body).every(isInert) && !containsLastUse(handler);
}
