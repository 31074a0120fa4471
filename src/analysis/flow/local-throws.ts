import type { Ast, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName, stringValue } from "../../core/names.js";
import { resolve, variableOf } from "../code/variables.js";
import { ancestryOf, classOf, errorConstruction, type ClassInfo } from "../errors/classes.js";
import { carriesCaughtError, mentionsCaughtError } from "../handlers/caught-error.js";
import { testsIn, type Assumption } from "../handlers/conditions.js";
import { enclosingHandler, type Handler } from "../handlers/handlers.js";
import { followHandler, returnedBy } from "../handlers/paths.js";
import { alwaysRecovers } from "../handlers/recovery.js";
import { destinationOf, routeOf, thrownAt } from "./destinations.js";

/** Past this many tests a handler is followed once for all throws, which keeps many of both linear. */
const mostTests = 32;

interface LocalCatch {
  readonly handler: Handler;
  /** Whether it does more with this error than recognise it. */
  readonly readsError: boolean;
}

/** The handler that a `throw` goes to, if it is sure to keep what is thrown. */
export function recoveringHandlerOf(file: File, statement: Ast.ThrowStatement): Handler | undefined {
  return localCatchOf(file, statement)?.handler;
}

export function localCatchOf(file: File, statement: Ast.ThrowStatement): LocalCatch | undefined {
  const failure = thrownAt(file, statement);
  const destination = destinationOf(failure);
  const handler = destination.to === "handler" ? destination.handler : undefined;
  if (!handler) return undefined;
  // Out of `forEach` or down a chain, a `throw` stands in for `break`. Out of any other function it is the only way.
  const [, { node: call } = failure] = routeOf(failure);
  const way = handler.kind === "promise" ? "then" : "forEach";
  if (call !== statement && !(call.type === "CallExpression" && calleeName(call) === way)) return undefined;
  // An inner handler that rethrows is passing on a real failure.
  const inner = enclosingHandler(file, statement);
  if (inner && carriesCaughtError(inner, statement.argument)) return undefined;

  const tests = testsIn(handler).length > mostTests ? [] : testsIn(handler);
  const answers = tests.map(thrownValue(file, statement.argument));
  const localCatches = localCatchesByAnswers(handler);
  const key = answers.join();
  if (!localCatches.has(key))
    localCatches.set(
      key,
      asLocalCatch(handler, (test) => answers[tests.indexOf(test)]),
    );
  return localCatches.get(key);
}

const localCatchesByAnswers = cached<Handler, Map<string, LocalCatch | undefined>>(() => new Map());

function asLocalCatch(handler: Handler, assume: Assumption): LocalCatch | undefined {
  if (!alwaysRecovers(handler, assume)) return undefined;
  const { steps, completions } = followHandler(handler, assume);
  const returned = returnedBy(completions);
  return { handler, readsError: [...steps, ...returned].some((node) => mentionsCaughtError(handler, node)) };
}

/** Answers the tests that the thrown expression settles: of its class, its identity, its text. */
function thrownValue(file: File, thrown: Node): Assumption {
  const value = resolve(file, thrown);
  const construction = errorConstruction(file, value);
  const thrownClass = value.type === "NewExpression" ? classOf(file, value.callee) : construction?.errorClass;
  const message = thrownClass?.origin === "builtin" ? stringValue(construction?.node.arguments[0]) : undefined;
  const name = dottedName(thrown);
  const hasText = (node: Node, text: string | undefined) =>
    text !== undefined && stringValue(resolve(file, node)) === text;
  const isItself = (node: Node) =>
    (name !== undefined && dottedName(node) === name && variableOf(file, node) === variableOf(file, thrown)) ||
    hasText(node, stringValue(value));

  return ({ kind, subject, against, narrows }) => {
    const path = subject.join(".");
    if (kind === "class" && path === "")
      return thrownClass && against[0] && isInstance(thrownClass, classOf(file, against[0]));
    if (kind === "value" && path === "") return against.some(isItself) || undefined;
    if (kind === "value" && path === "message") return against.some((node) => hasText(node, message)) || undefined;
    return narrows && construction && kind !== "presence" ? true : undefined;
  };
}

function isInstance(thrown: ClassInfo, tested: ClassInfo): boolean | undefined {
  const ancestry = [...ancestryOf(thrown)];
  if (ancestry.includes(tested)) return true;
  return ancestry.some(({ origin }) => origin === "unknown") ? undefined : false;
}
