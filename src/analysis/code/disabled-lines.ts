import type { File } from "../file.js";

const directive = /^\s*(?:es|ox)lint-(disable(?:-next)?(?:-line)?|enable)(?![\w-])([^]*?)(?:\s--|$)/;

/** The first and last line of each stretch in which a comment may turn a rule off. */
export function disabledLines({ sourceCode }: File, ruleId: string): [number, number][] {
  const stretches: [number, number][] = [];
  let open: number | undefined;
  for (const { value, loc } of sourceCode.getAllComments()) {
    const [, kind, rules = ""] = directive.exec(value) ?? [];
    if (!kind || (rules.trim() !== "" && !rules.includes(ruleId))) continue;
    if (kind === "disable") open ??= loc.start.line;
    else if (kind !== "enable") {
      const line = kind === "disable-line" ? loc.start.line : loc.end.line + 1;
      stretches.push([line, line]);
    } else if (open !== undefined) {
      stretches.push([open, loc.end.line]);
      open = undefined;
    }
  }
  return open === undefined ? stretches : [...stretches, [open, sourceCode.lines.length]];
}
