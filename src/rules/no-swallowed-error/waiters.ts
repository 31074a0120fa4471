import { alwaysLeaves } from "../../analysis/code/control-flow.js";
import { parameterOwner } from "../../analysis/code/functions.js";
import { isLogCall } from "../../analysis/code/logs.js";
import { isPromiseExecutor } from "../../analysis/code/promises.js";
import { responseParameters } from "../../analysis/code/responses.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { findVariable, readsOf, variableOf } from "../../analysis/code/variables.js";
import { failureCallbackAt } from "../../analysis/flow/outer-callbacks.js";
import { isClauseOrBoundary, placeOfHandler, type Handler } from "../../analysis/handlers/handlers.js";
import type { Node, Variable } from "../../core/ast.js";
import { calleeName, keyName, stringValue } from "../../core/names.js";
import {
  callOfCallee,
  closest,
  contains,
  enclosingFunction,
  isInvocation,
  nodesIn,
  statementsOf,
  unwrap,
  withWrappers,
} from "../../core/syntax.js";
import { isPerItem } from "./propagation.js";

/** Someone who waits for the guarded code: a client, through a response, or whoever holds a promise. */
export interface Waiter {
  readonly kind: "unanswered" | "unsettled";
  /** The parameter that it is told through: the response, or `resolve`. */
  readonly name: string;
}

/** Who is left waiting after a failure, because only the guarded code would have told them. */
export function abandonedWaiter(handler: Handler): Waiter | undefined {
  const { file } = handler;
  const place = placeOfHandler(handler);
  // Another item or event may still bring the answer.
  if (isPerItem(place)) return undefined;
  for (
    let owner = enclosingFunction(place), depth = 0;
    owner && depth < deepestCallback;
    owner = enclosingFunction(owner), depth++
  ) {
    const isPromised = isPromiseExecutor(file, owner);
    const outlets = isPromised ? owner.params : responseParameters(owner);
    const variables = outlets.flatMap((outlet) => variableOf(file, outlet) ?? []);
    const [main] = variables;
    if (main) {
      const isAbandoned = isToldOnlyAtEnd(handler, variables, isPromised ? () => true : isAnswering);
      return isAbandoned ? { kind: isPromised ? "unsettled" : "unanswered", name: main.name } : undefined;
    }
    const { parent } = withWrappers(owner);
    const isRepeated =
      parent?.type === "CallExpression" &&
      isNameOf("repeats", calleeName(parent)) &&
      !isNameOf("lastEvent", stringValue(parent.arguments[0]));
    if (isRepeated || !isInvocation(parent)) return undefined;
  }
  return undefined;
}

const deepestCallback = 8;

function isToldOnlyAtEnd(handler: Handler, outlets: readonly Variable[], tells: (read: Node) => boolean): boolean {
  const { guarded } = handler;
  const answers = outlets.flatMap((outlet) => readsOf(outlet).filter(tells));
  // Work that fails after the answer has gone keeps nobody waiting.
  const lastStep = guarded.type === "CallExpression" ? guarded.arguments[0] : lastStepOf(handler, answers);
  // A hook that answers only to refuse is followed by other code that answers.
  if (lastStep?.type === "IfStatement" && !lastStep.alternate) return false;
  const lastReads = outlets.flatMap((outlet) => readsOf(outlet).at(-1) ?? []);
  if (!lastStep || lastReads.some((read) => read.range[0] >= guarded.range[1])) return false;
  return (
    answers.some((read) => contains(lastStep, read)) &&
    answers.every((read) => contains(guarded, read) || isInOtherBranch(read, guarded))
  );
}

/** The step that ends the guarded work. Once all is awaited and the answer given, the rest is only book-keeping. */
function lastStepOf({ file, guarded }: Handler, answers: readonly Node[]): Node | undefined {
  const isIdle = (statement: Node) =>
    statement.type === "ReturnStatement"
      ? !statement.argument
      : statement.type === "ExpressionStatement" && isLogCall(file, unwrap(statement.expression));
  const steps = statementsOf(guarded).filter((step) => !isIdle(step));
  const awaits = (step: Node) => nodesIn(file.sourceCode, step).some(({ type }) => type === "AwaitExpression");
  const answer = answers.findLast((read) => contains(guarded, read));
  const at = answer ? steps.findIndex((step) => contains(step, answer)) : -1;
  const lastAwait = at < 0 ? -1 : steps.findLastIndex(awaits);
  return lastAwait >= 0 && lastAwait <= at ? steps[at] : steps.at(-1);
}

const closestBranch = closest(
  (node, child) => isClauseOrBoundary(node) || (node.type === "IfStatement" && node.test !== child),
);

/** Whether `read` is on a path that never gets to `guarded`, as in an early guard. */
function isInOtherBranch(read: Node, guarded: Node): boolean {
  const fork = closestBranch(read);
  if (fork?.type === "CatchClause") return alwaysLeaves(fork.body);
  if (fork?.type !== "IfStatement") return false;
  const branch = contains(fork.consequent, read) ? fork.consequent : (fork.alternate ?? fork);
  return !contains(branch, guarded) && (contains(fork, guarded) || alwaysLeaves(branch));
}

/** Whether this use of the response or of `next` may end the request: not `res.setHeader(…)`, but `res.status(201).json(…)`. */
function isAnswering(read: Node): boolean {
  let value = withWrappers(read);
  if (value.parent?.type !== "MemberExpression") return true;
  while (value.parent?.type === "MemberExpression") {
    if (isNameOf("answers", keyName(value.parent))) return true;
    value = withWrappers(callOfCallee(value.parent) ?? value.parent);
  }
  return false;
}

/** The statement that tells the waiter of the error of this name, if the code shows a way to. */
export function failureNotice(handler: Handler, { kind, name }: Waiter): ((error: string) => string) | undefined {
  const { file, body } = handler;
  const callback = failureCallbackAt(file, body);
  if (callback) return (error) => `${callback}(${error})`;
  const response = kind === "unanswered" ? findVariable(file, body, name) : undefined;
  if (!response || !parameterOwner(response)) return undefined;
  const methods = readsOf(response).map(({ parent }) => parent && keyName(parent));
  // Node's own response has no `status`. Express's and Fastify's both do.
  const isPlain = methods.every((method) => method === undefined || isNameOf("plainResponseMember", method));
  return () => (isPlain ? `${name}.writeHead(500).end()` : `${name}.status(500).send()`);
}
