import { alwaysLeaves } from "../../analysis/code/control-flow.js";
import { isLogCall } from "../../analysis/code/logs.js";
import { loggedPartsOf } from "../../analysis/code/text.js";
import { originsOf } from "../../analysis/code/values.js";
import { pathOf } from "../../analysis/handlers/caught-error.js";
import { placeOfHandler, type Handler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { closestStatement, enclosingFunction, nodesIn, unwrap } from "../../core/syntax.js";
import { isPerItem } from "./propagation.js";

/** Whether the guarded code is all that its function is for: beside it are only declarations, early guards and logs. */
export function isWholeJob(handler: Handler): boolean {
  const place = placeOfHandler(handler);
  const owner = enclosingFunction(place);
  if (!owner || isPerItem(place)) return false;
  if (owner.body.type !== "BlockStatement") return true;
  const job = onlyJobIn(handler.file, owner.body);
  return job !== undefined && job === (handler.kind === "clause" ? place : closestStatement(place));
}

const onlyJobIn = cachedInFile((file: File, { body }: Ast.BlockStatement): Node | undefined => {
  const isLog = (node: Node) =>
    node.type === "ExpressionStatement" &&
    (isLogCall(file, unwrap(node.expression)) || node.expression.type === "Literal");
  const steps = body.filter((statement) => !statement.type.endsWith("Declaration") && !isLog(statement));
  const isGuard = (node: Node) => node.type === "IfStatement" && !node.alternate && alwaysLeaves(node.consequent);
  return steps.slice(0, -1).every(isGuard) ? steps.at(-1) : undefined;
});

/** Whether the handler's logs hold the error or a property of it, and no word of what failed. */
export function logsBareError(handler: Handler, loggers: readonly string[]): boolean {
  const { file, body } = handler;
  const isLog = (node: Node) => isLogCall(file, node, loggers);
  const values = nodesIn(file.sourceCode, body, isLog).flatMap((node): Node[] =>
    node.type === "CallExpression" && isLog(node) ? node.arguments : [],
  );
  const isBare = (part: string | Node) =>
    typeof part === "string"
      ? !part.trim()
      : originsOf(file, part).values.every((value) => (pathOf(handler, value)?.length ?? 2) <= 1);
  return values.length > 0 && loggedPartsOf(file, values).every(isBare);
}
