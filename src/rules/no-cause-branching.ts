import { isFixedText } from "../analysis/code/fixed-text.js";
import { globalName } from "../analysis/code/imports.js";
import { branchesOn } from "../analysis/handlers/conditions.js";
import type { ErrorTest } from "../analysis/handlers/error-tests.js";
import { describeCaught, handlersIn } from "../analysis/handlers/handlers.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName } from "../core/names.js";
import { guardsFetch } from "./no-cause-branching/fetches.js";

export default createRule({
  name: "no-cause-branching",
  triggers: [handlersIn],
  meta: {
    type: "suggestion",
    docs: { description: "Disallow branching on what kind of error a caught error's cause is", preset: "strict" },
    messages: {
      branches:
        "The cause of {{caught}} is a detail of the code that threw it, and may change. Give the outer error a class or code, and test that: `e.code === …`.",
    },
  },
  check(context, file) {
    for (const handler of handlersIn(file)) {
      const branches = branchesOn(handler, (test) => sortsCause(file, test));
      // `fetch` rejects with one `TypeError` for every network failure. Only the cause tells them apart.
      if (branches.length === 0 || guardsFetch(handler)) continue;
      const data = { caught: describeCaught(handler) };
      for (const node of branches) context.report({ node, messageId: "branches", data });
    }
  },
});

/** Predicates that ask what shape a value has, and not what kind of error it is. */
const shapeTest =
  /^_?is(?:(?:Native)?Error(?:Like)?|(?:Plain)?Object(?:Like)?|Record|String|Number|Array|Nil|Defined)$/;

function sortsCause(file: File, { node, kind, subject, against, narrows }: ErrorTest): boolean {
  // The text of a message is for `no-message-matching`.
  if (subject[0] !== "cause" || subject.includes("message") || subject.includes("stack") || narrows) return false;
  switch (kind) {
    case "class":
      return against.some((tested) => !/^(?:Error|Object|Array)$/.test(globalName(file, tested) ?? ""));
    case "value":
      // The cause itself may be held against another error, to see whether they are the same.
      return subject.at(-1) !== "cause" || against.some((value) => isFixedText(file, value));
    case "predicate": {
      const name = node.type === "CallExpression" ? (calleeName(node) ?? "") : "";
      return /^_?is[A-Z]/.test(name) && !shapeTest.test(name);
    }
    case "presence":
      return false;
    default:
      return subject.at(-1) !== "length";
  }
}
