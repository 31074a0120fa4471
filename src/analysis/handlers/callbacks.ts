import type { Ast, FunctionNode } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, identifierName, stringValue } from "../../core/names.js";
import { withWrappers } from "../../core/syntax.js";
import { errorName } from "../../known/conventions.js";
import { functionOf, isItemCallback } from "../code/functions.js";
import { listenerAdditionsIn } from "../code/listeners.js";
import { isChainCall } from "../code/promises.js";
import { hasRole, isNameOf } from "../code/roles.js";
import { errorReceiverAt, type ErrorReceiver } from "./handlers.js";

/** A function that is given an error as a value, and so is no handler. */
export interface ErrorCallback extends ErrorReceiver {
  /** A `callback` takes the error first, and also runs when there is none. `middleware` is Express's kind. */
  readonly kind: "listener" | "callback" | "middleware";
  readonly node: FunctionNode;
  /** The call that it is given to. Middleware is known by its parameters, wherever it is written. */
  readonly call: Ast.CallExpression | undefined;
}

/** The functions whose first parameter is named as an error: `(err, rows) => …`. */
export function errorTakersIn({ functions }: File): FunctionNode[] {
  return functions.filter(({ params: [first] }) => first?.type === "Identifier" && errorName.test(first.name));
}

export const errorCallbacksIn = cached((file: File): readonly ErrorCallback[] => {
  const found = new Map<FunctionNode, ErrorCallback>();
  const note = (kind: ErrorCallback["kind"], node: FunctionNode, call?: Ast.CallExpression) => {
    if (!node.generator && !found.has(node)) found.set(node, { kind, ...errorReceiverAt(file, node), call });
  };
  for (const call of listenerAdditionsIn(file)) {
    const [event, listener] = call.arguments;
    const node = listener && stringValue(event) === "error" ? functionOf(file, listener) : undefined;
    if (node) note("listener", node, call);
  }
  for (const node of errorTakersIn(file)) {
    const { parent: call } = withWrappers(node);
    if (node.params.length === 4 && takesErrorAndRequest(node)) note("middleware", node);
    else if (call?.type === "CallExpression" && isCompletionOf(file, call, node)) note("callback", node, call);
  }
  return [...found.values()];
});

/** Whether the parameters start as those of Express's error middleware do. */
function takesErrorAndRequest({ params }: FunctionNode): boolean {
  const [error, request, response] = params.map(identifierName);
  return errorName.test(error ?? "") && isNameOf("request", request) && isNameOf("response", response);
}

/** Whether `node` is what `call` runs when it is done, and not what it runs for each item, event or step. */
function isCompletionOf(file: File, call: Ast.CallExpression, node: FunctionNode): boolean {
  const isLast = call.arguments.at(-1) === withWrappers(node);
  // `users.find(query, done)` and `async.map(items, step, done)` only share their names with the methods of arrays.
  const isQuery = calleeName(call) === "find" && call.arguments.length === 2 && node.params.length === 2;
  const isForItems = isItemCallback(node) && call.arguments.length < 3 && !isQuery;
  return isLast && !hasRole(file, call.callee, "scheduler") && !isForItems && !isChainCall(call);
}
