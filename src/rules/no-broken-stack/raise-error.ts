import { globalName } from "../../analysis/code/imports.js";
import { isText, textPartsOf } from "../../analysis/code/text.js";
import { originsOf } from "../../analysis/code/values.js";
import { isCaughtError, pathOf } from "../../analysis/handlers/caught-error.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import { calleeName, keyName, stringValue } from "../../core/names.js";
import { contains, unwrap, withWrappers } from "../../core/syntax.js";
import { nameCaughtError } from "../../fixes/bindings.js";
import { replaceExpression, type Edit } from "../../fixes/edits.js";
import { errorFromData, errorFromText } from "../../fixes/new-errors.js";

/** Raises the caught error in place of stand-ins that say nothing more than it does. */
export function raiseOriginal(handler: Handler, raised: Node, copies: readonly Node[]): Edit[] | undefined {
  const { file } = handler;
  const name = nameCaughtError(handler, raised)?.name;
  if (!name || !copies.every((value) => addsNothing(handler, value))) return undefined;
  const values = valuesOf(handler, raised);
  if (values.some((value) => value.type === "Literal")) return undefined;
  const isWhole = values.every((value) => copies.includes(value) || isCaughtError(handler, value));
  return (isWhole ? [raised] : branchesAmong(raised, copies))?.map((node) => replaceExpression(file, node, name));
}

/** Puts the text or data of stand-ins into a new error, whose cause is the caught one. */
export function raiseWithContext(handler: Handler, raised: Node, copies: readonly Node[]): Edit[] | undefined {
  const { file } = handler;
  const isString = (value: Node) => stringValue(value) !== undefined || (copies.includes(value) && !isData(value));
  const values = valuesOf(handler, raised);
  if (values.every(isString)) return errorFromText(file, raised);
  if (values.length === 1) return errorFromData(handler, raised);
  const edits = branchesAmong(raised, copies)?.map((branch) =>
    isData(branch) ? errorFromData(handler, branch) : errorFromText(file, branch),
  );
  return edits?.every((edit) => edit !== undefined) ? edits.flat() : undefined;
}

function valuesOf(handler: Handler, node: Node): readonly Node[] {
  return pathOf(handler, node) ? [unwrap(node)] : originsOf(handler.file, node).values;
}

function isData(copy: Node): boolean {
  if (copy.type === "CallExpression") return /^(?:assign|parse)$/.test(calleeName(copy) ?? "");
  return copy.type === "ObjectExpression";
}

/** Of a choice between stand-ins and something else, only the stand-ins go, and only if the choice stays the same. */
function branchesAmong(raised: Node, copies: readonly Node[]): readonly Node[] | undefined {
  const isBranch = (node: Node) => {
    const value = withWrappers(node);
    return contains(raised, node) && !(value.parent?.type === "LogicalExpression" && value.parent.left === value);
  };
  return copies.every(isBranch) ? copies : undefined;
}

/** Whether all that a stand-in holds comes from the caught error, under the same names. */
function addsNothing(handler: Handler, copy: Node): boolean {
  const pending = new Set([copy]);
  for (const part of pending) {
    const sources = pathOf(handler, part) ? [] : ingredientsOf(handler, unwrap(part));
    if (!sources) return false;
    for (const source of sources) pending.add(source);
  }
  return true;
}

/** What `node` is made from, or undefined if it brings something of its own. */
function ingredientsOf(handler: Handler, node: Node): readonly Node[] | undefined {
  if (isText(handler.file, node)) {
    const parts = textPartsOf(handler.file, node).filter((part) => typeof part !== "string" || part.trim() !== "");
    return parts.every((part) => typeof part !== "string") ? parts : undefined;
  }
  switch (node.type) {
    case "ObjectExpression":
      return node.properties;
    case "SpreadElement":
      return [node.argument];
    case "Property":
      return pathOf(handler, node.value)?.join() === (keyName(node) ?? null) ? [] : undefined;
    case "CallExpression": {
      const name = globalName(handler.file, node.callee) ?? "";
      if (name === "Object.assign") return node.arguments;
      return name.startsWith("JSON.") ? node.arguments.slice(0, 1) : undefined;
    }
    default: {
      const { values } = originsOf(handler.file, node);
      return values.length === 0 || values.includes(node) ? undefined : values;
    }
  }
}
