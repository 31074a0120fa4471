import { classOf, errorConstruction, type ErrorConstruction } from "../../analysis/errors/classes.js";
import type { Raise } from "../../analysis/errors/raises.js";
import { errorCallbacksIn, errorTakersIn } from "../../analysis/handlers/callbacks.js";
import { mentionsCaughtError, usesProperty } from "../../analysis/handlers/caught-error.js";
import { arrivalAt, handlerAt, isClauseOrBoundary, raisesOf, type Arrival } from "../../analysis/handlers/handlers.js";
import { wrapsAmong, type Wrap } from "../../analysis/handlers/wraps.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, stringValue } from "../../core/names.js";
import { closest, nodesIn, unwrap } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";

/** The listeners and callbacks, and any other function that takes an error and reads its message. */
export function otherArrivalsIn(file: File): Arrival[] {
  const callbacks = errorCallbacksIn(file);
  const known = new Set<FunctionNode>(callbacks.map(({ node }) => node));
  const takers = errorTakersIn(file)
    .filter((node) => !known.has(node))
    .map((node) => arrivalAt(file, node))
    .filter((taker) => usesProperty(taker, "message"));
  return [...callbacks, ...takers].filter(({ node }) => !handlerAt(file, node));
}

/** Like `wrapsIn`, with the errors that are given to a callback or an emitter, and those that a factory makes. */
export function widerWrapsIn(arrival: Arrival): Wrap[] {
  const { file, node } = arrival;
  const passed = nodesIn(file.sourceCode, arrival.body, isClauseOrBoundary).flatMap(
    (call) => (call.type === "CallExpression" && passedOn(call)) || [],
  );
  const wraps = wrapsAmong(
    arrival,
    [...raisesOf(arrival), ...passed],
    (made) => errorConstruction(file, made) ?? factoryCall(file, made),
  );
  const runsOnlyOnFailure = handlerAt(file, node) !== undefined || listenersIn(file).has(node);
  return runsOnlyOnFailure ? wraps : wraps.filter((wrap) => isAboutError(arrival, wrap.node));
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
function isAboutError(arrival: Arrival, wrap: Node): boolean {
  return mentionsCaughtError(arrival, wrap) || closestErrorBranch(arrival)(wrap) !== arrival.node;
}

const closestErrorBranch = cached((arrival: Arrival) =>
  closest(
    (outer, inner) =>
      outer === arrival.node ||
      (outer.type === "IfStatement" && outer.consequent === inner && mentionsCaughtError(arrival, outer.test)),
  ),
);
