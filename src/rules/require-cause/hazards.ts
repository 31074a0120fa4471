import { treatmentOfCause } from "../../analysis/errors/cause-uses.js";
import type { ErrorConstruction } from "../../analysis/errors/classes.js";
import { signatureFor } from "../../analysis/errors/signatures.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import { hasComment, isWithheldNearby } from "../../analysis/handlers/reasons.js";
import { secretSignOf, type SecretSign } from "../../analysis/handlers/secrets.js";
import { unwrap } from "../../core/syntax.js";

/**
 * - `comment`: the handler has one, or one nearby speaks of secrets. It may say in any words that the error is withheld.
 * - `doesMore`: the class does more with a cause than hand it to `super`.
 * - `unread`: some of the class's code cannot be seen.
 */
export type CauseHazard = SecretSign | "comment" | "doesMore" | "unread";

/** Why a fix that gives the caught error to `made` as its cause is not safe. Undefined if it is. */
export function hazardOfCause(handler: Handler, made: ErrorConstruction): CauseHazard | undefined {
  const sign = secretSignOf(handler);
  if (sign && sign !== "fetch") return sign;
  const ofClass = hazardOfClass(made);
  if (ofClass === "doesMore") return ofClass;
  if (hasComment(handler) || isWithheldNearby(handler)) return "comment";
  return sign ?? ofClass;
}

export function hazardOfClass({ node, errorClass }: ErrorConstruction): CauseHazard | undefined {
  const { cause: slot } = signatureFor(errorClass, node);
  if (typeof slot !== "object") return "unread";
  const argument = node.arguments[slot.index];
  const treatment = treatmentOfCause(errorClass, slot, !argument || unwrap(argument).type !== "ObjectExpression");
  return treatment === "forwards" ? undefined : treatment;
}
