import { globalName, importOf } from "../../analysis/code/imports.js";
import { bindingsOf, readsOf, resolve } from "../../analysis/code/variables.js";
import { treatmentOfCause } from "../../analysis/errors/cause-uses.js";
import type { ErrorConstruction } from "../../analysis/errors/classes.js";
import { signatureFor } from "../../analysis/errors/signatures.js";
import { guardedCodeHas } from "../../analysis/handlers/guarded-code.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import { holdsComment } from "../../analysis/handlers/reasons.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, lastName, stringValue } from "../../core/names.js";
import { isInvocation, unwrap } from "../../core/syntax.js";

/**
 * - `url`: the error is at most tested, and may hold a URL with its password.
 * - `fetch`: the same, though the URL is only on its way to a request.
 * - `comment`: the handler has one, which may say in any words that the error is withheld.
 * - `doesMore`: the class does more with a cause than hand it to `super`.
 * - `unread`: some of the class's code cannot be seen.
 */
export type CauseHazard = "url" | "fetch" | "comment" | "doesMore" | "unread";

/**
 * Why a fix that gives the caught error to `made` as its cause is not safe. Undefined if it is.
 * Leave `made` out where the fix itself writes a built-in error.
 */
export function hazardOfCause(handler: Handler, made?: ErrorConstruction): CauseHazard | undefined {
  const isWithheld = !isErrorShown(handler);
  if (isWithheld && guardedCodeHas(handler, parsesUrl)) return "url";
  const ofClass = made && hazardOfClass(made);
  if (ofClass === "doesMore") return ofClass;
  if (holdsComment(handler)) return "comment";
  return isWithheld && guardedCodeHas(handler, fetchesGivenUrl) ? "fetch" : ofClass;
}

export function hazardOfClass({ node, errorClass }: ErrorConstruction): CauseHazard | undefined {
  const { cause: slot } = signatureFor(errorClass, node);
  if (typeof slot !== "object") return "unread";
  const argument = node.arguments[slot.index];
  const treatment = treatmentOfCause(errorClass, slot, !argument || unwrap(argument).type !== "ObjectExpression");
  return treatment === "forwards" ? undefined : treatment;
}

function isErrorShown({ file, parameter }: Handler): boolean {
  const reads = parameter ? bindingsOf(file, parameter).flatMap(({ variable }) => readsOf(variable)) : [];
  return reads.some((read) => read.parent?.type !== "ThrowStatement" && !isInTest(read));
}

function isInTest(read: Node): boolean {
  for (let node = read; node.parent && !node.type.endsWith("Statement"); node = node.parent) {
    const { parent } = node;
    if (("test" in parent && parent.test === node) || parent.type === "SwitchStatement") return true;
  }
  return false;
}

/** Whether `node` parses a URL. The error that it throws holds the whole input, with any password. */
function parsesUrl(file: File, node: Node): boolean {
  if (!isInvocation(node)) return false;
  if (importOf(file, node.callee)?.source === "url") return true;
  return lastName(resolve(file, node.callee)) === "URL" || /^parse\w*ur[il]$/i.test(calleeName(node) ?? "");
}

/** `fetch` refuses a URL that has a password, and quotes it. A URL that starts with a path or a whole host has none. */
function fetchesGivenUrl(file: File, node: Node): boolean {
  if (!isInvocation(node)) return false;
  const [url] = node.arguments;
  if (!url || !/^(?:fetch|Request)$/.test(globalName(file, node.callee) ?? "")) return false;
  const whole = stringValue(resolve(file, url));
  return whole === undefined
    ? !/^(?:\.*\/(?!\/)|\w+:\/\/[^/@]+\/)/.test(startOf(file, url) ?? "")
    : whole.includes("@");
}

/** The text with which a string is known to start. */
function startOf(file: File, node: Node): string | undefined {
  let start = resolve(file, node);
  while (start.type === "BinaryExpression") start = unwrap(start.left);
  if (start.type !== "TemplateLiteral") return stringValue(resolve(file, start));
  const [head, next] = start.quasis.map(({ value }) => value.raw);
  const [first] = start.expressions;
  return head || !first ? head : stringValue(resolve(file, first))?.concat(next ?? "");
}
