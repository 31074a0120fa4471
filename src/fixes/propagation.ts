import { cached } from "../analysis/cache.js";
import type { Node } from "../analysis/code/ast.js";
import { isInFinally } from "../analysis/code/jumps.js";
import { calleeName, memberChain } from "../analysis/code/names.js";
import { closest, enclosingBoundary, isBoundary, isLoop, nextStatement, nodesIn } from "../analysis/code/syntax.js";
import { isDiscarded, isReturned } from "../analysis/code/values.js";
import { variableOf } from "../analysis/code/variables.js";
import type { File } from "../analysis/file.js";
import { hasNoCaller } from "../analysis/handlers/callers.js";
import { hasFallbackAfter } from "../analysis/handlers/fallbacks.js";
import { enclosingHandler, type Handler } from "../analysis/handlers/handlers.js";
import { nextLink } from "../analysis/promises/chains.js";

/** Whether an error that left this handler would skip code that must run, or would end the process. */
export function mustNotPropagate(handler: Handler): boolean {
  const { file } = handler;
  const place = handler.kind === "clause" ? handler.statement : handler.call;
  if (isPerItem(place) || isInFinally(place) || hasFallbackAfter(handler)) return true;
  if (enclosingHandler(file, place) && hasCodeAfter(place)) return true;
  if (handler.kind === "promise") {
    const link = nextLink(place);
    if (hasNoCaller(handler) || (link && calleeName(link) === "then")) return true;
  } else if (enclosingBoundary(place) && hasNoCaller(handler)) return true;
  return lastDutyIn(file)(enclosingBoundary(place) ?? file.sourceCode.ast) >= place.range[1] && hasCodeAfter(place);
}

const closestFollowed = closest((node, child) => isBoundary(node) || nextStatement(child) !== undefined);

/** Whether the function goes on after the statement that `place` is, or is part of. */
export function hasCodeAfter(place: Node): boolean {
  const found = closestFollowed(place);
  return found !== undefined && !isBoundary(found);
}

/** Whether `node` is the function that an array's method runs for each item. */
export function isItemCallback({ parent }: Node): boolean {
  return (
    parent?.type === "CallExpression" &&
    /^(?:forEach|map|flatMap|filter|reduce|some|every|find|each)$/.test(calleeName(parent) ?? "")
  );
}

const closestLoopOrBoundary = closest((node) => isLoop(node) || isBoundary(node));

function isPerItem(place: Node): boolean {
  const around = closestLoopOrBoundary(place);
  return around !== undefined && (isLoop(around) || isItemCallback(around));
}

/** The usual names of the function that is told when work has ended. */
export const callbackName = /^(?:cb|callback|done|next)$/;
const answers = /^(?:res|resp|response|reply)$/;
const finishes =
  /^_?(?:respond|reply|send|emit|resolve|reject|close|end|release|unlock|dispose|destroy|disconnect|clean[uU]p|clear|stop)(?:[A-Z]|$)/;

/** Where the last call starts that someone waits for: of a callback, or one that answers or cleans up. */
const lastDutyIn = cached((file: File) =>
  cached((owner: Node): number => {
    const isDuty = (node: Node) => {
      if (node.type !== "CallExpression") return false;
      const { root, keys } = memberChain(node.callee);
      if (finishes.test(calleeName(node) ?? "")) return true;
      if (node.arguments.some((given) => given.type === "Identifier" && callbackName.test(given.name))) return true;
      if (keys.length > 0) return root.type === "Identifier" && answers.test(root.name);
      return variableOf(file, root)?.defs[0]?.type === "Parameter" && (isDiscarded(node) || isReturned(node));
    };
    return nodesIn(file.sourceCode, owner).findLast(isDuty)?.range[0] ?? -1;
  }),
);
