import { cached } from "../cache.js";
import type { File } from "../file.js";
import type { Node } from "./ast.js";
import { calleeName, dottedName } from "./names.js";
import { statementsOf } from "./syntax.js";
import { globalName, importOf } from "./variables.js";

/** `"exit"` for `process.exit`, whether `process` is the global or imported. Undefined for anything else. */
export function processMember(file: File, node: Node): string | undefined {
  const imported = importOf(file, node);
  if (imported) return imported.source === "process" ? imported.path.join(".") : undefined;
  return /^process\.(.+)/.exec(globalName(file, node) ?? "")?.[1];
}

/** Whether `node` is a call that ends the process. */
export function isProcessExit(file: File, node: Node): boolean {
  if (node.type !== "CallExpression" || !/^(?:exit|abort)$/.test(calleeName(node) ?? "")) return false;
  return (
    processMember(file, node.callee) !== undefined || /^(?:Deno|Bun)\.exit$/.test(globalName(file, node.callee) ?? "")
  );
}

/** Whether control is sure not to reach the statement after this one. Unsure is no. */
export const alwaysLeaves = cached((statement: Node): boolean => {
  let rest: Node | null = statement;
  for (; rest?.type === "IfStatement"; rest = rest.alternate) if (!alwaysLeaves(rest.consequent)) return false;
  if (rest?.type === "BlockStatement") return statementsOf(rest).some(alwaysLeaves);
  if (rest?.type === "TryStatement")
    return alwaysLeaves(rest.block) && (!rest.handler || alwaysLeaves(rest.handler.body));
  if (rest?.type === "ExpressionStatement")
    return rest.expression.type === "CallExpression" && dottedName(rest.expression.callee) === "process.exit";
  return /^(?:Return|Throw|Break|Continue)Statement$/.test(rest?.type ?? "");
});
