import type { TSESLint } from "@typescript-eslint/utils";
import { directivesAt } from "../analysis/code/directives.js";
import type { Ast } from "../core/ast.js";
import { fileOf, type File, type RuleContext } from "../core/file.js";
import { fixModeOf } from "../core/settings.js";
import { inOrder } from "../core/syntax.js";
import type { Edit } from "./edits.js";
import { dropsCommentOrLog, needsNewerSyntax } from "./preconditions.js";
import { withReservedRange } from "./reserved-ranges.js";

/**
 * - `safe`: applied by `--fix`. The list is closed: passing a cause, letting a constructor take one, removing a handler
 *   that only rethrows, and renaming a class that no other code can name.
 * - `unsafe`: what was most likely meant, but behaviour may change. A suggestion, unless `fixes` is `"all"`.
 * - `guess`: depends on code that cannot be analysed, or on what the author wants. Never more than a suggestion.
 */
export type Safety = "safe" | "unsafe" | "guess";

export interface Fix<MessageId extends string = string> {
  readonly safety: Safety;
  /** The text of the suggestion, which says what changes. */
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, unknown>>;
  /** Undefined if no edit can be trusted. The problem is then reported without this fix. */
  readonly edits: readonly Edit[] | undefined;
  /** Whether its text says that it removes a log. Any other fix that would is dropped. */
  readonly removesLog?: boolean;
}

/** The `fix` and `suggest` parts of a report. */
interface Offer<MessageId extends string> {
  readonly fix?: TSESLint.ReportFixFunction;
  readonly suggest?: TSESLint.ReportSuggestionArray<MessageId>;
}

type Usable<MessageId extends string> = Fix<MessageId> & { readonly edits: readonly Edit[] };

/**
 * Offers a report's fixes, the likeliest first. Only that one can be applied by `--fix`.
 * Every fix passes through here, so a condition that all must meet belongs here.
 */
export function offer<const MessageId extends string>(
  context: RuleContext,
  ...fixes: Fix<MessageId>[]
): Offer<MessageId> {
  const file = fileOf(context);
  const usable = fixes.filter((fix) => isUsable(file, fix));
  const applied = usable[0] && isApplied(file, context.id, usable[0]) ? usable.shift() : undefined;
  return {
    fix: applied && (() => withReservedRange(file, applied.edits)),
    suggest: usable.map(({ messageId, data, edits }) => ({ messageId, data, fix: () => [...edits] })),
  };
}

interface Report<MessageId extends string> {
  readonly loc: Ast.SourceLocation;
  readonly messageId: MessageId;
  readonly data: Readonly<Record<string, unknown>>;
  readonly fixes: readonly Fix<MessageId>[];
}

/**
 * Makes all of a rule's reports in a file. ESLint applies one of several overlapping fixes in each of ten passes,
 * so fixes that only interleave, or reserve the same declaration, are merged into one.
 */
export function reportTogether<MessageId extends string>(
  context: RuleContext<MessageId>,
  reports: readonly Report<NoInfer<MessageId>>[],
): void {
  const file = fileOf(context);
  const offers = reports.map(({ fixes }) => offer(context, ...fixes));
  const applied = reports.flatMap(({ loc, fixes }, index) => {
    // A merged fix must not include the fix of a report that a comment has disabled.
    const isJoinable = offers[index]?.fix && directivesAt(file, context.id, loc.start.line).length === 0;
    const edits = isJoinable && fixes.find((fix) => isUsable(file, fix))?.edits;
    return edits ? { index, edits, range: withReservedRange(file, edits).range } : [];
  });
  for (const group of overlappingRuns(applied)) {
    const edits = [...new Set(group.flatMap((member) => member.edits))];
    const clashes = overlappingRuns(edits.filter(({ range, text }) => text !== "" || range[0] < range[1]));
    if (clashes.length > 0) continue;
    const joint = withReservedRange(file, edits);
    for (const { index } of group) offers[index] = { ...offers[index], fix: () => joint };
  }
  reports.forEach(({ loc, messageId, data }, index) => context.report({ loc, messageId, data, ...offers[index] }));
}

/** The runs of two or more parts in which each overlaps or touches an earlier one. */
function overlappingRuns<Part extends Pick<Edit, "range">>(parts: readonly Part[]): Part[][] {
  const runs: Part[][] = [];
  let end = -1;
  for (const part of inOrder(parts)) {
    if (part.range[0] > end) runs.push([]);
    runs.at(-1)?.push(part);
    end = Math.max(end, part.range[1]);
  }
  return runs.filter((run) => run.length > 1);
}

function isApplied(file: File, ruleId: string, { safety }: Usable<string>): boolean {
  const mode = fixModeOf(file.settings, ruleId);
  if (mode === "all") return safety !== "guess";
  return mode === "safe" && safety === "safe";
}

function isUsable<MessageId extends string>(file: File, fix: Fix<MessageId>): fix is Usable<MessageId> {
  return (
    !!fix.edits?.length && !dropsCommentOrLog(file, fix.edits, fix.removesLog) && !needsNewerSyntax(file, fix.edits)
  );
}
