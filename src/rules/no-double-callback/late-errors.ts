import { firstOfChain, listenerAdditionsIn } from "../../analysis/code/listeners.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { errorCallbacksIn } from "../../analysis/handlers/callbacks.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeObject, stringValue } from "../../core/names.js";
import { codeOf, enclosingFunction, isFunction, nodesIn } from "../../core/syntax.js";
import { callbackAt, isBehindFlag, tellsOfSuccess } from "./callback-calls.js";
import { namedCallbackCallsIn } from "./running-on.js";

/** The calls of a callback in an `"error"` listener that stays on after another listener has told it of success. */
export function lateErrorCalls(file: File): { call: Ast.CallExpression; event: string }[] {
  if (namedCallbackCallsIn(file).length < 2) return [];
  const starts = listenerAdditionsIn(file).filter(({ arguments: [event] }) =>
    isNameOf("startEvent", stringValue(event)),
  );
  if (starts.length === 0) return [];
  const listeners = errorCallbacksIn(file).filter(
    ({ kind, node, call }) => kind === "listener" && node.parent === call,
  );
  const byOwner = groupBy(listeners, ({ node }) => enclosingFunction(node));
  return starts.flatMap((start) => {
    const [event, argument] = start.arguments;
    const owner = enclosingFunction(start);
    const listener =
      owner && byOwner.get(owner)?.find(({ call }) => call && emitterOf(file, call) === emitterOf(file, start));
    if (
      !listener ||
      !isFunction(argument) ||
      /removeAllListeners|\.(?:end|close|destroy)\(/.test(file.sourceCode.getText(argument))
    )
      return [];
    const told = callbackCallsIn(file, argument)
      .filter(tellsOfSuccess)
      .map(({ callee }) => callbackAt(file, callee));
    const call = callbackCallsIn(file, listener.node).find(({ callee }) => told.includes(callbackAt(file, callee)));
    return call && !isBehindFlag(file, call, listener.body) ? { call, event: stringValue(event) ?? "" } : [];
  });
}

function callbackCallsIn(file: File, { body }: FunctionNode): Ast.CallExpression[] {
  return nodesIn(file.sourceCode, body).flatMap((node) =>
    node.type === "CallExpression" && callbackAt(file, node.callee) ? node : [],
  );
}

/** The same for two calls on one emitter, by its name or in one chain. */
function emitterOf(file: File, call: Ast.CallExpression): Node | string | undefined {
  const emitter = calleeObject(firstOfChain(call));
  return emitter?.type === "Identifier" || emitter?.type === "MemberExpression"
    ? codeOf(file.sourceCode, emitter)
    : emitter;
}
