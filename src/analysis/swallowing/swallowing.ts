import type { Node } from "../../core/ast.js";
import { lastName } from "../../core/names.js";
import { isUndefined, nextStatement, statementsOf } from "../../core/syntax.js";
import { effectOf } from "../code/effects.js";
import { functionOf } from "../code/functions.js";
import { isLogCall, isLogFunction } from "../code/logs.js";
import { isResultUnused, statementOf } from "../code/promises.js";
import { isNameOf } from "../code/roles.js";
import { onlyMarksHandled } from "../flow/marked-handled.js";
import { testsErrorKind, unmatchedError } from "../handlers/conditions.js";
import type { Handler, PromiseSite } from "../handlers/handlers.js";
import { followHandler, returnedBy, type Completion } from "../handlers/paths.js";
import { hasReason, hasReasonAtSite } from "../handlers/reasons.js";

/** For an unmatched error: `onlyLogs` if it is logged, else `dropsRest` if the handler tests its kind, else `empty`. */
export type Swallowing = "empty" | "dropsRest" | "onlyLogs";

/** How the handler swallows an error that matches none of its tests. Undefined if it does not swallow it. */
export function swallowingOf(handler: Handler, loggers: readonly string[]): Swallowing | undefined {
  const paths = followHandler(handler, unmatchedError);
  // `catch { return []; }`: a `return`, `throw`, `break`, `continue` or exit on any path counts as handling.
  if (!paths.completions.every((completion) => isSilentCompletion(handler, completion, loggers))) return undefined;
  const nodes = [...paths.steps, ...paths.conditions, ...returnedBy(paths.completions)];
  const effects = nodes.map((node) => effectOf(handler.file, node, loggers));
  // `catch { showRetryButton(); }`: so does any side effect other than a log.
  if (effects.includes("work")) return undefined;
  // A comment that gives a reason, such as `// The cache is optional.`, shows that the swallowing is deliberate.
  if (hasReason(handler, paths) || (handler.kind === "promise" && isNoticedAnyway(handler))) return undefined;
  return effects.includes("log") ? "onlyLogs" : testsErrorKind(handler) ? "dropsRest" : "empty";
}

/** Likewise for a handler from elsewhere, which is known by its name alone: `.catch(console.error)`, `.catch(noop)`. */
export function swallowingByName(site: PromiseSite, loggers: readonly string[]): Swallowing | undefined {
  const { argument } = site;
  if (functionOf(site.file, argument) || hasReasonAtSite(site) || isNoticedAnyway(site)) return undefined;
  return isLogFunction(site.file, argument, loggers) ? "onlyLogs" : isNamedAsNoop(site) ? "empty" : undefined;
}

export function isNamedAsNoop({ argument }: PromiseSite): boolean {
  return isNameOf("doesNothing", lastName(argument));
}

function isNoticedAnyway(handler: PromiseSite): boolean {
  const statement = statementOf(handler.call);
  // `task.catch(() => {}); throw error;`: the promise is abandoned because of another error, which the caller gets.
  if (statement && nextStatement(statement)?.type === "ThrowStatement") return true;
  // `task.catch(() => {}); await task;`: other code still gets the rejection.
  return onlyMarksHandled(handler);
}

/** Whether this way out gives no fallback: the handler runs off its end, or returns a value that means nothing. */
function isSilentCompletion(handler: Handler, { how, node }: Completion, loggers: readonly string[]): boolean {
  if (how === "end") return true;
  if (how !== "return" || handler.kind !== "promise") return false;
  // `.catch((error) => console.error(error))`: the result of a log call is returned only by accident.
  if (isLogCall(handler.file, node.type === "UnaryExpression" ? node.argument : node, loggers)) return true;
  // `save().catch(() => null);`: nothing reads the constant, so the handler is as good as empty.
  return isConstant(node) && statementsOf(handler.body).length === 1 && isResultUnused(handler.call);
}

function isConstant(node: Node): boolean {
  return (
    node.type === "Literal" || isUndefined(node) || (node.type === "ObjectExpression" && node.properties.length === 0)
  );
}
