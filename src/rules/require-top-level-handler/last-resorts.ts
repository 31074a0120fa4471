import { eventOf, processListeners } from "../../analysis/code/listeners.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { nodesIn } from "../../core/syntax.js";
import { callsNamed } from "../../core/watches.js";

const capturesIn = callsNamed("setUncaughtExceptionCaptureCallback");
const eventListenersIn = callsNamed("addEventListener");

/** Whether the file installs something that hears of every unhandled rejection, in Node or in a browser. */
export function handlesEveryRejection(file: File): boolean {
  // With no listener of its own, Node raises an unhandled rejection as an uncaught exception.
  if (["unhandledRejection", "uncaughtException"].some((event) => processListeners(file, event).length > 0))
    return true;
  if (capturesIn(file).length > 0) return true;
  if (eventListenersIn(file).some((call) => eventOf(file, call) === "unhandledrejection")) return true;
  const { sourceCode } = file;
  const setsProperty = (node: Node) =>
    node.type === "AssignmentExpression" && lastName(node.left) === "onunhandledrejection";
  return (
    sourceCode.text.includes("onunhandledrejection") &&
    nodesIn(sourceCode, sourceCode.ast, () => false).some(setsProperty)
  );
}
