import { isPinoLogger, pinoSetupOf } from "../../analysis/code/pino-loggers.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { isText, wordsOf } from "../../analysis/code/text.js";
import { resolve } from "../../analysis/code/variables.js";
import { carriesCaughtError, caughtExpressions, isCaughtMessage } from "../../analysis/handlers/caught-error.js";
import type { ErrorReceiver } from "../../analysis/handlers/handlers.js";
import type { Ast, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, keyName, propertyNamed, stringValue } from "../../core/names.js";
import { contains, unwrap, withWrappers } from "../../core/syntax.js";
import { insertBefore, replace, replaceBetween, type Edit } from "../../fixes/edits.js";
import { appendProperty, propertyText } from "../../fixes/lists.js";
import { pinoErrorKey } from "../../known/pino.js";
import { outermostLiteral } from "./copies.js";
import { jsonLogShapeOf } from "./json-loggers.js";

/** An error that is given to a logger where that does not look for one. */
export interface Mislogged {
  /**
   * - `surplus`: pino's `log.error("Failed", e)`, with no placeholder.
   * - `misfiled`: pino's `log.error({ e })`, with no serializer.
   * - `formatted`: pino's `log.error("Failed: %o", e)`.
   * - `field`: `{ e }`, given to a logger that has no key for errors.
   */
  readonly how: "surplus" | "misfiled" | "formatted" | "field";
  readonly error: Node;
  readonly call: Ast.CallExpression;
  /** The key that it belongs under. */
  readonly key?: string;
  readonly edits: readonly Edit[] | undefined;
}

export const misloggedIn = cached((receiver: ErrorReceiver): readonly Mislogged[] =>
  [...caughtExpressions(receiver)].flatMap(
    ([node, path]) => (path.length === 0 && mislogged(receiver, withWrappers(node))) || [],
  ),
);

function mislogged(receiver: ErrorReceiver, error: Node): Mislogged | undefined {
  const { file } = receiver;
  const argument = outermostLiteral(error);
  const call = argument.parent;
  if (call?.type !== "CallExpression" || !isNameOf("logLevel", calleeName(call))) return undefined;
  const logger = calleeObject(call);
  if (!logger) return undefined;
  if (!isPinoLogger(file, logger)) return argument === error ? undefined : inJsonField(receiver, call, logger, error);
  const setup = pinoSetupOf(file);
  const first = call.arguments[0] && unwrap(call.arguments[0]);
  if (!setup || !first) return undefined;

  const { errorKey: key, serialized } = setup;
  const fields = first.type === "ObjectExpression" ? first : undefined;
  const isKeyFree = !fields || !propertyNamed(fields, key);
  if (argument === call.arguments[0]) {
    const field = fields?.properties.find((property) => contains(property, error));
    const name = field && keyName(field);
    if (!name || name === key || name === pinoErrorKey || serialized === "any" || serialized.includes(name))
      return undefined;
    const isRenamable = isKeyFree && field === error.parent;
    const edits = isRenamable ? [replace(field, propertyText(key, file.sourceCode.getText(error)))] : undefined;
    return { how: "misfiled", error, call, key, edits };
  }

  const [message, ...values] = call.arguments.slice(fields ? 1 : 0);
  const placeholders = message && placeholdersIn(receiver, message);
  const position = values.findIndex((value) => value === argument);
  if (!message || !placeholders || position < 0 || carriesCaughtError(receiver, first)) return undefined;
  const placeholder = placeholders[position];
  if (placeholder) {
    const edits = argument === error ? formatAsText(file, message, position) : undefined;
    return /[joO]/.test(placeholder) ? { how: "formatted", error, call, edits } : undefined;
  }
  const isMovable = isKeyFree && argument === error && argument === values.at(-1);
  return { how: "surplus", error, call, key, edits: isMovable ? moveToFields(file, call, error, key) : undefined };
}

/** `log.error("Failed", { e })` for a logger that takes its text first, or else `log.error({ e }, "Failed")`. */
function inJsonField(
  receiver: ErrorReceiver,
  call: Ast.CallExpression,
  logger: Node,
  error: Node,
): Mislogged | undefined {
  const { file } = receiver;
  const fields = outermostLiteral(error);
  const [first, second] = call.arguments;
  // Some formats read an error that is given as the `message`.
  if (!first || fields.type !== "ObjectExpression" || keyName(error.parent ?? error) === "message") return undefined;
  const shape = jsonLogShapeOf(file, logger);
  // bunyan takes a missing text from the error. What follows its text, or fills a placeholder, is not written as JSON.
  const isJson =
    shape?.text === "first"
      ? fields === first || (fields === second && !placeholdersIn(receiver, first)?.length)
      : fields === first && second !== undefined;
  if (!shape || !isJson) return undefined;
  const text = shape.text === "first" ? first : second;
  const isAlone = fields.properties.length === 1 && error.parent?.parent === fields && call.arguments.length === 2;
  const edits = isAlone && text && isText(file, text) ? [replace(fields, file.sourceCode.getText(error))] : undefined;
  return { how: "field", error, call, edits };
}

/** Turns the placeholder at `position` into `%s`. */
function formatAsText({ sourceCode }: File, message: Node, position: number): Edit[] | undefined {
  if (stringValue(message) === undefined) return undefined;
  const found = [...sourceCode.getText(message).matchAll(/%[%sdfijoO]/g)].filter(([text]) => text !== "%%")[position];
  return found && [replaceBetween(message.range[0] + found.index, message.range[0] + found.index + 2, "%s")];
}

/** The placeholders of a message. Undefined if it may not be a string. */
function placeholdersIn(receiver: ErrorReceiver, message: Node): readonly string[] | undefined {
  const text = resolve(receiver.file, message);
  if (!isText(receiver.file, text)) return isCaughtMessage(receiver, text) ? [] : undefined;
  const words = wordsOf(receiver.file, text).replaceAll("%%", "");
  return words.match(/%[sdfijoO]/g) ?? [];
}

/** Turns `log.error("Failed", e)` into `log.error({ err: e }, "Failed")`. */
function moveToFields(file: File, call: Ast.CallExpression, error: Node, key: string): Edit[] | undefined {
  const { sourceCode } = file;
  const [first] = call.arguments;
  const comma = sourceCode.getTokenBefore(error);
  if (!first || comma?.value !== ",") return undefined;
  const field = propertyText(key, sourceCode.getText(error));
  const removal = replaceBetween(comma.range[0], error.range[1], "");
  const fields = unwrap(first);
  if (fields.type === "ObjectExpression") return [...appendProperty(file, fields, field), removal];
  const isBare = sourceCode.getTokenBefore(first, 1)?.value !== "(";
  return isBare ? [insertBefore(first, `{ ${field} }, `), removal] : undefined;
}
