import type { Ast, Node } from "../../core/ast.js";
import { cached, inherited } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, lastName, stringValue } from "../../core/names.js";
import { processMember } from "./imports.js";
import { callsNamedAs, isNameOf } from "./roles.js";
import { resolve } from "./variables.js";

export const listenerAdditionsIn = cached((file: File) => callsNamedAs(file, "addsListener"));

/** Whether `call` adds a listener, in Node's way or the DOM's. */
export function addsListener(call: Ast.CallExpression): boolean {
  const name = calleeName(call);
  return isNameOf("addsListener", name) || isNameOf("addsDomListener", name);
}

/** The event that a call listens for or emits. */
export function eventOf(file: File, { arguments: [event] }: Ast.CallExpression): string | undefined {
  return event && stringValue(resolve(file, event));
}

/** The calls that add a listener for `event` to the process. */
export function processListeners(file: File, event: string): Ast.CallExpression[] {
  return listenerAdditionsIn(file).filter((call) => eventOf(file, call) === event && isOnProcess(file, call));
}

/** The `listener` of each `process.off(event, listener)`, as written. */
export function removedListeners(file: File, event: string): Node[] {
  return callsNamedAs(file, "removesListener").flatMap((call) =>
    eventOf(file, call) === event && isOnProcess(file, call) ? (call.arguments[1] ?? []) : [],
  );
}

function isOnProcess(file: File, call: Ast.CallExpression): boolean {
  const { callee } = firstOfChain(call);
  return processMember(file, callee) === lastName(callee);
}

/** The first call of `emitter.on(…).on(…)`. Adding a listener returns the emitter, so all are calls on one object. */
export const firstOfChain = inherited<Ast.CallExpression, Ast.CallExpression>(
  (call) => {
    const object = calleeObject(call);
    return object?.type === "CallExpression" && isNameOf("addsListener", calleeName(object)) ? object : undefined;
  },
  (call, first) => first ?? call,
);
