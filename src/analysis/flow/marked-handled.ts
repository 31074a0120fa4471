import type { Node } from "../../core/ast.js";
import { calleeName } from "../../core/names.js";
import { withWrappers } from "../../core/syntax.js";
import { isFloating, nextChainCall, withFinally, withoutFinally } from "../code/promises.js";
import { isTested } from "../code/value-uses.js";
import { outermostValue } from "../code/values.js";
import { constantValue, readsOf, variableOf } from "../code/variables.js";
import type { PromiseSite } from "../handlers/handlers.js";

/**
 * `task.catch(() => {}); …; await task;`: the handler only marks the rejection as handled. The code that awaits the
 * original promise still gets the error.
 */
export function onlyMarksHandled({ file, call, guarded }: PromiseSite): boolean {
  const origin = withoutFinally(guarded);
  const isUnused = isFloating(call);
  // `tail = task.catch(() => {}); return task;`: a queue stores the derived promise, and returns the original.
  if (!isUnused && !isStored(call)) return false;
  if (origin.type === "MemberExpression" || origin.type === "AssignmentExpression") return isUnused;
  const variable = variableOf(file, origin);
  if (!variable) return false;
  const declaration = variable.defs[0]?.node.parent;
  const isOwnedElsewhere = declaration?.type === "ImportDeclaration" || declaration?.parent?.type === "ForOfStatement";
  const isOtherUse = (read: Node) => read !== origin && isPassedOn(read);
  if (isUnused) return isOwnedElsewhere || readsOf(variable).some(isOtherUse);
  // After `tail = tail.catch(…)`, the other reads get the derived promise, so the variable must be constant.
  return constantValue(variable) !== undefined && readsOf(variable).some(isOtherUse);
}

function isStored(promise: Node): boolean {
  const { parent } = outermostValue(withFinally(promise));
  if (parent?.type === "CallExpression") return /^(?:set|add|push)$/.test(calleeName(parent) ?? "");
  return parent?.type === "VariableDeclarator" || withWrappers(promise).parent?.type === "AssignmentExpression";
}

/** Whether a read of a promise may let other code see its rejection. `if (task)` and `task.id` do not. */
function isPassedOn(read: Node): boolean {
  const { parent } = withWrappers(read);
  if (parent?.type === "MemberExpression") return nextChainCall(read) !== undefined;
  return !isTested(outermostValue(read));
}
