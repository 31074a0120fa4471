import { isFixedText } from "../analysis/code/fixed-text.js";
import { callsTo } from "../analysis/code/functions.js";
import { globalName } from "../analysis/code/imports.js";
import { chainEnd } from "../analysis/code/promises.js";
import { hasRole } from "../analysis/code/roles.js";
import { readsOf, variableOf } from "../analysis/code/variables.js";
import { branchesOn } from "../analysis/handlers/conditions.js";
import type { ErrorTest } from "../analysis/handlers/error-tests.js";
import { describeCaught, handlersIn, type Handler } from "../analysis/handlers/handlers.js";
import type { Node } from "../core/ast.js";
import { cached } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName } from "../core/names.js";
import { enclosingFunction, itemsBetween, withWrappers } from "../core/syntax.js";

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
      const branches = branchesOn(handler, (test) => testsKindOfCause(file, test));
      // `fetch` rejects with one `TypeError` for every network failure. Only the cause tells them apart.
      if (branches.length === 0 || guardsFetch(handler)) continue;
      const data = { caught: describeCaught(handler) };
      for (const node of branches) context.report({ node, messageId: "branches", data });
    }
  },
});

/** `isObject(e.cause)` or `isError(e.cause)`: these check the shape of a value, not which kind of error it is. */
const shapePredicate =
  /^_?is(?:(?:Native)?Error(?:Like)?|(?:Plain)?Object(?:Like)?|Record|String|Number|Array|Nil|Defined)$/;

function testsKindOfCause(file: File, { node, kind, subject, against, narrows }: ErrorTest): boolean {
  // `e.cause.message === "…"` is left to `no-message-matching`.
  if (subject[0] !== "cause" || subject.includes("message") || subject.includes("stack") || narrows) return false;
  switch (kind) {
    case "class":
      return against.some((tested) => !/^(?:Error|Object|Array)$/.test(globalName(file, tested) ?? ""));
    case "value":
      // `e.cause === previous` only checks whether two errors are the same object, unlike `e.cause === "timeout"`.
      return subject.at(-1) !== "cause" || against.some((value) => isFixedText(file, value));
    case "predicate": {
      const name = node.type === "CallExpression" ? (calleeName(node) ?? "") : "";
      return /^_?is[A-Z]/.test(name) && !shapePredicate.test(name);
    }
    case "presence":
      return false;
    default:
      return subject.at(-1) !== "length";
  }
}

/** Whether the code that a handler guards calls `fetch`, directly or through this file's functions. */
function guardsFetch({ file, guarded }: Handler): boolean {
  return itemsBetween(fetchesIn(file), ...guarded.range).length > 0;
}

/** The `fetch` calls, and the uses of the promises and functions that contain one, in source order. */
const fetchesIn = cached((file: File): readonly Node[] => {
  const places = new Set<Node>(file.calls.filter((call) => hasRole(file, call.callee, "fetch")));
  const fetchingFunctions = new Set<Node>();
  for (const place of places) {
    for (const read of readsOfDeclared(file, chainEnd(place))) places.add(read);
    for (
      let outer = enclosingFunction(place);
      outer && !fetchingFunctions.has(outer);
      outer = enclosingFunction(outer)
    ) {
      fetchingFunctions.add(outer);
      for (const use of [...callsTo(file, outer), ...readsOfDeclared(file, outer)]) places.add(use);
    }
  }
  return [...places].sort((a, b) => a.range[0] - b.range[0]);
});

/** The reads of `name`, where `node` is `function name() {}` or the value in `const name = …`. */
function readsOfDeclared(file: File, node: Node): readonly Node[] {
  const declaration = node.type === "FunctionDeclaration" ? node : withWrappers(node).parent;
  const isDeclared = declaration?.type === "FunctionDeclaration" || declaration?.type === "VariableDeclarator";
  const variable = isDeclared && declaration.id ? variableOf(file, declaration.id) : undefined;
  return variable ? readsOf(variable) : [];
}
