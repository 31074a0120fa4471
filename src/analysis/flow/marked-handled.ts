import type { Node } from "../../core/ast.js";
import { calleeName } from "../../core/names.js";
import { withWrappers } from "../../core/syntax.js";
import { isFloating, nextChainCall, withFinally, withoutFinally } from "../code/promises.js";
import { isTested } from "../code/value-uses.js";
import { outermostValue } from "../code/values.js";
import { constantValue, readsOf, variableOf } from "../code/variables.js";
import type { PromiseHandler } from "../handlers/handlers.js";

/**
 * Whether the handler hangs off a promise that is kept for other code, as `task.catch(() => {})` does before a later
 * `await task`. It only marks the rejection as handled: whoever waits for the promise still gets the error.
 */
export function onlyMarksHandled({ file, call, guarded }: PromiseHandler): boolean {
  const origin = withoutFinally(guarded);
  const isLoose = isFloating(call);
  // A queue stores the branch as its tail, and gives the promise itself to the caller.
  if (!isLoose && !isStored(call)) return false;
  if (origin.type === "MemberExpression" || origin.type === "AssignmentExpression") return isLoose;
  const variable = variableOf(file, origin);
  if (!variable) return false;
  const declaration = variable.defs[0]?.node.parent;
  const isKeptElsewhere = declaration?.type === "ImportDeclaration" || declaration?.parent?.type === "ForOfStatement";
  const isSeen = (read: Node) => read !== origin && isPassedOn(read);
  if (isLoose) return isKeptElsewhere || readsOf(variable).some(isSeen);
  // In `tail = tail.catch(…)`, the other reads see the branch.
  return constantValue(variable) !== undefined && readsOf(variable).some(isSeen);
}

function isStored(promise: Node): boolean {
  const { parent } = outermostValue(withFinally(promise));
  if (parent?.type === "CallExpression") return /^(?:set|add|push)$/.test(calleeName(parent) ?? "");
  return parent?.type === "VariableDeclarator" || withWrappers(promise).parent?.type === "AssignmentExpression";
}

/** Whether a read of a promise may lead to its outcome being seen, and is not just a look at what it is. */
function isPassedOn(read: Node): boolean {
  const { parent } = withWrappers(read);
  if (parent?.type === "MemberExpression") return nextChainCall(read) !== undefined;
  return !isTested(outermostValue(read));
}
