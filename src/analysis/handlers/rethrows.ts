import type { Node } from "../../core/ast.js";
import { enclosingFunction, isCall, nodesIn } from "../../core/syntax.js";
import { effectOf } from "../code/effects.js";
import { isLogCall } from "../code/logs.js";
import { hasRole } from "../code/roles.js";
import { loggedPartsOf } from "../code/text.js";
import type { Raise } from "../errors/raises.js";
import { caughtExpressions, isCaughtError, mentionsCaughtError } from "./caught-error.js";
import { guardingHandler, type Handler } from "./handlers.js";
import { followHandler, type Completion } from "./paths.js";

/**
 * What a handler does besides sending the error where it would have gone anyway.
 * A fix asks this of the handler that it would leave: `isRethrown` names the nodes that it removes or makes a rethrow.
 */
export function effectBesidesRethrow(
  handler: Handler,
  isRethrown: (node: Node) => boolean = () => false,
): "none" | "log" | "work" {
  const { steps, conditions, completions } = followHandler(handler);
  const rethrows = (completion: Completion) =>
    completion.how === "raise" ? isPlainRethrow(handler, completion.raise, isRethrown) : isRethrown(completion.node);
  if (!completions.every(rethrows) || normalizesCaughtError(handler)) return "work";
  const effects = [...steps, ...conditions].flatMap((node) => (isRethrown(node) ? [] : effectOf(handler.file, node)));
  return effects.includes("work") ? "work" : effects.includes("log") ? "log" : "none";
}

function isPlainRethrow(handler: Handler, { kind, node, value }: Raise, isRethrown: (node: Node) => boolean): boolean {
  if (!(isCaughtError(handler, value) || isRethrown(value)) || kind === "reject") return false;
  if (kind === "throw" || handler.kind === "promise") return true;
  // A returned rejection equals a throw only in an async function, and only if no outer `catch` would take the throw.
  return enclosingFunction(node)?.async === true && !guardingHandler(handler.file, handler.statement);
}

/** `throw e instanceof Error ? e : new Error(…)` counts as a rethrow elsewhere, but it is not useless. */
function normalizesCaughtError(handler: Handler): boolean {
  return [...caughtExpressions(handler).keys()].some((node) => node.type === "ConditionalExpression");
}

/** Two words or more. One word, such as "Failed:", only labels the error. */
const phrase = /\p{L}\P{L}+\p{L}/u;

/** `log("Could not save", id, e)`: the log adds something that the error lacks, so it is worth keeping. */
export function logsContext(handler: Handler): boolean {
  const { file } = handler;
  const seen = new Set<Node>();
  const isContext = (part: string | Node): boolean => {
    if (typeof part === "string") return phrase.test(part);
    if (seen.has(part)) return false;
    seen.add(part);
    // `format("No %s", id)`: a call adds context if its arguments do.
    if (isCall(part) && part.arguments.length > 0) return loggedPartsOf(file, part.arguments).some(isContext);
    return part.type !== "Literal" && !mentionsCaughtError(handler, part);
  };
  return nodesIn(file.sourceCode, handler.body).some(
    (node) =>
      isCall(node) &&
      isLogCall(file, node) &&
      (hasRole(file, node.callee, "tracksErrors") || loggedPartsOf(file, node.arguments).some(isContext)),
  );
}
