import type { TSESLint } from "@typescript-eslint/utils";
import type { SourceCode } from "../analysis/code/ast.js";
import { commentsBetween } from "../analysis/code/comments.js";
import { readSettings } from "../settings.js";
import type { Edit } from "./edits.js";

/**
 * - `safe`: the same statements run and the same class is thrown. Applied by `--fix`.
 * - `unsafe`: what was most likely meant, but behaviour changes. A suggestion, unless `fixes` is `"all"`.
 * - `guess`: rests on code that cannot be seen. Never more than a suggestion.
 */
export type Safety = "safe" | "unsafe" | "guess";

export interface Fix<MessageId extends string> {
  readonly safety: Safety;
  /** The text of the suggestion, which says what changes. */
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, unknown>>;
  /** Undefined where no edit can be trusted: the report then stands alone. */
  readonly edits: readonly Edit[] | undefined;
}

/** The `fix` or `suggest` part of a report. This is the one place that decides which of them a fix becomes. */
export function offer<MessageId extends string>(
  context: Readonly<TSESLint.RuleContext<MessageId, readonly unknown[]>>,
  { safety, messageId, data, edits }: Fix<NoInfer<MessageId>>,
): { fix?: TSESLint.ReportFixFunction; suggest?: TSESLint.ReportSuggestionArray<MessageId> } {
  if (!edits?.length || dropsComment(context.sourceCode, edits)) return {};
  const fix = () => [...edits];
  const { fixes } = readSettings(context.settings);
  const isApplied = safety === "safe" ? fixes !== "none" : safety === "unsafe" && fixes === "all";
  return isApplied ? { fix } : { suggest: [{ messageId, data, fix }] };
}

/** A comment that is replaced must turn up again in the new text, however it is indented there. */
function dropsComment(sourceCode: SourceCode, edits: readonly Edit[]): boolean {
  const replaced = edits.flatMap(({ range }) => commentsBetween({ sourceCode }, ...range));
  if (replaced.length === 0) return false;
  const squeeze = (text: string) => text.replace(/\s+/g, "");
  const written = squeeze(edits.map(({ text }) => text).join(""));
  return replaced.some((comment) => !written.includes(squeeze(sourceCode.text.slice(...comment.range))));
}
