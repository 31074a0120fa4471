import type { Ast } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";

/** A comment that turns rules off, and the lines on which it does so. */
export interface Directive {
  readonly comment: Ast.Comment;
  /** The rules that it names. An empty list means all rules. */
  readonly ruleIds: readonly string[];
  readonly firstLine: number;
  /** For `eslint-disable`, each `eslint-enable` after it. Undefined for a directive on one line. */
  readonly enablers?: readonly Directive[];
}

/** `eslint-disable-next-line a, b -- reason`, with its kind and its list of rules. */
const directiveText = /^\s*(?:es|ox)lint-(disable(?:-next-line|-line)?|enable)(?!\S)([^]*?)(?:\s-{2,}\s|$)/;

const disablersIn = cached(({ sourceCode }: File): Directive[] => {
  const disablers: Directive[] = [];
  let enablers: readonly Directive[] = [];
  for (const comment of sourceCode.getAllComments().toReversed()) {
    const [, kind, list = ""] = directiveText.exec(comment.value) ?? [];
    // ESLint reads `eslint-disable` and `eslint-enable` only in block comments.
    if (!kind || (comment.type === "Line" && !kind.endsWith("-line"))) continue;
    const { start, end } = comment.loc;
    const firstLine = kind === "disable-next-line" ? end.line + 1 : start.line;
    const directive = { comment, ruleIds: list.split(/[\s,"']+/).filter(Boolean), firstLine };
    if (kind === "enable") enablers = [directive, ...enablers];
    else disablers.push(kind === "disable" ? { ...directive, enablers } : directive);
  }
  return disablers;
});

function appliesTo({ ruleIds }: Directive, ruleId: string): boolean {
  return ruleIds.length === 0 || ruleIds.includes(ruleId);
}

/** The `eslint-enable` that turns a rule back on after `directive`. */
export function enablerOf({ enablers }: Directive, ruleId: string): Directive | undefined {
  return enablers?.find((enabler) => appliesTo(enabler, ruleId));
}

/** The comments that turn a rule off on a line. */
export function directivesAt(file: File, ruleId: string, line: number): Directive[] {
  return disablersIn(file).filter((directive) => {
    const { firstLine, enablers } = directive;
    if (line < firstLine || !appliesTo(directive, ruleId)) return false;
    return line <= (enablers ? (enablerOf(directive, ruleId)?.firstLine ?? Infinity) : firstLine);
  });
}

/** Whether a configuration comment, such as `eslint no-useless-catch: "off"`, turns a rule off for the whole file. */
export function isConfiguredOff(file: File, ruleId: string): boolean {
  const off = new RegExp(String.raw`(?<![\w/-])${ruleId}["']?\s*:\s*\[?\s*["']?(?:off|0)\b`);
  return configCommentsIn(file).some(({ value }) => off.test(value));
}

const configCommentsIn = cached(({ sourceCode }: File) =>
  sourceCode.getAllComments().filter(({ type, value }) => type === "Block" && /^\s*eslint\s/.test(value)),
);
