import type { CauseSlot } from "../analysis/types/slots.js";
import type { Ast, Invocation, Node } from "../core/ast.js";
import type { File } from "../core/file.js";
import { isNullish } from "../core/syntax.js";
import { insertAfter, replace, replaceBetween, type Edit } from "./edits.js";
import { separatorFor } from "./style.js";

/** Adds items at the end of a bracketed list, keeping its layout and any trailing comma. */
function appendToList(file: File, closing: Ast.Token | null, last: Node | undefined, items: readonly string[]): Edit[] {
  const previous = closing && file.sourceCode.getTokenBefore(closing);
  if (!previous) return [];
  if (!last) return [insertAfter(previous, items.join(", "))];

  const separator = separatorFor(file, last);
  const text = items.map((item) => separator + item).join(",");
  // A comment that ends the last item's line stays with that item.
  const comment = file.sourceCode
    .getCommentsBefore(closing)
    .findLast(({ loc }) => loc.start.line === previous.loc.end.line);
  const anchor = comment && separator !== " " ? comment : previous;
  if (previous.value === ",") return [insertAfter(anchor, `${text},`)];
  return anchor === previous
    ? [insertAfter(previous, `,${text}`)]
    : [insertAfter(previous, ","), insertAfter(anchor, text)];
}

export function appendArguments(file: File, call: Invocation, values: readonly string[]): Edit[] {
  const { sourceCode } = file;
  const closing = sourceCode.getLastToken(call);
  const opening = sourceCode.getTokenAfter(call.typeArguments ?? call.callee, (token) => token.value !== ")");
  const hasParentheses = opening !== null && opening.range[0] < call.range[1];
  if (!hasParentheses) return [insertAfter(call, `(${values.join(", ")})`)];
  return appendToList(file, closing, call.arguments.at(-1), values);
}

export function appendParameters(file: File, method: Ast.MethodDefinition, parameters: readonly string[]): Edit[] {
  const last = method.value.params.at(-1);
  const closing = file.sourceCode.getTokenAfter(last ?? method.key, (token) => token.value === ")");
  return appendToList(file, closing, last, parameters);
}

export function appendProperty(file: File, object: Ast.ObjectExpression, property: string): Edit[] {
  const [start, end] = object.range;
  if (end - start === 2) return [replaceBetween(start, end, `{ ${property} }`)];
  return appendToList(file, file.sourceCode.getLastToken(object), object.properties.at(-1), [property]);
}

export function propertyText(key: string, value: string): string {
  return key === value ? key : `${key}: ${value}`;
}

/** Passes `value` in the argument, or the property of an options argument, that the call has so far omitted. */
export function fillSlot(
  file: File,
  call: Invocation,
  { index, key, needsNoOtherKey, follows = 0 }: CauseSlot,
  value: string,
): Edit[] | undefined {
  const argument = call.arguments[index];
  const property = key && propertyText(key, value);
  if (argument?.type === "ObjectExpression" && property) return appendProperty(file, argument, property);
  if (!needsNoOtherKey || call.arguments.length < follows) return undefined;
  const text = property ? `{ ${property} }` : value;
  if (argument) return isNullish(argument) ? [replace(argument, text)] : undefined;
  const gap = Array.from({ length: index - call.arguments.length }, () => "undefined");
  return appendArguments(file, call, [...gap, text]);
}
