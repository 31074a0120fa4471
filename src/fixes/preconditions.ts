import { commentsBetween } from "../analysis/code/comments.js";
import { isLogCall } from "../analysis/code/logs.js";
import { supportsSyntax, type Syntax } from "../analysis/code/target.js";
import type { File } from "../core/file.js";
import { itemsBetween } from "../core/syntax.js";
import type { Edit } from "./edits.js";

/** A comment or a log call that is replaced must turn up again in the new text, however it is indented there. */
export function dropsCommentOrLog(file: File, edits: readonly Edit[], removesLog = false): boolean {
  const replaced = edits.flatMap(({ range: [start, end] }) => [
    ...commentsBetween(file, start, end),
    ...itemsBetween(file.calls, start, end).filter(
      (call) => !removesLog && call.range[1] <= end && isLogCall(file, call),
    ),
  ]);
  if (replaced.length === 0) return false;
  const withoutSpaces = (text: string) => text.replace(/\s+/g, "");
  const written = withoutSpaces(edits.map(({ text }) => text).join(""));
  return replaced.some(({ range }) => !written.includes(withoutSpaces(file.sourceCode.text.slice(...range))));
}

const syntaxPatterns: readonly (readonly [Syntax, RegExp])[] = [
  ["optional chaining", /\?[.?]/],
  ["object spread", /(?:^|\{)\s*\.\.\./],
];

export function needsNewerSyntax(file: File, edits: readonly Edit[]): boolean {
  return syntaxPatterns.some(([syntax, pattern]) => introduces(file, edits, pattern) && !supportsSyntax(file, syntax));
}

/** Whether `pattern` matches the new text, but not the text that it replaces. */
function introduces({ sourceCode }: File, edits: readonly Edit[], pattern: RegExp): boolean {
  return (
    edits.some(({ text }) => pattern.test(text)) &&
    !edits.some(({ range }) => pattern.test(sourceCode.text.slice(...range)))
  );
}
