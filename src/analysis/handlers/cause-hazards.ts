import { treatmentOfCause } from "../classes/cause-uses.js";
import type { ErrorConstruction } from "../classes/classes.js";
import { signatureFor } from "../classes/signatures.js";
import { unwrap } from "../code/syntax.js";
import { bindingsOf, readsOf } from "../code/variables.js";
import { guardedCodeHas } from "../platform/input-errors.js";
import { parsesUrl } from "../platform/urls.js";
import { holdsComment } from "./comments.js";
import type { Handler } from "./handlers.js";

/**
 * - `url`: the error is never read, and may hold a URL with its password.
 * - `comment`: the handler has one, which may say in any words that the error is withheld.
 * - `doesMore`: the class does more with a cause than hand it to `super`.
 * - `unread`: some of the class's code cannot be seen.
 */
export type CauseHazard = "url" | "comment" | "doesMore" | "unread";

/**
 * Why a fix that gives the caught error to `made` as its cause is not safe. Undefined if it is.
 * Leave `made` out where the fix itself writes a built-in error.
 */
export function hazardOfCause(handler: Handler, made?: ErrorConstruction): CauseHazard | undefined {
  if (!isErrorRead(handler) && guardedCodeHas(handler, parsesUrl)) return "url";
  const ofClass = made && hazardOfClass(made);
  if (ofClass === "doesMore") return ofClass;
  return holdsComment(handler) ? "comment" : ofClass;
}

function hazardOfClass({ node, errorClass }: ErrorConstruction): CauseHazard | undefined {
  const { cause: slot } = signatureFor(errorClass, node);
  if (typeof slot !== "object") return "unread";
  const argument = node.arguments[slot.index];
  const treatment = treatmentOfCause(errorClass, slot, !argument || unwrap(argument).type !== "ObjectExpression");
  return treatment === "forwards" ? undefined : treatment;
}

function isErrorRead({ file, parameter }: Handler): boolean {
  return !!parameter && bindingsOf(file, parameter).some(({ variable }) => readsOf(variable).length > 0);
}
