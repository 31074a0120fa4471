import { hasRole } from "../analysis/code/roles.js";
import { resolve } from "../analysis/code/variables.js";
import { localCatchOf } from "../analysis/flow/local-throws.js";
import { caughtExpressions, usesProperty } from "../analysis/handlers/caught-error.js";
import { guardedCodeHas } from "../analysis/handlers/guarded-code.js";
import { handlerLocation, handlersIn, type Handler } from "../analysis/handlers/handlers.js";
import type { Ast, Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { lastName } from "../core/names.js";
import { isCall } from "../core/syntax.js";
import { failureName } from "../known/conventions.js";
import { probeOf } from "./no-throw-for-control-flow/probes.js";

export default createRule({
  name: "no-throw-for-control-flow",
  triggers: [handlersIn],
  meta: {
    type: "suggestion",
    docs: { description: "Disallow using errors for ordinary control flow", preset: "strict" },
    messages: {
      jump: "This `throw` is only a jump: the handler on line {{line}} catches it, and no caller sees it. Use `if`, `return` or `break` instead.",
      probe: "This call is made only to see whether it throws. Use `{{check}}` instead.",
    },
  },
  check(context, file) {
    for (const statement of file.throws) {
      const { handler, readsError } = localCatchOf(file, statement) ?? {};
      if (!handler || onlyTakesStack(handler, statement) || relaysFailure(handler, statement)) continue;
      // `try { if (!(await get()).ok) throw … } catch (e) { show(e); }`: the I/O needs this handler anyway.
      if (readsError && (handler.kind === "promise" || guardedCodeHas(handler, isInputOrOutput))) continue;
      const { loc } = file.sourceCode.getFirstToken(statement) ?? statement;
      context.report({ loc, messageId: "jump", data: { line: handlerLocation(handler).start.line } });
    }
    for (const handler of handlersIn(file)) {
      const probe = handler.kind === "clause" ? probeOf(handler) : undefined;
      if (probe) context.report({ node: probe.node, messageId: "probe", data: { check: probe.check } });
    }
  },
});

/** `try { throw new Error(); } catch (e) { return e.stack; }`: some engines fill in `stack` only on a throw. */
function onlyTakesStack(handler: Handler, statement: Ast.ThrowStatement): boolean {
  return statement.parent === handler.guarded && usesProperty(handler, "stack");
}

function isInputOrOutput(file: File, node: Node): boolean {
  if (node.type === "ForOfStatement") return node.await;
  return node.type === "AwaitExpression" || (isCall(node) && hasRole(file, node.callee, "readsInput"));
}

/** `if (result.error) throw result.error;`: this brings a real failure to a handler that reads it. */
function relaysFailure(handler: Handler, { argument }: Ast.ThrowStatement): boolean {
  return caughtExpressions(handler).size > 0 && failureName.test(lastName(resolve(handler.file, argument)) ?? "");
}
