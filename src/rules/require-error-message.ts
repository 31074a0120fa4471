import { propertyWrites } from "../analysis/code/own-properties.js";
import { readsOf, resolve } from "../analysis/code/variables.js";
import { describeClass } from "../analysis/errors/classes.js";
import { raisedErrorsIn, type RaisedError } from "../analysis/errors/raised-errors.js";
import { raiseAt, raisesIn } from "../analysis/errors/raises.js";
import { caughtExpressions } from "../analysis/handlers/caught-error.js";
import { guardingHandler, type Handler } from "../analysis/handlers/handlers.js";
import { expressionUsing } from "../analysis/handlers/wraps.js";
import type { Node, Variable } from "../core/ast.js";
import { cached, cachedInFile } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { stringValue } from "../core/names.js";
import { hasSpread, isUndefined, withWrappers } from "../core/syntax.js";
import { standardErrors } from "../known/error-classes.js";

export default createRule({
  name: "require-error-message",
  triggers: [raisesIn],
  meta: {
    type: "suggestion",
    docs: { description: "Require a message on a built-in error that is raised", preset: "strict" },
    messages: {
      missing:
        "This {{errorClass}} has no message, so a log will not say what failed. Give it one, as in `new Error('No such user')`.",
      empty:
        "The message of this {{errorClass}} is empty, so a log will not say what failed. Describe the failure, as in `new Error('No such user')`.",
    },
  },
  check(context, file) {
    for (const error of raisedErrorsIn(file)) {
      const { node, errorClass } = error;
      if (errorClass.origin !== "builtin") continue;
      const index = errorClass.name === "SuppressedError" ? 2 : (standardErrors.get(errorClass.name) ?? 0);
      const message = node.arguments[index];
      if (message ? !isBlank(file, message) : hasSpread(node.arguments)) continue;
      if (mayGetMessage(file, node) || error.holders.some((holder) => mayGetMessageLater(file, holder))) continue;
      if (isNeverShown(file, error)) continue;
      context.report({
        node: message ?? node,
        messageId: message ? "empty" : "missing",
        data: { errorClass: describeClass(errorClass) },
      });
    }
  },
});

function isBlank(file: File, message: Node): boolean {
  const value = resolve(file, message);
  return isUndefined(value) || stringValue(value)?.trim() === "";
}

const mayGetMessageLater = cachedInFile((file: File, holder: Variable) =>
  readsOf(holder).some((read) => mayGetMessage(file, read)),
);

/** `error.message = …` or `decorate(error)`: this use sets the message, or passes the error to code that could. */
function mayGetMessage(file: File, use: Node): boolean {
  const context = expressionUsing(use);
  if (!context || raiseAt(file, context)) return false;
  const writes = propertyWrites(context).filter(({ target }) => target === use);
  if (writes.length > 0) return writes.some(({ key }) => key === undefined || key === "message");
  return context.type === "CallExpression" && withWrappers(use).parent === context;
}

/** `try { throw new Error(); } catch (e) { return e.stack; }`: nothing but the stack is ever read. */
function isNeverShown(file: File, { raise }: RaisedError): boolean {
  const handler = raise.kind === "throw" ? guardingHandler(file, raise.node) : undefined;
  return handler !== undefined && readsOnlyStack(handler);
}

const readsOnlyStack = cached((handler: Handler) => {
  const paths = caughtExpressions(handler);
  return [...paths].every(([node, path]) => {
    const { parent } = withWrappers(node);
    return path[0] === "stack" || (parent?.type === "MemberExpression" && paths.has(parent));
  });
});
