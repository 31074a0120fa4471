import { commentsBetween } from "../analysis/code/comments.js";
import { isLogCall } from "../analysis/code/logs.js";
import { supportsSyntax, type Syntax } from "../analysis/code/target.js";
import type { File } from "../core/file.js";
import { itemsBetween } from "../core/syntax.js";
import type { Edit } from "./edits.js";

/** A comment or a log call that is replaced must turn up again in the new text, however it is indented there. */
export function dropsCommentOrLog(file: File, edits: readonly Edit[]): boolean {
  const replaced = edits.flatMap(({ range: [start, end] }) => [
    ...commentsBetween(file, start, end),
    ...itemsBetween(file.calls, start, end).filter((call) => call.range[1] <= end && isLogCall(file, call)),
  ]);
  if (replaced.length === 0) return false;
  const squeeze = (text: string) => text.replace(/\s+/g, "");
  const written = squeeze(edits.map(({ text }) => text).join(""));
  return replaced.some(({ range }) => !written.includes(squeeze(file.sourceCode.text.slice(...range))));
}

const marks: readonly (readonly [Syntax, RegExp])[] = [
  ["optional chaining", /\?[.?]/],
  ["object spread", /\{\s*\.\.\./],
];

export function needsNewerSyntax(file: File, edits: readonly Edit[]): boolean {
  return marks.some(([syntax, mark]) => brings(file, edits, mark) && !supportsSyntax(file, syntax));
}

/** Whether the new text has something that the text it replaces has not. */
function brings({ sourceCode }: File, edits: readonly Edit[], mark: RegExp): boolean {
  return (
    edits.some(({ text }) => mark.test(text)) && !edits.some(({ range }) => mark.test(sourceCode.text.slice(...range)))
  );
}
