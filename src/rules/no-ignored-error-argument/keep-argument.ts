import { supportsCause } from "../../analysis/code/target.js";
import { wordsOf } from "../../analysis/code/text.js";
import { originsOf } from "../../analysis/code/values.js";
import { findVariable } from "../../analysis/code/variables.js";
import type { Invocation, Node, SourceCode } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { stringValue } from "../../core/names.js";
import { insertBefore, replace, replaceBetween, type Edit } from "../../fixes/edits.js";
import { propertyText } from "../../fixes/lists.js";
import type { Fix } from "../../fixes/policy.js";
import { formatPlaceholder, type IgnoredArgument } from "./ignored-arguments.js";

/** The ways to get an ignored argument into the error. */
export function fixesForIgnoredArgument(
  file: File,
  call: Invocation,
  ignored: IgnoredArgument,
): Fix<"join" | "passCause" | "assign">[] {
  const { kind, node, placeholder } = ignored;
  const isLast = call.arguments.at(-1) === node;
  const join = { safety: "guess", messageId: "join", edits: joinToMessage(file, call, ignored) } as const;
  if (kind === "value" || kind === "format") return [join];
  if (kind === "extra" || !isLast) return [];
  if (kind === "object") return [{ safety: "guess", messageId: "assign", edits: assignData(file, call, ignored) }];

  const text = `{ ${propertyText("cause", file.sourceCode.getText(node))} }`;
  const edits = supportsCause(file) && node.type !== "SequenceExpression" ? [replace(node, text)] : undefined;
  const pass = { safety: "unsafe", messageId: "passCause", edits } as const;
  return placeholder ? [join, pass] : [pass, join];
}

/** Makes one template of the message and the values after it, each in its placeholder or at the end. */
function joinToMessage(file: File, call: Invocation, { message, placeholder }: IgnoredArgument): Edit[] | undefined {
  const { sourceCode } = file;
  const values = call.arguments.filter(({ range }) => range[0] >= message.range[1]);
  const last = values.at(-1);
  // A template prints an object as `[object Object]`.
  const isUnprintable = (value: Node) =>
    [value, ...originsOf(file, value).values].some(({ type }) => /^(?:Spread|Object|Sequence)|Function/.test(type));
  if (!last || file.ecmaVersion < 2015 || values.some(isUnprintable) || !lackParentheses(file, message, last))
    return undefined;
  // `%j`, `%o` and `%O` print the contents of an object, which a template literal does not. `%%` is an escape.
  if (/%[joO%]/.test(wordsOf(file, message))) return undefined;
  if (placeholder && message.type !== "Literal" && message.type !== "TemplateLiteral") return undefined;

  const pending = values.map((value) => asTemplateText(sourceCode, value)).reverse();
  const filled = asTemplateText(sourceCode, message, (words) =>
    words.replace(formatPlaceholder, (mark) => pending.pop() ?? mark),
  );
  const text = pending.reduceRight((before, value) => before + (before.endsWith(" ") ? "" : " ") + value, filled);
  return [replaceBetween(message.range[0], last.range[1], `\`${text}\``)];
}

/** `node` as it would be written inside a template literal, with `change` applied to its literal text. */
function asTemplateText(sourceCode: SourceCode, node: Node, change = (words: string) => words): string {
  const code = sourceCode.getText(node);
  if (node.type === "TemplateLiteral") {
    const substitutions = node.expressions.map((expression) => `\${${sourceCode.getText(expression)}}`);
    return node.quasis.map(({ value }, index) => change(value.raw) + (substitutions[index] ?? "")).join("");
  }
  const isPlainText = stringValue(node) !== undefined && node.type === "Literal" && !/`|\$(?:\{|.$)|\\\d/.test(code);
  return isPlainText ? change(code.slice(1, -1)) : `\${${code}}`;
}

function assignData(file: File, call: Invocation, { message, node }: IgnoredArgument): Edit[] | undefined {
  const comma = file.sourceCode.getTokenBefore(node);
  if (!comma || findVariable(file, call, "Object") || !lackParentheses(file, message, node)) return undefined;
  return [insertBefore(call, "Object.assign("), insertBefore(comma, ")")];
}

/** Whether the first and the last of some arguments are both written without parentheses around them. */
function lackParentheses({ sourceCode }: File, first: Node, last: Node): boolean {
  return sourceCode.getTokenAfter(first)?.value === "," && sourceCode.getTokenBefore(last)?.value === ",";
}
