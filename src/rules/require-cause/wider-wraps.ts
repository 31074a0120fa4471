import { classOf, errorConstruction, type ErrorConstruction } from "../../analysis/errors/classes.js";
import type { Raise } from "../../analysis/errors/raises.js";
import { errorCallbacksIn, errorFirstFunctionsIn } from "../../analysis/handlers/callbacks.js";
import { mentionsCaughtError, usesProperty } from "../../analysis/handlers/caught-error.js";
import {
  errorReceiverAt,
  handlerAt,
  isClauseOrBoundary,
  raisesOf,
  type ErrorReceiver,
} from "../../analysis/handlers/handlers.js";
import { wrapsAmong, type Wrap } from "../../analysis/handlers/wraps.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, stringValue } from "../../core/names.js";
import { closest, nodesIn, unwrap } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";

/** The listeners and callbacks, and any other function that takes an error and reads its message. */
export function otherErrorReceiversIn(file: File): ErrorReceiver[] {
  const callbacks = errorCallbacksIn(file);
  const known = new Set<FunctionNode>(callbacks.map(({ node }) => node));
  const takers = errorFirstFunctionsIn(file)
    .filter((node) => !known.has(node))
    .map((node) => errorReceiverAt(file, node))
    .filter((taker) => usesProperty(taker, "message"));
  return [...callbacks, ...takers].filter(({ node }) => !handlerAt(file, node));
}

/** Like `wrapsIn`, with the errors that are given to a callback or an emitter, and those that a factory makes. */
export function widerWrapsIn(receiver: ErrorReceiver): Wrap[] {
  const { file, node } = receiver;
  const passed = nodesIn(file.sourceCode, receiver.body, isClauseOrBoundary).flatMap(
    (call) => (call.type === "CallExpression" && passedOn(call)) || [],
  );
  const wraps = wrapsAmong(
    receiver,
    [...raisesOf(receiver), ...passed],
    (made) => errorConstruction(file, made) ?? factoryCall(file, made),
  );
  const runsOnlyOnFailure = handlerAt(file, node) !== undefined || listenersIn(file).has(node);
  return runsOnlyOnFailure ? wraps : wraps.filter((wrap) => isAboutError(receiver, wrap.node));
}

const listenersIn = cached(
  (file: File) => new Set<Node>(errorCallbacksIn(file).flatMap(({ kind, node }) => (kind === "callback" ? [] : node))),
);

function passedOn(call: Ast.CallExpression): Raise | undefined {
  const name = calleeName(call) ?? "";
  const [first, second] = call.arguments;
  const isEmitted = name === "emit" && stringValue(first) === "error";
  const value = isEmitted ? second : callbackName.test(name) ? first : undefined;
  return value && { kind: "reject", node: call, value };
}

function factoryCall(file: File, made: Node): ErrorConstruction | undefined {
  const node = unwrap(made);
  if (node.type !== "CallExpression" || !/^\p{Lu}/u.test(calleeName(node) ?? "")) return undefined;
  const errorClass = classOf(file, node.callee);
  return errorClass.origin === "unknown" && errorClass.isError ? { node, errorClass } : undefined;
}

/** A callback also runs on success, and may then raise an error of its own. */
function isAboutError(receiver: ErrorReceiver, wrap: Node): boolean {
  return mentionsCaughtError(receiver, wrap) || closestErrorBranch(receiver)(wrap) !== receiver.node;
}

const closestErrorBranch = cached((receiver: ErrorReceiver) =>
  closest(
    (outer, inner) =>
      outer === receiver.node ||
      (outer.type === "IfStatement" && outer.consequent === inner && mentionsCaughtError(receiver, outer.test)),
  ),
);
