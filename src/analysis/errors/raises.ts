import type { Ast, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { callsNamed, invocationsNamed } from "../../core/node-index.js";
import { callOfCallee, isFunction, unwrap } from "../../core/syntax.js";
import { globalName } from "../code/imports.js";
import { isAwaited, isReturned } from "../code/values.js";
import { bindingsOf, readsOf, writesTo } from "../code/variables.js";

/** A place where code throws a value or rejects a promise with it. */
export interface Raise {
  /** `throw x`; a returned or awaited `Promise.reject(x)`; or a call of a promise's own reject function. */
  readonly kind: "throw" | "rejection" | "reject";
  readonly node: Ast.ThrowStatement | Ast.CallExpression;
  /** What is raised, as written. `originsOf` says what it may hold. */
  readonly value: Node;
}

export const raisesIn = cached((file: File): readonly Raise[] => [
  ...file.throws.map((node): Raise => ({ kind: "throw", node, value: node.argument })),
  ...asRaises("rejection", raisedRejections(file)),
  ...asRaises("reject", rejectCalls(file)),
]);

/** The calls that reject with no argument: `reject()` and `Promise.reject()`. */
export function emptyRejectionsIn(file: File): Ast.CallExpression[] {
  return [...raisedRejections(file), ...rejectCalls(file)].filter((call) => call.arguments.length === 0);
}

function asRaises(kind: Raise["kind"], calls: Ast.CallExpression[]): Raise[] {
  return calls.flatMap((node) => (node.arguments[0] ? { kind, node, value: node.arguments[0] } : []));
}

function raisedRejections(file: File): Ast.CallExpression[] {
  return callsNamed(file, "reject").filter(
    (call) => (isAwaited(call) || isReturned(call)) && globalName(file, call.callee) === "Promise.reject",
  );
}

/** The calls of the `reject` that an executor is given, or that `Promise.withResolvers()` returns. */
const rejectCalls = cached((file: File): Ast.CallExpression[] => {
  const ofExecutors = invocationsNamed(file, "Promise").flatMap(({ callee, arguments: [argument] }) => {
    const executor = argument && unwrap(argument);
    const parameter = isFunction(executor) ? executor.params[1] : undefined;
    return parameter?.type === "Identifier" && globalName(file, callee) === "Promise"
      ? bindingsOf(file, parameter)
      : [];
  });
  const ofResolvers = callsNamed(file, "withResolvers").flatMap(({ callee, parent }) =>
    parent.type === "VariableDeclarator" && globalName(file, callee) === "Promise.withResolvers"
      ? bindingsOf(file, parent.id).filter(({ path }) => path.join() === "reject")
      : [],
  );
  return [...ofExecutors, ...ofResolvers]
    .filter(({ variable }) => writesTo(variable).every((write) => write.init))
    .flatMap(({ variable }) => readsOf(variable))
    .flatMap((read) => callOfCallee(read) ?? []);
});

const raisesByNode = cached((file: File) => new Map<Node, Raise>(raisesIn(file).map((raise) => [raise.node, raise])));

/** The raise that a `throw` statement or a call is, if it is one. */
export function raiseAt(file: File, node: Node): Raise | undefined {
  return node.type === "ThrowStatement" || node.type === "CallExpression" ? raisesByNode(file).get(node) : undefined;
}

/** Each `Promise.reject(x)` that is not returned or awaited, as when its promise is stored, passed on or chained. */
export const heldRejectionsIn = cached((file: File): Raise[] => {
  const isHeld = (call: Ast.CallExpression) =>
    globalName(file, call.callee) === "Promise.reject" && !raiseAt(file, call);
  return asRaises("rejection", callsNamed(file, "reject").filter(isHeld));
});
