import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName, identifierName, keyName, stringValue } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { withWrappers } from "../../core/syntax.js";
import { errorName } from "../../known/conventions.js";
import { functionOf, isItemCallback } from "../code/functions.js";
import { listenerAdditionsIn } from "../code/listeners.js";
import { isChainCall } from "../code/promises.js";
import { hasRole, isNameOf } from "../code/roles.js";
import { readsOf, variableOf } from "../code/variables.js";
import { errorReceiverAt, type ErrorReceiver } from "./handlers.js";

/** A function that receives an error as an argument. Unlike a `Handler`, it catches no throw or rejection. */
export interface ErrorCallback extends ErrorReceiver {
  /** `.on("error", listener)`, a Node-style `(err, result) => …`, or Express's `(err, req, res, next) => …`. */
  readonly kind: "listener" | "callback" | "middleware";
  readonly node: FunctionNode;
  /** The call that it is passed to. Undefined for middleware, which is recognised by its parameters alone. */
  readonly call: Ast.CallExpression | undefined;
}

/** The functions whose first parameter is named like an error: `(err, rows) => …`. */
export function errorFirstFunctionsIn({ functions }: File): FunctionNode[] {
  return functions.filter(({ params: [first] }) => first?.type === "Identifier" && errorName.test(first.name));
}

export const errorCallbacksIn = cached((file: File): readonly ErrorCallback[] => {
  const found = new Map<FunctionNode, ErrorCallback>();
  const add = (kind: ErrorCallback["kind"], node: FunctionNode, call?: Ast.CallExpression) => {
    if (!node.generator && !found.has(node)) found.set(node, { kind, ...errorReceiverAt(file, node), call });
  };
  for (const call of listenerAdditionsIn(file)) {
    const [event, listener] = call.arguments;
    const node = listener && stringValue(event) === "error" ? functionOf(file, listener) : undefined;
    if (node && !takesEvent(file, node)) add("listener", node, call);
  }
  for (const call of callsNamed(file, "use")) {
    const [, onFailure] = call.arguments;
    const node = onFailure && isNameOf("addsInterceptor", dottedName(call.callee)) && functionOf(file, onFailure);
    if (node) add("listener", node, call);
  }
  for (const node of errorFirstFunctionsIn(file)) {
    const { parent: call } = withWrappers(node);
    const [, request, response] = node.params.map(identifierName);
    const isMiddleware = node.params.length === 4 && isNameOf("request", request) && isNameOf("response", response);
    if (isMiddleware) add("middleware", node);
    else if (call?.type === "CallExpression" && isDoneCallback(file, call, node)) add("callback", node, call);
  }
  return [...found.values()];
});

/** Whether `node` is what `call` runs when it is done, and not what it runs for each item, event or step. */
function isDoneCallback(file: File, call: Ast.CallExpression, node: FunctionNode): boolean {
  const isLast = call.arguments.at(-1) === withWrappers(node);
  // `users.find(query, done)` and `async.map(items, step, done)` only share their names with the methods of arrays.
  const isQuery = calleeName(call) === "find" && call.arguments.length === 2 && node.params.length === 2;
  const isForItems = isItemCallback(node) && call.arguments.length < 3 && !isQuery;
  return isLast && !hasRole(file, call.callee, "scheduler") && !isForItems && !isChainCall(call);
}

/** `image.on("error", (e) => e.target.remove())`: jQuery and MapLibre give an `"error"` listener an event. */
function takesEvent(file: File, { params: [first] }: FunctionNode): boolean {
  const variable = first && variableOf(file, first);
  if (!variable || errorName.test(variable.name)) return false;
  const isEventMember = ({ parent }: Node) =>
    parent?.type === "MemberExpression" && isNameOf("eventMember", keyName(parent));
  return isNameOf("event", variable.name) || readsOf(variable).some(isEventMember);
}
