import { isCaughtError, mentionsCaughtError } from "../../analysis/handlers/caught-error.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import { followHandler } from "../../analysis/handlers/paths.js";
import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { dottedName } from "../../core/names.js";
import { isUndefined, unwrap, withWrappers } from "../../core/syntax.js";
import { editedText, isPlainName, replace, type Edit } from "../../fixes/edits.js";
import { styleOf } from "../../fixes/style.js";

/** Replaces a `try` around one property read, whose handler only supplies a fallback, with `a?.b ?? fallback`. */
export function readWithFallback(handler: Handler): Edit[] | undefined {
  if (handler.kind !== "clause" || handler.statement.finalizer) return undefined;
  const { file, statement } = handler;
  const { sourceCode } = file;
  const [only, ...more] = statement.block.body;
  const attempt = only && more.length === 0 ? resultOf(only) : undefined;
  const fallback = attempt && fallbackOf(handler, attempt.target);
  const read = attempt?.value && optionalRead(file, attempt.value);
  if (!attempt || !fallback || !read) return undefined;

  const { value } = fallback;
  if (value && mentionsCaughtError(handler, value)) return undefined;
  const needsParentheses =
    value &&
    /^(?:Logical|Conditional|Assignment|Sequence|ArrowFunction|Yield|TSAs|TSSatisfies)Expression$/.test(value.type);
  const operand = value && !isUndefined(value) ? sourceCode.getText(value) : undefined;
  const rest = operand === undefined ? "" : ` ?? ${needsParentheses ? `(${operand})` : operand}`;
  const next = sourceCode.getTokenAfter(statement);
  const needsSemicolon =
    next && next.value !== "}" && (next.loc.start.line === statement.loc.end.line || !/^\w/.test(next.value));
  const start = attempt.target === "return" ? "return" : `${attempt.target} =`;
  return [replace(statement, `${start} ${read}${rest}${needsSemicolon ? ";" : styleOf(file).semicolon}`)];
}

/** A statement that produces a value: `return value` or `target = value`. */
interface Result {
  /** `"return"`, or the name that is assigned. */
  readonly target: string;
  readonly value: Node | null;
}

function resultOf(node: Node): Result | undefined {
  if (node.type === "ReturnStatement") return { target: "return", value: node.argument };
  const step = node.type === "ExpressionStatement" ? node.expression : node;
  if (step.type !== "AssignmentExpression" || step.operator !== "=") return undefined;
  const target = dottedName(step.left);
  return isPlainName(target) ? { target, value: step.right } : undefined;
}

/** The handler's fallback for `target`, if supplying it is all that the handler does besides rethrowing. */
function fallbackOf(handler: Handler, target: string): Result | undefined {
  const { steps, completions } = followHandler(handler);
  const others = completions.filter((completion) =>
    completion.how === "raise"
      ? !isCaughtError(handler, completion.raise.value)
      : completion.how !== "end" || target === "return",
  );
  const [node, ...more] = [...steps, ...others.map((completion) => completion.node)];
  if (!node || more.length > 0) return undefined;
  const isResult = others[0]?.how === "return" && node.type !== "ReturnStatement";
  const found = isResult ? { target: "return", value: withWrappers(node) } : resultOf(node);
  return found?.target === target ? found : undefined;
}

/** `a?.b?.c` for `a.b.c`. Undefined for anything but a chain of plain reads. */
function optionalRead(file: File, read: Node): string | undefined {
  const { sourceCode } = file;
  const edits: Edit[] = [];
  let part: Node = read.type === "ChainExpression" ? read.expression : read;
  for (; part.type === "MemberExpression"; part = unwrap(part.object)) {
    const { object, property, computed, optional }: Ast.MemberExpression = part;
    if (object.type === "ThisExpression" || optional) continue;
    const token = sourceCode.getTokenAfter(object, ({ value }) => value !== ")");
    if (!token || (property.type !== "Identifier" && property.type !== "Literal")) return undefined;
    const assertion = object.type === "TSNonNullExpression" ? sourceCode.getLastToken(object) : null;
    edits.push(replace(token, computed ? "?.[" : "?."), ...(assertion ? [replace(assertion, "")] : []));
  }
  if (edits.length === 0 || (part.type !== "Identifier" && part.type !== "ThisExpression")) return undefined;
  return editedText(file, edits, ...read.range);
}
