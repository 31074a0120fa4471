import { classOf, describeClass, isBuiltin, type ClassInfo } from "../analysis/errors/classes.js";
import { classTestsPassedAt } from "../analysis/handlers/guards.js";
import { handlersIn, type Handler } from "../analysis/handlers/handlers.js";
import { wrapsIn, writesToWrap, type Wrap } from "../analysis/handlers/wraps.js";
import { createRule } from "../core/create-rule.js";

export default createRule({
  name: "no-generic-wrap",
  triggers: [handlersIn],
  meta: {
    type: "suggestion",
    docs: { description: "Disallow wrapping an error of a specific class in a plain `Error`", preset: "strict" },
    messages: {
      buries:
        "A plain `Error` hides from callers that this was {{classes}}. Rethrow it, or wrap it in a class that they can test for: `new YourError(message, { cause })`.",
    },
  },
  check(context, file) {
    for (const handler of handlersIn(file)) {
      for (const wrap of wrapsIn(handler)) {
        const classes = isPlain(wrap) ? classesAt(handler, wrap) : [];
        if (classes.length === 0) continue;
        const data = { classes: classes.map(describeClass).join(" or ") };
        context.report({ node: wrap.node.callee, messageId: "buries", data });
      }
    }
  },
});

/** `Object.assign(new Error(…), { code })` is not plain: callers can test its `code`, `name` or other data. */
function isPlain(wrap: Wrap): boolean {
  return (
    isBuiltin(wrap.errorClass, "Error") &&
    writesToWrap(wrap).every(({ key }) => key === "cause" || key === "message" || key === "stack")
  );
}

/** The classes in the `instanceof` tests that guard `wrap`, if all are known to be subclasses of `Error`. */
function classesAt(handler: Handler, wrap: Wrap): ClassInfo[] {
  const classes = classTestsPassedAt(handler, wrap.node)
    .flatMap(({ against }) => against)
    .map((tested) => classOf(handler.file, tested));
  return classes.every((info) => info.isError && !isBuiltin(info, "Error")) ? [...new Set(classes)] : [];
}
