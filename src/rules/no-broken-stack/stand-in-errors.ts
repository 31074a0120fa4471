import { globalName } from "../../analysis/code/imports.js";
import { originsOf } from "../../analysis/code/values.js";
import { isCaughtError, pathOf } from "../../analysis/handlers/caught-error.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import { calleeName, keyName, receiverOf, stringValue } from "../../core/names.js";
import { contains, unwrap, withWrappers } from "../../core/syntax.js";
import { nameCaughtError } from "../../fixes/bindings.js";
import { replaceExpression, type Edit } from "../../fixes/edits.js";
import { errorFromData, errorFromText } from "../../fixes/new-errors.js";

/** Raises the caught error in place of stand-ins that say nothing more than it does. */
export function raiseOriginal(handler: Handler, raised: Node, standIns: readonly Node[]): Edit[] | undefined {
  const { file } = handler;
  const name = nameCaughtError(handler, raised)?.name;
  if (!name || !standIns.every((value) => addsNothing(handler, value))) return undefined;
  const values = valuesOf(handler, raised);
  if (values.some((value) => value.type === "Literal")) return undefined;
  const isWhole = values.every((value) => standIns.includes(value) || isCaughtError(handler, value));
  return (isWhole ? [raised] : armsAmong(raised, standIns))?.map((node) => replaceExpression(file, node, name));
}

/** Puts the text or data of stand-ins into a new error, whose cause is the caught one. */
export function raiseWithContext(handler: Handler, raised: Node, standIns: readonly Node[]): Edit[] | undefined {
  const { file } = handler;
  const isText = (value: Node) => stringValue(value) !== undefined || (standIns.includes(value) && !isData(value));
  const values = valuesOf(handler, raised);
  if (values.every(isText)) return errorFromText(file, raised);
  if (values.length === 1) return errorFromData(handler, raised);
  const edits = armsAmong(raised, standIns)?.map((arm) =>
    isData(arm) ? errorFromData(handler, arm) : errorFromText(file, arm),
  );
  return edits?.every((edit) => edit !== undefined) ? edits.flat() : undefined;
}

function valuesOf(handler: Handler, node: Node): readonly Node[] {
  return pathOf(handler, node) ? [unwrap(node)] : originsOf(handler.file, node).values;
}

function isData(standIn: Node): boolean {
  if (standIn.type === "CallExpression") return /^(?:assign|parse)$/.test(calleeName(standIn) ?? "");
  return standIn.type === "ObjectExpression";
}

/** Of a choice between stand-ins and something else, only the stand-ins go, and only if the choice stays the same. */
function armsAmong(raised: Node, standIns: readonly Node[]): readonly Node[] | undefined {
  const isArm = (node: Node) => {
    const value = withWrappers(node);
    return contains(raised, node) && !(value.parent?.type === "LogicalExpression" && value.parent.left === value);
  };
  return standIns.every(isArm) ? standIns : undefined;
}

/** Whether all that a stand-in holds comes from the caught error, under the same names. */
function addsNothing(handler: Handler, standIn: Node): boolean {
  const pending = new Set([standIn]);
  for (const part of pending) {
    const sources = pathOf(handler, part) ? [] : sourcesOf(handler, unwrap(part));
    if (!sources) return false;
    for (const source of sources) pending.add(source);
  }
  return true;
}

/** What `node` is made from, or undefined if it brings something of its own. */
function sourcesOf(handler: Handler, node: Node): readonly Node[] | undefined {
  switch (node.type) {
    case "TemplateLiteral":
      return node.quasis.every(({ value }) => value.raw.trim() === "") ? node.expressions : undefined;
    case "Literal":
      return node.value === "" ? [] : undefined;
    case "BinaryExpression":
      return [node.left, node.right];
    case "ObjectExpression":
      return node.properties;
    case "SpreadElement":
      return [node.argument];
    case "Property":
      return pathOf(handler, node.value)?.join() === (keyName(node) ?? null) ? [] : undefined;
    case "CallExpression": {
      const name = globalName(handler.file, node.callee) ?? "";
      if (name === "Object.assign") return node.arguments;
      if (/^(?:String|JSON\.\w+)$/.test(name)) return node.arguments.slice(0, 1);
      const receiver = calleeName(node) === "toString" ? receiverOf(node) : undefined;
      return receiver && [receiver];
    }
    default: {
      const { values } = originsOf(handler.file, node);
      return values.length === 0 || values.includes(node) ? undefined : values;
    }
  }
}
