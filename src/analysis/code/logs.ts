import type { Node } from "../../core/ast.js";
import { calleeName, dottedName, lastName, memberChain, receiverOf } from "../../core/names.js";
import { isNameOf } from "./roles.js";

/** Whether `node` is a call that writes to a log. `loggers` adds names: `"audit"`, `"audit.write"` or `"audit.*"`. */
export function isLogCall(node: Node, loggers: readonly string[] = []): boolean {
  return node.type === "CallExpression" && isLogFunction(node.callee, loggers);
}

export function isLogFunction(callee: Node, loggers: readonly string[] = []): boolean {
  const name = loggers.length > 0 ? dottedName(callee) : undefined;
  if (name !== undefined && loggers.some((logger) => isCoveredBy(name, logger))) return true;

  const { root, keys } = memberChain(callee);
  const [method = "", owner] = [nameOfRoot(root), ...keys].reverse();
  if (owner === undefined) return root.type === "Identifier" && isNameOf("logFunction", method);
  if (isNameOf("logStream", owner)) return method === "write";
  if (owner === "this") return isNameOf("logFunction", method);
  if (isNameOf("dedicatedLogger", owner)) return !isNameOf("loggerChore", method);
  return isNameOf("logLevel", method) && isNameOf("logger", owner);
}

function nameOfRoot(root: Node): string | undefined {
  if (root.type !== "CallExpression") return root.type === "Identifier" ? root.name : "this";
  const parent = calleeName(root) === "child" ? receiverOf(root) : undefined;
  return lastName(parent ?? root.callee);
}

function isCoveredBy(name: string, logger: string): boolean {
  const stem = logger.replace(/\.\*$/, "");
  return [name, name.replace(/^this\./, "")].some((written) => written === stem || written.startsWith(`${stem}.`));
}
