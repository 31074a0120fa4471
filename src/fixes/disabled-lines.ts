import type { File } from "../core/file.js";

const directive = /^\s*(?:es|ox)lint-(disable(?:-next)?(?:-line)?|enable)(?![\w-])([^]*?)(?:\s--|$)/;

/** The lines on which a comment may turn a rule off. */
export function disabledLines({ sourceCode }: File, ruleId: string): ReadonlySet<number> {
  const lines = new Set<number>();
  const disable = (first: number, last = first) => {
    for (let line = first; line <= last; line++) lines.add(line);
  };
  let open: number | undefined;
  for (const { value, loc } of sourceCode.getAllComments()) {
    const [, kind, rules = ""] = directive.exec(value) ?? [];
    if (!kind || (rules.trim() !== "" && !rules.includes(ruleId))) continue;
    if (kind === "disable") open ??= loc.start.line;
    else if (kind !== "enable") disable(kind === "disable-line" ? loc.start.line : loc.end.line + 1);
    else if (open !== undefined) {
      disable(open, loc.end.line);
      open = undefined;
    }
  }
  if (open !== undefined) disable(open, sourceCode.lines.length);
  return lines;
}
