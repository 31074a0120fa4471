import { calledFunction } from "../../analysis/code/functions.js";
import { globalName } from "../../analysis/code/imports.js";
import { constantAt } from "../../analysis/code/numbers.js";
import { callsWithRole, hasRole } from "../../analysis/code/roles.js";
import { readsOf, readsOfConstant, resolve, variableOf, writesTo } from "../../analysis/code/variables.js";
import type { Ast, FunctionNode, Node, Variable } from "../../core/ast.js";
import { cached, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, declaredName } from "../../core/names.js";
import { callsNamed, invocationsNamed } from "../../core/node-index.js";
import { hasSpread, isFunction, realParameters, withWrappers } from "../../core/syntax.js";

export const timersIn = (file: File) => callsWithRole(file, "timer", "promiseTimer", "abortTimer");
export const clockReadsIn = (file: File) => invocationsNamed(file, "now", "getTime", "Date");
export const timerDelaysIn = (file: File) => delaysOf(file, callsWithRole(file, "timer", "promiseTimer"));
export const abortDelaysIn = (file: File) => delaysOf(file, callsWithRole(file, "abortTimer"));

/** The delay of each timer, and the `ms` of each `sleep(ms)` whose function passes it to a timer unchanged. */
function delaysOf(file: File, timers: readonly Ast.CallExpression[]): Node[] {
  const delays = timers.flatMap((call) => call.arguments[hasRole(file, call.callee, "timer") ? 1 : 0] ?? []);
  const parameters = delays.flatMap((delay) => parameterAt(file, delay) ?? []);
  const passed = groupBy(parameters, ({ owner }) => owner);
  const names = new Set([...passed.keys()].map(declaredName));
  const calls = names.size > 0 ? file.calls.filter((call) => names.has(calleeName(call))) : [];
  const given = calls.flatMap((call) => {
    const owner = hasSpread(call.arguments) ? undefined : calledFunction(file, call);
    return (owner && passed.get(owner))?.flatMap(({ index }) => call.arguments[index] ?? []) ?? [];
  });
  return [...new Set([...delays, ...given])];
}

function parameterAt(file: File, node: Node): { owner: FunctionNode; index: number } | undefined {
  const variable = variableOf(file, node);
  const definition = variable?.defs[0];
  if (!variable || definition?.type !== "Parameter" || !isFunction(definition.node)) return undefined;
  if (mayBeClamped(variable)) return undefined;
  const index = realParameters(definition.node).findIndex(
    (parameter) => (parameter.type === "AssignmentPattern" ? parameter.left : parameter) === definition.name,
  );
  return index < 0 ? undefined : { owner: definition.node, index };
}

/** `ms = Math.min(ms, max)` or `if (ms > max)`: the function may deal with long delays itself. */
const mayBeClamped = cached(
  (parameter: Variable) =>
    writesTo(parameter).some((write) => !write.init) ||
    readsOf(parameter).some(({ parent }) => parent?.type === "BinaryExpression" && /^[<>]=?$/.test(parent.operator)),
);

/** Every expression that is the current time in milliseconds, give or take a constant. */
export function timestampsIn(file: File): ReadonlySet<Node> {
  const isNow = (node: Node | undefined) => {
    const date = node && resolve(file, node);
    return date?.type === "NewExpression" && date.arguments.length === 0 && globalName(file, date.callee) === "Date";
  };
  const found = new Set<Node>(
    callsNamed(file, "now", "getTime").filter(
      (call) => globalName(file, call.callee) === "Date.now" || isNow(calleeObject(call)),
    ),
  );
  for (const node of invocationsNamed(file, "Date")) {
    if (node.parent.type === "UnaryExpression" && node.parent.operator === "+" && isNow(node)) found.add(node.parent);
  }
  for (const timestamp of found) {
    const node = withWrappers(timestamp);
    const { parent } = node;
    for (const read of readsOfConstant(file, timestamp)) found.add(read);
    if (parent?.type === "BinaryExpression" && (parent.operator === "+" || parent.operator === "-")) {
      if (constantAt(file, parent.left === node ? parent.right : parent.left)) found.add(parent);
    }
  }
  return found;
}
