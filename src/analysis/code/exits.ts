import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { dottedName } from "../../core/names.js";
import { statementsOf } from "../../core/syntax.js";
import { globalName, importOf } from "./imports.js";
import { hasRole } from "./roles.js";

/** `"exit"` for `process.exit`, whether `process` is the global or imported. Undefined for anything else. */
export function processMember(file: File, node: Node): string | undefined {
  const imported = importOf(file, node);
  if (imported) return imported.source === "process" ? imported.path.join(".") : undefined;
  return /^process\.(.+)/.exec(globalName(file, node) ?? "")?.[1];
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

/** Whether `node` is a call that ends the process. */
export function isProcessExit(file: File, node: Node): boolean {
  return node.type === "CallExpression" && hasRole(file, node.callee, "exit");
}
