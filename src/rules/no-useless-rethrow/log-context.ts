import { isLogCall } from "../../analysis/code/logs.js";
import { loggedPartsOf } from "../../analysis/code/text.js";
import { mentionsCaughtError } from "../../analysis/handlers/caught-error.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import { isCall, nodesIn } from "../../core/syntax.js";

/** Two words or more. One word, such as "Failed:", only labels the error. */
const phrase = /\p{L}\P{L}+\p{L}/u;

/** Whether the handler logs something that the error does not hold, and that is lost if the log goes. */
export function logsContext(handler: Handler): boolean {
  const { file } = handler;
  const seen = new Set<Node>();
  const isContext = (part: string | Node): boolean => {
    if (typeof part === "string") return phrase.test(part);
    if (seen.has(part)) return false;
    seen.add(part);
    // A call such as `format("No %s", id)` says what its arguments say.
    if (isCall(part) && part.arguments.length > 0) return loggedPartsOf(file, part.arguments).some(isContext);
    return part.type !== "Literal" && !mentionsCaughtError(handler, part);
  };
  return nodesIn(file.sourceCode, handler.body).some(
    (node) => isCall(node) && isLogCall(file, node) && loggedPartsOf(file, node.arguments).some(isContext),
  );
}
