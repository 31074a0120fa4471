import { constructorOwner } from "../analysis/classes/signatures.js";
import type { CauseSlot } from "../analysis/classes/slots.js";
import type { Invocation, Node } from "../analysis/code/ast.js";
import { isNullish, unwrap } from "../analysis/code/syntax.js";
import { isCheckedJavaScript, isTypeScript, supportsCause } from "../analysis/code/target.js";
import type { File } from "../analysis/file.js";
import type { Loss } from "../analysis/handlers/causes.js";
import { isPure } from "../analysis/handlers/effects.js";
import { isOnlyForNonErrors } from "../analysis/handlers/guards.js";
import type { Handler } from "../analysis/handlers/handlers.js";
import { standInsFor } from "../analysis/handlers/stand-ins.js";
import { writesToWrap, type Wrap } from "../analysis/handlers/wraps.js";
import { nameCaughtError } from "./bindings.js";
import { insertAfter, insertBefore, replace, type Edit } from "./edits.js";
import { addArgumentAt, appendProperty } from "./lists.js";

/** Gives the caught error to a wrap as its cause. For a constructor that cannot be seen, it goes in a last `{ cause }`. */
export function passCause(handler: Handler, wrap: Wrap, loss: Loss): Edit[] | undefined {
  const { file } = handler;
  if (loss.how === "dropped" || loss.how === "other") return undefined;
  if (loss.how === "misplaced") {
    return supportsCause(file) ? [insertBefore(loss.node, "{ cause: "), insertAfter(loss.node, " }")] : undefined;
  }
  const slot = loss.slot === "unknown" ? guessedSlot(wrap) : loss.slot;
  if (slot === "none" || (slot.key !== undefined && !supportsCause(file))) return undefined;
  if (writesToWrap(wrap).some(({ key }) => key === "cause")) return undefined;

  const caught = nameCaughtError(handler, wrap.node);
  if (slot.accepts !== "anything" && isKnownToBeNoError(handler, wrap.node)) return undefined;
  const value = caught && asAccepted(file, caught.name, slot);
  if (!caught || !value) return undefined;
  const edits =
    loss.how === "partial" ? replaceText(handler, loss.node, value) : fillSlot(file, wrap.node, slot, value);
  return edits && [...caught.edits, ...edits];
}

function guessedSlot({ node, errorClass }: Wrap): CauseSlot | "none" {
  // A constructor in this file can be read, and what was read showed no place for a cause.
  if (constructorOwner(errorClass).origin === "local") return "none";
  const last = node.arguments.at(-1);
  const index =
    last && unwrap(last).type === "ObjectExpression" ? node.arguments.length - 1 : Math.max(node.arguments.length, 1);
  return { index, key: "cause", accepts: "anything", standsAlone: true };
}

/** The compiler refuses a cast to `Error` of a value that is annotated or narrowed as something else. */
function isKnownToBeNoError(handler: Handler, place: Node): boolean {
  const { parameter, file } = handler;
  const type = parameter?.type === "Identifier" ? parameter.typeAnnotation?.typeAnnotation : undefined;
  const isOtherType = type !== undefined && !/\b(?:unknown|any)\b|Error|Exception/.test(file.sourceCode.getText(type));
  return isOtherType || isOnlyForNonErrors(handler, place);
}

/** A caught value is `unknown`. A cast lets it through unchanged, where a check would lose what is no `Error`. */
function asAccepted(file: File, name: string, { accepts }: CauseSlot): string | undefined {
  if (accepts === "anything") return name;
  if (accepts === "unsure" || isCheckedJavaScript(file)) return undefined;
  return isTypeScript(file) ? `${name} as Error` : name;
}

/** Only the error's bare text may be overwritten: a longer text or an object holds other data too. */
function replaceText(handler: Handler, written: Node, value: string): Edit[] | undefined {
  const text = unwrap(written);
  const isBare =
    text.type === "MemberExpression" ||
    (text.type === "CallExpression" &&
      text.arguments.every(
        (argument) => unwrap(argument).type !== "TemplateLiteral" && isPure(handler.file, argument),
      ));
  return isBare && standInsFor(handler, text).includes(text) ? [replace(written, value)] : undefined;
}

/** Writes `value` into a slot of a call that leaves it empty. */
export function fillSlot(
  file: File,
  call: Invocation,
  { index, key, standsAlone, follows = 0 }: CauseSlot,
  value: string,
): Edit[] | undefined {
  const argument = call.arguments[index];
  const property = key === value ? key : `${key}: ${value}`;
  if (argument?.type === "ObjectExpression" && key !== undefined) return appendProperty(file, argument, property);
  if (!standsAlone || call.arguments.length < follows) return undefined;
  const text = key === undefined ? value : `{ ${property} }`;
  if (!argument) return addArgumentAt(file, call, index, text);
  return isNullish(argument) ? [replace(argument, text)] : undefined;
}
