import type { Ast, Node } from "../analysis/code/ast.js";
import { calleeName, keyName, lastName } from "../analysis/code/names.js";
import { closest, isBoundary, nodesIn } from "../analysis/code/syntax.js";
import { originsOf } from "../analysis/code/values.js";
import { resolve, variableOf } from "../analysis/code/variables.js";
import { onFile, type File } from "../analysis/file.js";
import { caughtExpressions, usesProperty } from "../analysis/handlers/caught-error.js";
import { handlerLocation, handlersIn, type Handler } from "../analysis/handlers/handlers.js";
import { handlerThatKeeps } from "../analysis/handlers/local-throws.js";
import { probeOf } from "../analysis/handlers/probes.js";
import { createRule } from "../create-rule.js";

export default createRule({
  name: "no-throw-for-control-flow",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow using errors for ordinary control flow", preset: "strict" },
    schema: [],
    messages: {
      jump: "This `throw` is only a jump: the handler on line {{line}} takes it, and no caller sees it. Use `if`, `return` or `break` instead.",
      probe: "This provokes an error to answer a yes-or-no question. Ask `{{check}}` instead.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      if (handlersIn(file).length === 0) return;
      for (const statement of file.throws) {
        const handler = handlerThatKeeps(file, statement);
        if (!handler || onlyTakesStack(handler, statement) || relaysFailure(handler, statement)) continue;
        const { loc } = file.sourceCode.getFirstToken(statement) ?? statement;
        context.report({ loc, messageId: "jump", data: { line: handlerLocation(handler).start.line } });
      }
      for (const handler of handlersIn(file)) {
        const probe = handler.kind === "clause" ? probeOf(handler) : undefined;
        if (probe) context.report({ node: probe.node, messageId: "probe", data: { check: probe.check } });
      }
    });
  },
});

/** Some engines fill in `stack` only on a throw, so code that wants a trace throws and catches on the spot. */
function onlyTakesStack(handler: Handler, statement: Ast.ThrowStatement): boolean {
  return statement.parent === handler.guarded && usesProperty(handler, "stack");
}

const failureName = /^(?:e|err|error|reason|cause|fault|failure|[a-z]\w*(?:Err|Error))$/;
const closestIf = closest((node) => node.type === "IfStatement" || node.type === "TryStatement" || isBoundary(node));

/** Whether the `throw` brings a failure that came as a value, an error or an HTTP status, to a handler that reads it. */
function relaysFailure(handler: Handler, statement: Ast.ThrowStatement): boolean {
  const { file } = handler;
  if (caughtExpressions(handler).size === 0) return false;
  if (failureName.test(lastName(resolve(file, statement.argument)) ?? "")) return true;
  const guard = closestIf(statement);
  const parts = guard?.type === "IfStatement" ? nodesIn(file.sourceCode, guard.test) : [];
  return parts.some((part) => isStatusOfResponse(file, part));
}

function isStatusOfResponse(file: File, node: Node): boolean {
  if (node.type !== "MemberExpression" || !/^(?:ok|status|statusCode)$/.test(keyName(node) ?? "")) return false;
  if (/^res(?:p|ponse)?$|Res(?:ponse)?$/.test(lastName(node.object) ?? "")) return true;
  // Under any other name, a response is what was awaited or given to a callback.
  const variable = variableOf(file, node.object);
  const owner = variable?.defs[0]?.type === "Parameter" ? variable.defs[0].node.parent : undefined;
  if (owner?.type === "CallExpression") return calleeName(owner) === "then";
  return originsOf(file, node.object).values.some(({ type }) => type === "AwaitExpression");
}
