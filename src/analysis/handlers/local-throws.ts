import { cached, inherited } from "../cache.js";
import { ancestryOf, classOf, errorConstruction, type ClassInfo } from "../classes/classes.js";
import type { Ast, Node } from "../code/ast.js";
import { calleeName, dottedName, stringValue } from "../code/names.js";
import { enclosingFunction, unwrap, withWrappers } from "../code/syntax.js";
import { resolve, variableOf } from "../code/variables.js";
import type { File } from "../file.js";
import { nextLink } from "../promises/chains.js";
import { carriesCaughtError } from "./caught-error.js";
import { testsIn, type Assumption } from "./conditions.js";
import { enclosingHandler, guardingHandler, handlerAt, rejectionArgument, type Handler } from "./handlers.js";
import { alwaysRecovers } from "./recovery.js";

/** Past this many tests a handler is followed once for all throws, which keeps many of both linear. */
const mostTests = 32;

/** The handler around a `throw`, or further down its promise chain, that takes what is thrown and is sure to keep it. */
export function handlerThatKeeps(file: File, statement: Ast.ThrowStatement): Handler | undefined {
  const handler = catchingHandler(file, statement);
  if (!handler) return undefined;
  // An inner handler that rethrows is passing on a real failure.
  const inner = enclosingHandler(file, statement);
  if (inner && carriesCaughtError(inner, statement.argument)) return undefined;

  const tests = testsIn(handler).length > mostTests ? [] : testsIn(handler);
  const answers = tests.map(thrownValue(file, statement.argument));
  const verdicts = verdictsByAnswers(handler);
  const isKept = verdicts.get(answers.join()) ?? alwaysRecovers(handler, (test) => answers[tests.indexOf(test)]);
  verdicts.set(answers.join(), isKept);
  return isKept ? handler : undefined;
}

const verdictsByAnswers = cached<Handler, Map<string, boolean>>(() => new Map());

/** Looks out of `forEach` callbacks too, where a `throw` is the usual stand-in for `break`. */
function catchingHandler(file: File, start: Node): Handler | undefined {
  for (let node = start; ;) {
    const clause = guardingHandler(file, node);
    const callback = clause ? undefined : enclosingFunction(node);
    const call = callback && !callback.generator ? withWrappers(callback).parent : undefined;
    if (call?.type !== "CallExpression") return clause;
    const link = calleeName(call) === "then" ? nextLink(call) : undefined;
    if (link) return handlerAt(file, firstRejectionArgument(link));
    if (calleeName(call) !== "forEach" || callback?.async) return undefined;
    node = call;
  }
}

/** What a rejection meets first, from this link of a chain on. */
const firstRejectionArgument = inherited<Ast.CallExpression, Node | undefined>(nextLink, (link, later) => {
  const argument = rejectionArgument(link);
  if (argument) return unwrap(argument);
  return calleeName(link) === "catch" ? undefined : later;
});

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
