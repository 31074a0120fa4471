import { parameterOwner } from "../../analysis/code/functions.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { isInlineText } from "../../core/syntax.js";
import type { Guard } from "./argument-guards.js";

/** Matches the name in `size must…`, `The "size" argument…`, `resize: size is…` or `Invalid size`. */
const subjectPatterns = [
  /^.(?:[\w.#]+(?:\(\))?: )?(?:the )?(?:argument |parameter )?[\\'"`]*([\w$]+)[\\'"`]* (?:must|should|is|has to|needs|can(?:not|'t)?|may|argument|parameter|out of)\b/di,
  /^.(?:invalid|missing|expected)(?: argument| parameter)?:? [\\'"`]*([\w$]+)[\\'"`]*(?:$|[:.]| to be\b)/di,
];

/** `if (!width) throw new Error("height is required")`: finds the other parameter that the message names. */
export function misnamedIn(file: File, guard: Guard, message: Node): { named: string; start: number } | undefined {
  const { owner, checks, isUnconditional } = guard;
  const tested = checks[0]?.parameter;
  const isAboutOne = checks.every(({ kind, parameter }) => parameter === tested && kind !== "typeCase");
  if (!tested || !isAboutOne || !isUnconditional) return undefined;
  const text = isInlineText(message) ? file.sourceCode.getText(message) : "";
  if (mentions(text, tested.name)) return undefined;

  const match = subjectPatterns.map((pattern) => pattern.exec(text)).find(Boolean);
  const [named, offset] = [match?.[1], match?.indices?.[1]?.[0]];
  // `if (start > end)` is as much about one as the other.
  if (!named || offset === undefined || mentions(file.sourceCode.getText(guard.condition), named)) return undefined;
  const variable = file.sourceCode.scopeManager?.acquire(owner, true)?.set.get(named);
  return parameterOwner(variable) ? { named, start: message.range[0] + offset } : undefined;
}

/** Whether the text holds the name, as it is written or as words: `userId`, `user ID`, `user_id`. */
export function mentions(text: string, name: string): boolean {
  const words = (phrase: string) => phrase.toLowerCase().split(/[^\p{L}\p{N}]+/u);
  const joined = words(name).join("");
  return joined.length > 2 ? words(text).join("").includes(joined) : words(text).includes(joined);
}
