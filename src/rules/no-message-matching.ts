import { isFixedText } from "../analysis/code/fixed-text.js";
import { resolve } from "../analysis/code/variables.js";
import { branchesOn, testsInCondition } from "../analysis/handlers/conditions.js";
import type { ErrorTest } from "../analysis/handlers/error-tests.js";
import { describeCaught, enclosingHandler, handlersIn, type Handler } from "../analysis/handlers/handlers.js";
import type { Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName, calleeObject } from "../core/names.js";
import { callsNamed } from "../core/node-index.js";
import { isFunction, statementsOf } from "../core/syntax.js";
import { engineErrorMessages } from "../known/ecmascript.js";

export default createRule({
  name: "no-message-matching",
  triggers: [handlersIn],
  meta: {
    type: "suggestion",
    docs: { description: "Disallow branching on the text of a caught error's message", preset: "strict" },
    messages: {
      matches:
        "This test breaks silently when the message of {{caught}} is reworded. Test `e instanceof …` or `e.code === …` instead.",
    },
  },
  check(context, file) {
    const report = (handler: Handler, node: Node) =>
      context.report({ node, messageId: "matches", data: { caught: describeCaught(handler) } });
    for (const handler of handlersIn(file)) {
      for (const node of branchesOn(handler, (test) => matchesWording(file, test))) report(handler, node);
    }
    // `["timeout", "reset"].some((text) => e.message.includes(text))`
    for (const call of callsNamed(file, "some")) {
      const handler = enclosingHandler(file, call);
      const test = handler && testsInCallback(handler, call.arguments[0]).find(searchesMessage);
      if (test && isListOfTexts(file, calleeObject(call))) report(handler, test.node);
    }
  },
});

function testsMessage({ subject }: ErrorTest): boolean {
  return subject.filter((key) => key !== "cause").join(".") === "message";
}

function searchesMessage(test: ErrorTest): boolean {
  return testsMessage(test) && (test.kind === "text" || test.kind === "value");
}

function matchesWording(file: File, test: ErrorTest): boolean {
  if (searchesMessage(test))
    return test.against.some((node) => isFixedText(file, node) && !isEngineMessage(file, node));
  const { node } = test;
  if (!testsMessage(test) || test.kind !== "predicate" || node.type !== "CallExpression") return false;
  // A helper such as `contains(e.message, "…")` or `isTimeoutMessage(e.message)`, but not `isString(e.message)`.
  const name = calleeName(node) ?? "";
  if (/^is\w+(?:Error|Message)$/.test(name)) return true;
  return /include|contain|match|With$/i.test(name) && node.arguments.some((argument) => isFixedText(file, argument));
}

/** `e.message.includes("call stack")`: the engine gives these errors no class or code, so there is no other test. */
function isEngineMessage(file: File, text: Node): boolean {
  const value = resolve(file, text);
  return value.type === "Literal" && engineErrorMessages.test(value.raw);
}

function testsInCallback(handler: Handler, callback: Node | undefined): ErrorTest[] {
  const [only] = isFunction(callback) ? statementsOf(callback.body) : [];
  const answer = only?.type === "ReturnStatement" ? only.argument : only;
  return answer ? testsInCondition(handler, answer) : [];
}

function isListOfTexts(file: File, node: Node | undefined): boolean {
  const list = node && resolve(file, node);
  const items = list?.type === "ArrayExpression" ? list.elements : [list];
  return items.some((item) => item && isFixedText(file, item));
}
