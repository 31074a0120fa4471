import { isInFinally } from "../../analysis/code/control-flow.js";
import { isItemCallback } from "../../analysis/code/functions.js";
import { isChainCall, statementOf } from "../../analysis/code/promises.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { anyError } from "../../analysis/handlers/conditions.js";
import { enclosingHandler, placeOfHandler, type Handler } from "../../analysis/handlers/handlers.js";
import { alwaysRecovers } from "../../analysis/handlers/recovery.js";
import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { calleeName } from "../../core/names.js";
import { enclosingFunction, nodesIn } from "../../core/syntax.js";

/** Whether the guarded code runs while another error may be on its way, which a second one would hide. */
export function isSecondFailure(handler: Handler): boolean {
  const place = placeOutsideItems(handler);
  return runsFinally(place) || enclosingHandler(handler.file, place) !== undefined;
}

/** Whether the handler guards clean-up in a `finally` or in another handler. A second try at the work is not that. */
export function guardsCleanUp(handler: Handler): boolean {
  const { file, guarded } = handler;
  const place = placeOutsideItems(handler);
  if (runsFinally(place)) return true;
  const outer = enclosingHandler(file, place);
  if (!outer) return false;
  const parts = nodesIn(file.sourceCode, guarded);
  const called = parts.map((part) => (part.type === "CallExpression" ? calleeName(part) : undefined));
  if (called.some((name) => isNameOf("releases", name) || isNameOf("undoes", name))) return true;
  const keepsResult =
    handler.kind === "promise"
      ? !statementOf(handler.call)
      : parts.some((part) => part.type === "AssignmentExpression" || part.type === "ReturnStatement");
  return !keepsResult && failsOnward(outer);
}

const failsOnward = cached((handler: Handler) => !alwaysRecovers(handler, anyError));

/** Where the handler stands, or the `forEach` or `map` that it is run by. */
function placeOutsideItems(handler: Handler): Node {
  const place = placeOfHandler(handler);
  const owner = enclosingFunction(place);
  return owner && isItemCallback(owner) ? owner.parent : place;
}

function runsFinally(place: Node): boolean {
  const call = enclosingFunction(place)?.parent;
  return isInFinally(place) || (isChainCall(call) && calleeName(call) === "finally");
}
