import { eventOf, processListeners } from "../../analysis/code/listeners.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { callsNamed, nodesOfType } from "../../core/node-index.js";

/** Whether the file installs something that hears of every unhandled rejection, in Node or in a browser. */
export function handlesEveryRejection(file: File): boolean {
  // With no listener of its own, Node raises an unhandled rejection as an uncaught exception.
  if (["unhandledRejection", "uncaughtException"].some((event) => processListeners(file, event).length > 0))
    return true;
  if (callsNamed(file, "setUncaughtExceptionCaptureCallback").length > 0) return true;
  if (callsNamed(file, "addEventListener").some((call) => eventOf(file, call) === "unhandledrejection")) return true;
  return nodesOfType(file, "AssignmentExpression").some(({ left }) => lastName(left) === "onunhandledrejection");
}
