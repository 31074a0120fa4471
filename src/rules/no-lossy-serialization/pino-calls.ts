import { isPinoLogger, pinoSetupOf } from "../../analysis/code/pino-loggers.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { isText, wordsOf } from "../../analysis/code/text.js";
import { resolve } from "../../analysis/code/variables.js";
import { carriesCaughtError, caughtExpressions, isCaughtMessage } from "../../analysis/handlers/caught-error.js";
import type { ErrorReceiver } from "../../analysis/handlers/handlers.js";
import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, keyName, propertyNamed } from "../../core/names.js";
import { contains, unwrap, withWrappers } from "../../core/syntax.js";
import { insertBefore, replace, replaceBetween, type Edit } from "../../fixes/edits.js";
import { appendProperty, propertyText } from "../../fixes/lists.js";
import { outermostLiteral } from "./copies.js";

/** An error that is given to pino where pino does not look for one. */
export interface Mislogged {
  /** `surplus`: `log.error("Failed", e)`, with no placeholder. `misfiled`: `log.error({ e })`, with no serializer. */
  readonly how: "surplus" | "misfiled";
  readonly error: Node;
  readonly call: Ast.CallExpression;
  /** The key that it belongs under. */
  readonly key: string;
  readonly edits: readonly Edit[] | undefined;
}

export function misplacedPinoErrorsIn(receiver: ErrorReceiver): Mislogged[] {
  return [...caughtExpressions(receiver)].flatMap(
    ([node, path]) => (path.length === 0 && mislogged(receiver, withWrappers(node))) || [],
  );
}

function mislogged(receiver: ErrorReceiver, error: Node): Mislogged | undefined {
  const { file } = receiver;
  const argument = outermostLiteral(error);
  const call = argument.parent;
  if (call?.type !== "CallExpression" || !isNameOf("logLevel", calleeName(call))) return undefined;
  const logger = calleeObject(call);
  const setup = logger && isPinoLogger(file, logger) ? pinoSetupOf(file) : undefined;
  const first = call.arguments[0] && unwrap(call.arguments[0]);
  if (!setup || !first) return undefined;

  const { errorKey: key, serialized } = setup;
  const fields = first.type === "ObjectExpression" ? first : undefined;
  const isKeyFree = !fields || !propertyNamed(fields, key);
  if (argument === call.arguments[0]) {
    const field = fields?.properties.find((property) => contains(property, error));
    const name = field && keyName(field);
    if (!name || name === key || serialized === "any" || serialized.includes(name)) return undefined;
    const isRenamable = isKeyFree && field === error.parent;
    const edits = isRenamable ? [replace(field, propertyText(key, file.sourceCode.getText(error)))] : undefined;
    return { how: "misfiled", error, call, key, edits };
  }

  const [message, ...values] = call.arguments.slice(fields ? 1 : 0);
  const placeholders = message && placeholdersIn(receiver, message);
  const position = values.findIndex((value) => value === argument);
  if (placeholders === undefined || position < placeholders || carriesCaughtError(receiver, first)) return undefined;
  const isMovable = isKeyFree && argument === error && argument === values.at(-1);
  return { how: "surplus", error, call, key, edits: isMovable ? moveToFields(file, call, error, key) : undefined };
}

/** How many placeholders a message has. Undefined if it may not be a string. */
function placeholdersIn(receiver: ErrorReceiver, message: Node): number | undefined {
  const text = resolve(receiver.file, message);
  if (!isText(receiver.file, text)) return isCaughtMessage(receiver, text) ? 0 : undefined;
  const words = wordsOf(receiver.file, text).replaceAll("%%", "");
  return words.match(/%[sdfijoO]/g)?.length ?? 0;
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
