import { firstOfChain, listenerAdditionsIn } from "../../analysis/code/listeners.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { errorCallbacksIn } from "../../analysis/handlers/callbacks.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeObject, stringValue } from "../../core/names.js";
import { codeOf, enclosingFunction, isCall, isFunction, nodesIn } from "../../core/syntax.js";
import { callbackAt, isBehindFlag, namedCallbackCallsIn, signalsSuccess } from "./callback-calls.js";

/** `socket.on("connect", () => cb(null)).on("error", (e) => cb(e))`: an error after the event calls `cb` again. */
export function lateErrorCalls(file: File): { call: Ast.CallExpression; event: string }[] {
  if (namedCallbackCallsIn(file).length < 2) return [];
  const starts = listenerAdditionsIn(file).filter((call) => isNameOf("startEvent", stringValue(call.arguments[0])));
  const listeners = errorCallbacksIn(file).filter(
    ({ kind, node, call }) => kind === "listener" && node.parent === call,
  );
  const byOwner = groupBy(listeners, ({ node }) => enclosingFunction(node));
  return starts.flatMap((start) => {
    const [event, argument] = start.arguments;
    const owner = enclosingFunction(start);
    const listener =
      owner && byOwner.get(owner)?.find(({ call }) => call && emitterOf(file, call) === emitterOf(file, start));
    if (!listener || !isFunction(argument)) return [];
    // `socket.end(); cb(null);`: the first listener closes the emitter or removes its listeners.
    if (/removeAllListeners|\.(?:end|close|destroy)\(/.test(file.sourceCode.getText(argument))) return [];
    const successes = callbackCallsIn(file, argument).filter(signalsSuccess);
    const called = successes.map(({ callee }) => callbackAt(file, callee));
    const call = callbackCallsIn(file, listener.node).find(({ callee }) => called.includes(callbackAt(file, callee)));
    return call && !isBehindFlag(file, call, listener.body) ? { call, event: stringValue(event) ?? "" } : [];
  });
}

function callbackCallsIn(file: File, { body }: FunctionNode): Ast.CallExpression[] {
  const calls = nodesIn(file.sourceCode, body).filter(isCall);
  return calls.filter(({ callee }) => callbackAt(file, callee));
}

/** A key that is equal for two calls on one emitter, whether they name it or are chained. */
function emitterOf(file: File, call: Ast.CallExpression): Node | string | undefined {
  const emitter = calleeObject(firstOfChain(call));
  return emitter?.type === "Identifier" || emitter?.type === "MemberExpression"
    ? codeOf(file.sourceCode, emitter)
    : emitter;
}
