import type { Node } from "../../core/ast.js";
import { calleeName, calleeObject, lastName } from "../../core/names.js";
import { contains, isCall, isInvocation, nodesIn, statementsOf } from "../../core/syntax.js";
import { isWork } from "../code/effects.js";
import { parameterOwner } from "../code/functions.js";
import { isNameOf } from "../code/roles.js";
import { withoutAwait } from "../code/values.js";
import { variableOf } from "../code/variables.js";
import type { ClauseHandler, HandlerSite } from "../handlers/handlers.js";
import { hasDefaultOrIsChecked, isFollowedByCode } from "./exemptions.js";

/** Whether the guarded code of an empty handler plainly may fail, so that a comment would add nothing. */
export function isBestEffort(site: HandlerSite): boolean {
  return onlyDiscards(site) || (site.kind === "clause" && (triesForResult(site) || refinesDefaults(site)));
}

/** `await file.close().catch(() => {})`, or `try { if (lock) lock.release(); } catch {}`. */
function onlyDiscards({ guarded }: HandlerSite): boolean {
  let step: Node | undefined = guarded;
  while (step?.type === "BlockStatement" || step?.type === "IfStatement") {
    if (step.type === "IfStatement") step = step.alternate ? undefined : step.consequent;
    else step = step.body.length === 1 ? step.body[0] : undefined;
  }
  const call = step && withoutAwait(step.type === "ExpressionStatement" ? step.expression : step);
  return call?.type === "CallExpression" && isNameOf("discards", calleeName(call));
}

/** `try { return readCache(); } catch {} return compute();`: the fallback might as well stand in the `catch`. */
function triesForResult({ statement }: ClauseHandler): boolean {
  const onlyReturns = (step: Node): boolean => {
    if (step.type === "ReturnStatement") return step.argument !== null;
    if (step.type === "IfStatement") return !step.alternate && onlyReturns(step.consequent);
    const last = step.type === "BlockStatement" ? step.body.at(-1) : undefined;
    const isLeading = (other: Node) => other.type === "VariableDeclaration" || onlyReturns(other);
    return last !== undefined && onlyReturns(last) && statementsOf(step).slice(0, -1).every(isLeading);
  };
  return onlyReturns(statement.block) && isFollowedByCode(statement);
}

/** `let theme = "light"; try { theme = JSON.parse(localStorage.getItem("theme")); } catch {}`. */
function refinesDefaults(handler: ClauseHandler): boolean {
  const nodes = nodesIn(handler.file.sourceCode, handler.guarded);
  const isProbe = (node: Node) =>
    isInvocation(node) &&
    (isNameOf("parses", calleeName(node)) ||
      isNameOf("webStorage", lastName((isCall(node) && calleeObject(node)) || node)));
  const isHarmless = (node: Node) => {
    if (node.type === "AssignmentExpression") return hasDefault(handler, node.left);
    if (node.type === "ReturnStatement") return isFollowedByCode(handler.statement);
    return isProbe(node) || (!isWork(node) && node.type !== "ThrowStatement");
  };
  return nodes.some(isProbe) && nodes.every(isHarmless);
}

/** A parameter keeps the value that it was given. */
function hasDefault(handler: ClauseHandler, target: Node): boolean {
  const variable = variableOf(handler.file, target);
  const definition = variable?.defs[0]?.node;
  if (parameterOwner(variable) || (definition && contains(handler.guarded, definition))) return true;
  return hasDefaultOrIsChecked(handler, target);
}
