import { nextLink } from "../../analysis/code/promises.js";
import { isReturned, outermostValue } from "../../analysis/code/values.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import type { Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { contains, enclosingFunction, isFunction, withWrappers } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";
import type { LostRejection } from "./losses.js";

const rejectionsIn = callsNamed("reject");

/** The calls of `reject` whose error an optional callback has been given. Its caller holds no promise to handle. */
export function doubleReports(file: File): LostRejection[] {
  return rejectionsIn(file).flatMap((node): LostRejection[] => {
    const executor = variableOf(file, node.callee)?.defs[0]?.node;
    const error = node.arguments[0] && variableOf(file, node.arguments[0]);
    if (!isFunction(executor) || executor.parent.type !== "NewExpression" || !error) return [];
    const isTold = optionalCallsWith(error).some(({ statement, callee }) => {
      const declared = variableOf(file, callee)?.identifiers[0];
      const isCallers = declared && !contains(executor, declared) && enclosingFunction(declared);
      const isOnTheWay =
        statement.parent &&
        contains(statement.parent, node) &&
        enclosingFunction(statement) === enclosingFunction(node);
      return isCallers && isOnTheWay && mayBeCompletion(callee);
    });
    return isTold && isHandedOut(file, executor.parent) ? [{ kind: "twice", node, end: executor }] : [];
  });
}

function mayBeCompletion(callee: Node): boolean {
  const name = lastName(callee) ?? "";
  return callbackName.test(name) || name === "fn";
}

/** The statements `done?.(error)`, `done && done(error)` and `if (done) done(error)`, after which control goes on. */
const optionalCallsWith = cached((error: Variable) =>
  readsOf(error).flatMap((read) => {
    const call = read.parent;
    if (call?.type !== "CallExpression" || call.arguments[0] !== read) return [];
    const value = outermostValue(call);
    const own = value.parent;
    if (own?.type !== "ExpressionStatement") return [];
    const { callee } = call;
    if (call.optional || value.type === "LogicalExpression") return [{ statement: own as Node, callee }];
    const branch = own.parent.type === "BlockStatement" && own.parent.body.length === 1 ? own.parent : own;
    const statement = branch.parent;
    const isOptional =
      statement.type === "IfStatement" && !statement.alternate && lastName(statement.test) === lastName(callee);
    return isOptional ? [{ statement, callee }] : [];
  }),
);

/** Whether a promise is returned with no handler of its own. */
function isHandedOut(file: File, promise: Node): boolean {
  const { parent } = withWrappers(promise);
  const holder = parent?.type === "VariableDeclarator" ? variableOf(file, parent.id) : undefined;
  return holder ? readsOf(holder).some(isReturned) && !readsOf(holder).some(nextLink) : isReturned(promise);
}
