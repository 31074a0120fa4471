import { importOf } from "../../analysis/code/imports.js";
import { bindingsOf, readsOf, resolve } from "../../analysis/code/variables.js";
import { treatmentOfCause } from "../../analysis/errors/cause-uses.js";
import type { ErrorConstruction } from "../../analysis/errors/classes.js";
import { signatureFor } from "../../analysis/errors/signatures.js";
import { guardedCodeHas } from "../../analysis/handlers/guarded-code.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import { holdsComment } from "../../analysis/handlers/reasons.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, lastName } from "../../core/names.js";
import { unwrap } from "../../core/syntax.js";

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

/** Whether `node` parses a URL. The error that it throws holds the whole input, with any password. */
function parsesUrl(file: File, node: Node): boolean {
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return false;
  if (importOf(file, node.callee)?.source === "url") return true;
  return lastName(resolve(file, node.callee)) === "URL" || /^parse\w*ur[il]$/i.test(calleeName(node) ?? "");
}
