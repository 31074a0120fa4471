import { hasCodeAfter, isInFinally } from "../analysis/code/control-flow.js";
import { isNameOf } from "../analysis/code/roles.js";
import { isTypeScript } from "../analysis/code/target.js";
import { isTestCode } from "../analysis/code/test-code.js";
import { outermostValue } from "../analysis/code/values.js";
import {
  describeClass,
  errorConstruction,
  possibleErrorsIn,
  type ErrorConstruction,
} from "../analysis/errors/classes.js";
import { assignTarget } from "../analysis/errors/raised-errors.js";
import { failureCallbackAt, runsInLateCallback } from "../analysis/flow/outer-callbacks.js";
import { guardingHandler } from "../analysis/handlers/handlers.js";
import type { Ast, Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName } from "../core/names.js";
import { enclosingFunction, isFunction, nextStatement, withWrappers } from "../core/syntax.js";
import { insertAfter, insertBefore } from "../fixes/edits.js";
import { keepCaughtError } from "../fixes/new-errors.js";
import { offer, type Fix } from "../fixes/policy.js";

export default createRule({
  name: "no-unthrown-error",
  triggers: [droppedValuesIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow constructing an error and dropping it", preset: "correctness" },
    fixes: "unsafe",
    messages: {
      dropped:
        "This {{errorClass}} is constructed and dropped, so nothing fails. Add `throw`, or pass it to `reject` or a callback.",
      addThrow: "Add `throw`. Caution: the code after it is now skipped.",
      pass: "Pass the error to `{{callback}}(…)`. Caution: the caller now sees a failure, and the code after it is skipped.",
    },
  },
  check(context, file) {
    for (const { node, value, statement } of droppedValuesIn(file)) {
      const error = errorConstruction(file, node);
      if (!error || triesConstructor(error, statement)) continue;
      const fixes = statement.expression === value ? fixesFor(file, error, statement) : [];
      context.report({
        loc: { start: node.loc.start, end: node.callee.loc.end },
        messageId: "dropped",
        data: { errorClass: error.errorClass.name ? describeClass(error.errorClass) : "error" },
        ...offer(context, ...fixes),
      });
    }
  },
});

function droppedValuesIn(file: File) {
  return possibleErrorsIn(file).flatMap((node) => {
    const value = withAssign(file, node);
    const statement = outermostValue(value).parent;
    return statement?.type === "ExpressionStatement" ? { node, value, statement } : [];
  });
}

/** `node`, or the `Object.assign(node, …)` around it. */
function withAssign(file: File, node: Node): Node {
  const value = withWrappers(node);
  const { parent } = value;
  const isAssign = parent?.type === "CallExpression" && calleeName(parent) === "assign";
  return isAssign && assignTarget(file, parent) === value ? withWrappers(parent) : value;
}

/** `try { new AggregateError([]); } catch {}` or `expect(() => { new MyError(); })` only tests the constructor. */
function triesConstructor({ errorClass }: ErrorConstruction, { parent: block }: Ast.ExpressionStatement): boolean {
  if (block.type !== "BlockStatement") return false;
  const owner = block.parent;
  if (owner.type === "TryStatement") {
    const isProbe = owner.block === block && owner.handler !== null && block.body.length === 1;
    return errorClass.name !== "Error" && isProbe;
  }
  if (!isFunction(owner)) return false;
  const isExpectation = owner.parent.type === "CallExpression" && isNameOf("expectation", calleeName(owner.parent));
  return isExpectation || (errorClass.origin !== "builtin" && isTestCode(errorClass.file, block));
}

function fixesFor(
  file: File,
  error: ErrorConstruction,
  statement: Ast.ExpressionStatement,
): Fix<"addThrow" | "pass">[] {
  const cause = keepCaughtError(file, error);
  if (!cause || isInFinally(statement)) return [];
  // The compiler narrows no types in unreachable code, which may then fail to compile.
  const next = nextStatement(statement);
  if (next && !isPlainJump(next) && isTypeScript(file)) return [];

  const addThrow = [insertBefore(statement, "throw "), ...cause];
  const thrown = { safety: "unsafe", messageId: "addThrow", edits: addThrow } as const;
  const isCaught = guardingHandler(file, statement) !== undefined;
  const throws = isCaught || !runsInLateCallback(file, statement) ? [thrown] : [];
  const callback = failureCallbackAt(file, statement);
  if (!callback) return throws;

  const mustStop = next?.type !== "ReturnStatement" && enclosingFunction(statement) && hasCodeAfter(statement);
  const { expression } = statement;
  const edits = [
    ...(mustStop ? [insertBefore(statement, "return ")] : []),
    insertBefore(expression, `${callback}(`),
    ...cause,
    insertAfter(expression, ")"),
  ];
  const passed = { safety: "unsafe", messageId: "pass", data: { callback }, edits } as const;
  return isCaught ? [thrown, passed] : [passed, ...throws];
}

/** Whether `statement` is `break`, `continue`, or a `return` of nothing or of a literal. */
function isPlainJump(statement: Node): boolean {
  if (statement.type === "ReturnStatement") return !statement.argument || statement.argument.type === "Literal";
  return statement.type === "BreakStatement" || statement.type === "ContinueStatement";
}
