import { cached, inherited } from "../cache.js";
import type { Ast, FunctionNode, Node } from "../code/ast.js";
import { processMember } from "../code/exits.js";
import { calledFunction } from "../code/functions.js";
import { calleeName, lastName, receiverOf, stringValue } from "../code/names.js";
import { isBoundary, isLoop, nodesIn, unwrap } from "../code/syntax.js";
import { resolve } from "../code/variables.js";
import type { File } from "../file.js";
import { effectOf } from "../handlers/effects.js";
import { callsNamed } from "../node-index.js";

const adders = ["on", "once", "addListener", "prependListener", "prependOnceListener"];
const additionsIn = callsNamed(...adders);
const removalsIn = callsNamed("off", "removeListener");
const capturesIn = callsNamed("setUncaughtExceptionCaptureCallback");
const eventListenersIn = callsNamed("addEventListener");

/** The calls that add a listener for `event` to the process. */
export function processListeners(file: File, event: string): Ast.CallExpression[] {
  return additionsIn(file).filter((call) => isAbout(file, call, event) && isOnProcess(file, call));
}

/** The functions that the file takes off the process again, as written. */
export function removedListeners(file: File, event: string): Node[] {
  return removalsIn(file).flatMap((call) =>
    isAbout(file, call, event) && isOnProcess(file, call) ? (call.arguments[1] ?? []) : [],
  );
}

function isAbout(file: File, { arguments: [event] }: Ast.CallExpression, name: string): boolean {
  return event !== undefined && stringValue(resolve(file, event)) === name;
}

function isOnProcess(file: File, call: Ast.CallExpression): boolean {
  const { callee } = firstOfChain(call);
  return processMember(file, callee) === lastName(callee);
}

/** Adding a listener returns the emitter, so that calls can be chained. */
const firstOfChain = inherited<Ast.CallExpression, Ast.CallExpression>(
  (call) => {
    const receiver = receiverOf(call);
    return receiver?.type === "CallExpression" && adders.includes(calleeName(receiver) ?? "") ? receiver : undefined;
  },
  (call, first) => first ?? call,
);

/** Whether the file installs something that hears of every unhandled rejection, in Node or in a browser. */
export function handlesEveryRejection(file: File): boolean {
  // With no listener of its own, Node raises an unhandled rejection as an uncaught exception.
  if (["unhandledRejection", "uncaughtException"].some((event) => processListeners(file, event).length > 0))
    return true;
  if (capturesIn(file).length > 0) return true;
  if (eventListenersIn(file).some((call) => isAbout(file, call, "unhandledrejection"))) return true;
  const { sourceCode } = file;
  const setsProperty = (node: Node) =>
    node.type === "AssignmentExpression" && lastName(node.left) === "onunhandledrejection";
  return (
    sourceCode.text.includes("onunhandledrejection") &&
    nodesIn(sourceCode, sourceCode.ast, () => false).some(setsProperty)
  );
}

/** Helpers are followed this deep, which also ends recursion. */
const deepestHelper = 3;

const verdicts = cached<FunctionNode, Map<number, boolean>>(() => new Map());

/** Whether running a function does nothing but log, itself or through functions of this file. */
export function atMostLogs(file: File, listener: FunctionNode, depth = 0): boolean {
  const known = verdicts(listener);
  const isIdle = (node: Node): boolean => {
    // A function given to a logger may run once the log is written, and exit.
    if (node.type === "ThrowStatement" || isLoop(node) || isBoundary(node)) return false;
    const step = node === listener.body && node.type !== "BlockStatement" ? unwrap(node) : stepOf(node);
    if (!step) return true;
    const call = step.type === "AwaitExpression" ? unwrap(step.argument) : step;
    const helper = call.type === "CallExpression" ? calledFunction(file, call) : undefined;
    if (helper) return depth < deepestHelper && atMostLogs(file, helper, depth + 1);
    return effectOf(file, step) !== "work";
  };
  if (!known.has(depth)) known.set(depth, nodesIn(file.sourceCode, listener.body).every(isIdle));
  return known.get(depth) === true;
}

/** The expression that a statement or declarator evaluates. */
function stepOf(node: Node): Node | undefined {
  if (node.type === "ExpressionStatement") return unwrap(node.expression);
  if (node.type === "VariableDeclarator") return node.init ?? undefined;
  if (node.type === "ReturnStatement") return node.argument ?? undefined;
  if (node.type === "SwitchStatement") return node.discriminant;
  return node.type === "IfStatement" ? node.test : undefined;
}
