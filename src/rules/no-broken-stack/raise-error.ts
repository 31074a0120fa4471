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

/** Turns `throw e.message` into `throw e`, if the stackless copies hold nothing that the caught error lacks. */
export function raiseOriginal(handler: Handler, raised: Node, copies: readonly Node[]): Edit[] | undefined {
  const { file } = handler;
  const name = nameCaughtError(handler, raised)?.name;
  if (!name || !copies.every((value) => addsNothing(handler, value))) return undefined;
  const values = valuesOf(handler, raised);
  if (values.some((value) => value.type === "Literal")) return undefined;
  const isWhole = values.every((value) => copies.includes(value) || isCaughtError(handler, value));
  return (isWhole ? [raised] : branchesAmong(raised, copies))?.map((node) => replaceExpression(file, node, name));
}

/** Turns `throw "Failed: " + e` into `throw new Error("Failed: " + e, { cause: e })`, and wraps plain objects too. */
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

/** `throw ok ? e.message : other`: only the copies are replaced. Replacing the left of `||` would change the choice. */
function branchesAmong(raised: Node, copies: readonly Node[]): readonly Node[] | undefined {
  const isBranch = (node: Node) => {
    const value = withWrappers(node);
    return contains(raised, node) && !(value.parent?.type === "LogicalExpression" && value.parent.left === value);
  };
  return copies.every(isBranch) ? copies : undefined;
}

/** Whether all that a copy holds comes from the caught error under the same names, as in `{ code: e.code }`. */
function addsNothing(handler: Handler, copy: Node): boolean {
  const pending = new Set([copy]);
  for (const part of pending) {
    const sources = pathOf(handler, part) ? [] : sourcesOf(handler, unwrap(part));
    if (!sources) return false;
    for (const source of sources) pending.add(source);
  }
  return true;
}

/** The expressions that `node` is built from, or undefined if it adds text or data of its own. */
function sourcesOf(handler: Handler, node: Node): readonly Node[] | undefined {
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
