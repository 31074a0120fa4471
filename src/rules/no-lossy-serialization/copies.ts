import { globalName } from "../../analysis/code/imports.js";
import { isLogCall } from "../../analysis/code/logs.js";
import { propertyWrites } from "../../analysis/code/own-properties.js";
import { outermostValue } from "../../analysis/code/values.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import { caughtExpressions, pathOf } from "../../analysis/handlers/caught-error.js";
import type { ErrorReceiver } from "../../analysis/handlers/handlers.js";
import { expressionUsing } from "../../analysis/handlers/wraps.js";
import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, propertyNamed } from "../../core/names.js";
import { closest, firstIndexFrom, inOrder, isBoundary, isNullish, unwrap, withWrappers } from "../../core/syntax.js";

/** `{ ...e }` or `JSON.stringify(e)`: a copy of the enumerable properties only, so without `message` and `stack`. */
export interface Copy {
  readonly how: "json" | "copy";
  /** The node to report. */
  readonly node: Node;
  /** The caught error as it is written there, casts included. */
  readonly error: Node;
  /** The expression whose value is the text or the copy. */
  readonly result: Node;
}

export const copiesIn = cached((handler: ErrorReceiver): readonly Copy[] =>
  [...caughtExpressions(handler)].flatMap(
    ([node, path]) => (path.length === 0 && copyOf(handler.file, withWrappers(node))) || [],
  ),
);

function copyOf(file: File, error: Node): Copy | undefined {
  const { parent } = error;
  if (parent?.type === "SpreadElement")
    return parent.parent.type === "ObjectExpression"
      ? { how: "copy", node: parent, error, result: parent.parent }
      : undefined;
  if (parent?.type === "CallExpression" && calleeName(parent) === "assign") {
    const isOntoLiteral = parent.arguments[0] && unwrap(parent.arguments[0]).type === "ObjectExpression";
    const isCopy = isOntoLiteral && globalName(file, parent.callee) === "Object.assign";
    return isCopy ? { how: "copy", node: parent, error, result: parent } : undefined;
  }
  const value = outermostLiteral(error);
  const call = value.parent;
  if (call?.type !== "CallExpression" || calleeName(call) !== "stringify") return undefined;
  const [first, replacer] = call.arguments;
  if (first !== value || (replacer && !isNullish(replacer)) || globalName(file, call.callee) !== "JSON.stringify")
    return undefined;
  return { how: "json", node: value === error ? call : error, error, result: call };
}

/** The outermost object or array literal that holds `node` as a value, or else `node`. */
export function outermostLiteral(node: Node): Node {
  for (let value = node; ;) {
    const { parent } = value;
    if (parent?.type === "ArrayExpression") value = withWrappers(parent);
    else if (parent?.type === "Property" && parent.value === value) value = withWrappers(parent.parent);
    else return value;
  }
}

/** `log(e.message, { ...e })`: the message is in the same expression, with the copy's variable, or logged as well. */
export function isAccompaniedByMessage(handler: ErrorReceiver, copy: Pick<Copy, "error" | "result">): boolean {
  const { error, result } = copy;
  if (result.type === "ObjectExpression" && propertyNamed(result, "message")) return true;
  if (propertyWrites(result).some(({ key }) => key === "message")) return true;
  if (isInExpressionWithMessage(handler, error) || (isLogged(handler, result) && logsMessage(handler))) return true;
  const { parent } = withWrappers(result);
  const isParsed = parent?.type === "CallExpression" && globalName(handler.file, parent.callee) === "JSON.parse";
  const reads = readsOfCopy(handler, isParsed ? { result: parent } : copy) ?? [];
  return reads.some((read) => isGivenMessage(read) || isInExpressionWithMessage(handler, read));
}

/** Matches the `copy` of `copy.message = …`. */
function isGivenMessage(copy: Node): boolean {
  const context = expressionUsing(copy);
  return !!context && propertyWrites(context).some(({ target, key }) => target === copy && key === "message");
}

/** Where the copy is used, if it is put in a variable. */
export function readsOfCopy({ file }: ErrorReceiver, { result }: Pick<Copy, "result">): readonly Node[] | undefined {
  const { parent } = outermostValue(result);
  const target =
    parent?.type === "VariableDeclarator" ? parent.id : parent?.type === "AssignmentExpression" && parent.left;
  const holder = target ? variableOf(file, target) : undefined;
  return holder && readsOf(holder);
}

/** The uses of the caught error that include its message, such as `e.stack` or `"" + e`, in source order. */
const messageUses = cached((handler: ErrorReceiver): readonly Node[] => {
  const copied = new Set(copiesIn(handler).map(({ error }) => error));
  const includesMessage = (node: Node) => {
    const [key] = pathOf(handler, node) ?? [];
    if (key !== undefined) return key === "message" || key === "stack" || key === "toString";
    const { parent } = node;
    if (parent?.type === "BinaryExpression") return parent.operator === "+";
    return !copied.has(node) && parent?.type !== "MemberExpression" && parent?.type !== "UnaryExpression";
  };
  const uses = [...caughtExpressions(handler).keys()].map(withWrappers).filter(includesMessage);
  return inOrder(uses);
});

function endsExpression(node: Node): boolean {
  return /(?:Statement|Declaration)$/.test(node.type) || isBoundary(node);
}

const closestWithMessage = cached((handler: ErrorReceiver) => {
  const uses = messageUses(handler);
  const countIn = ({ range }: Node) => firstIndexFrom(uses, range[1]) - firstIndexFrom(uses, range[0]);
  // `ok ? e.message : { ...e }`: only one branch runs, so the message does not accompany the copy.
  return closest(
    (outer, inner) =>
      endsExpression(outer) || (!/^(?:Conditional|Logical)/.test(outer.type) && countIn(outer) > countIn(inner)),
  );
});

function isInExpressionWithMessage(handler: ErrorReceiver, node: Node): boolean {
  const found = closestWithMessage(handler)(node);
  return found !== undefined && !endsExpression(found);
}

const closestLogCall = cached((file: File) => closest((node) => endsExpression(node) || isLogCall(file, node)));

export function isLogged({ file }: ErrorReceiver, node: Node): boolean {
  return closestLogCall(file)(node)?.type === "CallExpression";
}

const logsMessage = cached((handler: ErrorReceiver) => messageUses(handler).some((use) => isLogged(handler, use)));
