import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, isNamedIn, lastName } from "../../core/names.js";
import { unwrap } from "../../core/syntax.js";
import { libraries } from "../../known/index.js";
import type { LogShape } from "../../known/library.js";
import { endsByThrowing } from "./functions.js";
import { isMadeBy } from "./makers.js";
import { hasRole, hasRoleByName, isNameOf } from "./roles.js";

/** Whether `node` is a call that writes to a log. `loggers` adds names to those of the setting. */
export function isLogCall(file: File, node: Node, loggers: readonly string[] = []): boolean {
  return node.type === "CallExpression" && isLogFunction(file, node.callee, loggers) && !endsByThrowing(file, node);
}

export function isLogFunction(file: File, callee: Node, loggers: readonly string[] = []): boolean {
  const value = unwrap(callee);
  const method = lastName(value);
  if (isNamedIn(loggers, callee) || isNamedIn(file.settings.loggers, callee)) return !hasRole(file, value, "rethrows");
  // `log(…)` or `this.warn(…)` is recognised by its name. On another object, a name such as `debug` is not enough.
  if (value.type !== "MemberExpression" || unwrap(value.object).type === "ThisExpression")
    return hasRole(file, value, "logFunction") || isMadeBy(file, value, "makesLogFunction");
  if (hasRole(file, value, "tracksErrors")) return true;
  if (hasRole(file, value, "logFunction") && !hasRoleByName("logFunction", method)) return true;

  const logger = withoutChildren(value.object);
  const owner = lastName(logger.type === "CallExpression" ? logger.callee : logger);
  if (isNameOf("logStream", owner)) return method === "write";
  if (isNameOf("dedicatedLogger", owner))
    return !isNameOf("nonLoggingMethod", method) && !hasRole(file, value, "rethrows");
  return isNameOf("logLevel", method) && (isNameOf("logger", owner) || isMadeBy(file, logger, "makesLogger"));
}

/** The logger that `logger.child(…)` is made from. */
export function withoutChildren(logger: Node): Node {
  let parent = unwrap(logger);
  while (parent.type === "CallExpression" && calleeName(parent) === "child")
    parent = calleeObject(parent) ?? parent.callee;
  return parent;
}

/** How the loggers that the module `source` makes take an error. */
export function logShapeOfModule(source: string | undefined): LogShape | undefined {
  return libraries.find(({ modules, logShape }) => logShape && modules?.[source ?? ""])?.logShape;
}
