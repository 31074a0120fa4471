import { globalName } from "../../analysis/code/imports.js";
import { isPinoLogger } from "../../analysis/code/pino-loggers.js";
import { isTypeScript } from "../../analysis/code/target.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Ast } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeObject } from "../../core/names.js";
import { nameCaughtError } from "../../fixes/bindings.js";
import { insertBefore, type Edit } from "../../fixes/edits.js";
import { appendArguments, appendProperty, propertyText } from "../../fixes/lists.js";
import { pinoErrorKey } from "../../known/pino.js";

/** Gives the caught error to a log call, in the place where its logger looks for one. */
export function addToLog(handler: Handler, log: Ast.CallExpression): Edit[] | undefined {
  const { file } = handler;
  const caught = nameCaughtError(handler, log);
  const [first, ...more] = log.arguments;
  if (!caught || !first) return undefined;
  const field = propertyText(pinoErrorKey, caught.name);
  if (first.type === "ObjectExpression") return [...caught.edits, ...appendProperty(file, first, field)];
  if (takesFieldsFirst(file, log)) return [...caught.edits, insertBefore(first, `{ ${field} }, `)];
  // Another logger may take no further argument, or give it a meaning.
  const takesMore = globalName(file, log.callee)?.startsWith("console.") || (!isTypeScript(file) && more.length === 0);
  return takesMore ? [...caught.edits, ...appendArguments(file, log, [caught.name])] : undefined;
}

/** Whether the logger is of pino's kind, which drops an error that follows the message. */
export function takesFieldsFirst(file: File, log: Ast.CallExpression): boolean {
  const logger = calleeObject(log);
  return log.arguments[0]?.type === "ObjectExpression" || (logger !== undefined && isPinoLogger(file, logger));
}
