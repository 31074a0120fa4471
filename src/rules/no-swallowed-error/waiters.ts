import { alwaysLeaves } from "../../analysis/code/control-flow.js";
import { parameterOwner } from "../../analysis/code/functions.js";
import { isLogCall } from "../../analysis/code/logs.js";
import { isPromiseExecutor } from "../../analysis/code/promises.js";
import { responseParameters } from "../../analysis/code/responses.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { findVariable, readsOf, variableOf } from "../../analysis/code/variables.js";
import { failureCallbackAt } from "../../analysis/flow/outer-callbacks.js";
import {
  isClauseOrBoundary,
  tryOrChainCallOf,
  type Handler,
  type HandlerSite,
} from "../../analysis/handlers/handlers.js";
import { isPerItem } from "../../analysis/swallowing/exemptions.js";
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

/** What waits for the guarded code: an HTTP client (`unanswered`), or the holder of a `new Promise` (`unsettled`). */
export interface Waiter {
  readonly kind: "unanswered" | "unsettled";
  /** The parameter that ends the wait: `res` or `resolve`. */
  readonly name: string;
}

/** `try { res.json(await load()); } catch {}`: only the guarded code responds or resolves, so a failure hangs. */
export function abandonedWaiter(handler: HandlerSite): Waiter | undefined {
  const { file } = handler;
  const place = tryOrChainCallOf(handler);
  // `for (const url of mirrors) try { resolve(await get(url)); } catch {}`: a later item may still succeed.
  if (isPerItem(place)) return undefined;
  let owner = enclosingFunction(place);
  for (let depth = 0; owner && depth < maxCallbackDepth; depth++) {
    const isExecutor = isPromiseExecutor(file, owner);
    const parameters = isExecutor ? owner.params : responseParameters(owner);
    const variables = parameters.flatMap((parameter) => variableOf(file, parameter) ?? []);
    if (variables[0]) {
      if (!answersOnlyInLastStep(handler, variables, isExecutor ? () => true : mayEndResponse)) return undefined;
      return { kind: isExecutor ? "unsettled" : "unanswered", name: variables[0].name };
    }
    const { parent } = withWrappers(owner);
    // `socket.on("data", () => { … })`: a later event may still succeed, unless this is the last, such as "end".
    const isRepeated =
      parent?.type === "CallExpression" &&
      isNameOf("repeats", calleeName(parent)) &&
      !isNameOf("lastEvent", stringValue(parent.arguments[0]));
    if (isRepeated || !isInvocation(parent)) return undefined;
    owner = enclosingFunction(owner);
  }
  return undefined;
}

const maxCallbackDepth = 8;

/** Whether the last step of the guarded code responds or settles, and nothing outside does so on the same path. */
function answersOnlyInLastStep(
  handler: HandlerSite,
  parameters: readonly Variable[],
  isAnswer: (read: Node) => boolean,
): boolean {
  const { guarded } = handler;
  const answers = parameters.flatMap((parameter) => readsOf(parameter).filter(isAnswer));
  // `try { res.json(user); await audit(); }`: only the last step counts, as a failure after the answer hangs nothing.
  const lastStep = guarded.type === "CallExpression" ? guarded.arguments[0] : lastStepOf(handler, answers);
  // `try { if (!(await isAllowed())) res.sendStatus(403); }`: a hook that only refuses leaves the answer to others.
  if (lastStep?.type === "IfStatement" && !lastStep.alternate) return false;
  const lastReads = parameters.flatMap((parameter) => readsOf(parameter).at(-1) ?? []);
  if (!lastStep || lastReads.some((read) => read.range[0] >= guarded.range[1])) return false;
  return (
    answers.some((read) => contains(lastStep, read)) &&
    answers.every((read) => contains(guarded, read) || isInOtherBranch(read, guarded))
  );
}

/** The last statement that can fail. After the answer and the last `await`, the rest is taken to be bookkeeping. */
function lastStepOf({ file, guarded }: HandlerSite, answers: readonly Node[]): Node | undefined {
  const isLogOrBareReturn = (statement: Node) =>
    statement.type === "ReturnStatement"
      ? !statement.argument
      : statement.type === "ExpressionStatement" && isLogCall(file, unwrap(statement.expression));
  const steps = statementsOf(guarded).filter((step) => !isLogOrBareReturn(step));
  const awaits = (step: Node) => nodesIn(file.sourceCode, step).some(({ type }) => type === "AwaitExpression");
  const answer = answers.findLast((read) => contains(guarded, read));
  const at = answer ? steps.findIndex((step) => contains(step, answer)) : -1;
  const lastAwait = at < 0 ? -1 : steps.findLastIndex(awaits);
  return lastAwait >= 0 && lastAwait <= at ? steps[at] : steps.at(-1);
}

const closestBranch = closest(
  (node, child) => isClauseOrBoundary(node) || (node.type === "IfStatement" && node.test !== child),
);

/** `if (!id) return res.sendStatus(400);`: whether `read` is on a path that never reaches `guarded`. */
function isInOtherBranch(read: Node, guarded: Node): boolean {
  const fork = closestBranch(read);
  if (fork?.type === "CatchClause") return alwaysLeaves(fork.body);
  if (fork?.type !== "IfStatement") return false;
  const branch = contains(fork.consequent, read) ? fork.consequent : (fork.alternate ?? fork);
  return !contains(branch, guarded) && (contains(fork, guarded) || alwaysLeaves(branch));
}

/** Whether this read of `res` or `next` may end the request: `res.status(201).json(…)`, not `res.setHeader(…)`. */
function mayEndResponse(read: Node): boolean {
  let value = withWrappers(read);
  if (value.parent?.type !== "MemberExpression") return true;
  while (value.parent?.type === "MemberExpression") {
    if (isNameOf("answers", keyName(value.parent))) return true;
    value = withWrappers(callOfCallee(value.parent) ?? value.parent);
  }
  return false;
}

/** Writes the statement that ends the wait with a failure: `reject(error)`, `next(error)` or a 500 response. */
export function failureStatementFor(handler: Handler, { kind, name }: Waiter): ((error: string) => string) | undefined {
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

/** `async (request, reply) => { … }`: Fastify answers when the route's promise resolves, so the client does not hang. */
export function answersEmpty(site: HandlerSite, waiter: { kind: string; name: string } | undefined): boolean {
  const isAsync = enclosingFunction(tryOrChainCallOf(site))?.async === true;
  return isAsync && waiter?.kind === "unanswered" && isNameOf("selfEndingResponse", waiter.name);
}
