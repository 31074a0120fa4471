import { isLogCall } from "../../analysis/code/logs.js";
import { alternativesOf, withoutAwait } from "../../analysis/code/values.js";
import { classOf, errorConstruction, type ErrorConstruction } from "../../analysis/errors/classes.js";
import { errorCallbacksIn, errorFirstFunctionsIn } from "../../analysis/handlers/callbacks.js";
import { isCaughtError, mentionsCaughtError, usesProperty } from "../../analysis/handlers/caught-error.js";
import { isOnlyForMissingError } from "../../analysis/handlers/guards.js";
import {
  errorReceiverAt,
  handlerAt,
  isClauseOrBoundary,
  raisesOf,
  type ErrorReceiver,
} from "../../analysis/handlers/handlers.js";
import { wrapsAmong, type Departure, type Wrap } from "../../analysis/handlers/wraps.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, stringValue } from "../../core/names.js";
import { closest, isInvocation, nodesIn, unwrap } from "../../core/syntax.js";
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

/** Like `wrapsIn`, with the errors that are returned or given to a callback or an emitter, and those that a factory makes. */
export function widerWrapsIn(receiver: ErrorReceiver): Wrap[] {
  const { file, node } = receiver;
  const nodes = nodesIn(file.sourceCode, receiver.body, isClauseOrBoundary);
  const passed = nodes.flatMap((call) => (call.type === "CallExpression" && passedOn(call)) || []);
  // A function that only turns one error into another leaves it to its caller to keep the first.
  const returned = handlerAt(file, node)
    ? [receiver.body, ...nodes.filter(({ type }) => type === "ReturnStatement")].flatMap((exit) =>
        resultsOf(receiver, exit),
      )
    : [];
  const wraps = wrapsAmong(
    receiver,
    [...returned, ...raisesOf(receiver), ...passed],
    (made) => errorConstruction(file, made) ?? factoryCall(file, made),
  );
  const runsOnlyOnFailure = handlerAt(file, node) !== undefined || listenersIn(file).has(node);
  return runsOnlyOnFailure ? wraps : wraps.filter((wrap) => isAboutError(receiver, wrap.node));
}

const listenersIn = cached(
  (file: File) => new Set<Node>(errorCallbacksIn(file).flatMap(({ kind, node }) => (kind === "callback" ? [] : node))),
);

function passedOn(call: Ast.CallExpression): Departure | undefined {
  const name = calleeName(call) ?? "";
  const [first, second] = call.arguments;
  const isEmitted = name === "emit" && stringValue(first) === "error";
  const value = isEmitted ? second : callbackName.test(name) ? first : undefined;
  return value && { node: call, value };
}

/** What a `return` or an arrow's body gives, and the parts of that: `error`, `err(error)`, `{ error }` or `[error, null]`. */
function resultsOf(receiver: ErrorReceiver, node: Node): Departure[] {
  const whole = node.type === "ReturnStatement" ? node.argument : node;
  const values: Node[] = whole ? [whole] : [];
  for (const value of values) {
    const parts = partsOf(receiver.file, withoutAwait(unwrap(value)));
    // `{ error: new Error(…), original: error }` keeps the caught error beside the new one.
    if (!parts.some((part) => isCaughtError(receiver, part))) values.push(...parts);
    values.push(...alternativesOf(unwrap(value)));
  }
  return values.map((value) => ({ node, value }));
}

function partsOf(file: File, node: Node): readonly Node[] {
  if (node.type === "ArrayExpression") return node.elements.filter((element) => element !== null);
  if (node.type === "ObjectExpression")
    return node.properties.flatMap((part) => (part.type === "Property" ? part.value : []));
  return isInvocation(node) &&
    !errorConstruction(file, node) &&
    !(node.type === "CallExpression" && isLogCall(file, node))
    ? node.arguments
    : [];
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
      (outer.type === "IfStatement" &&
        mentionsCaughtError(receiver, outer.test) &&
        (outer.consequent === inner ||
          (outer.alternate === inner && isOnlyForMissingError(receiver, outer.consequent)))),
  ),
);
