import { directivesAt, enablerOf, isConfiguredOff, type Directive } from "../analysis/code/directives.js";
import type { Ast } from "../core/ast.js";
import { cached } from "../core/cache.js";
import { fileOf, type RuleContext } from "../core/file.js";
import { replaceBetween, type Edit } from "./edits.js";

type Context = RuleContext<"directive">;

export const directiveMessage =
  "This comment names `{{coreRule}}`, which this rule replaces. Add `{{ruleId}}` to it, or `--fix` deletes the comment as unused.";

const reportedDirectives = cached<object, Set<Directive>>(() => new Set());

/**
 * Honours a comment such as `// eslint-disable-next-line preserve-caught-error -- it holds a token`. Our presets turn
 * that core rule off, so `--fix` would delete the comment as unused, and in its next pass do what the comment forbade.
 *
 * `places` are where either rule reports one fault. Returns whether a comment covers it, and the rule must say no more.
 */
export function honourDirectives(context: Context, coreRule: string, places: readonly Ast.SourceLocation[]): boolean {
  const file = fileOf(context);
  const data = { coreRule, ruleId: context.id };
  if (isConfiguredOff(file, coreRule)) return true;
  const [directive] = places.flatMap(({ start }) =>
    directivesAt(file, coreRule, start.line).filter(
      ({ ruleIds }) => ruleIds.length > 0 && directivesAt(file, context.id, start.line).length === 0,
    ),
  );
  const enabler = directive && enablerOf(directive, coreRule);
  for (const each of [directive, enabler]) {
    if (!each?.ruleIds.length || reportedDirectives(context).has(each)) continue;
    reportedDirectives(context).add(each);
    // Whatever the `fixes` setting is: ESLint's deletion does not ask it either.
    const fix = () => addRule(each.comment, coreRule, context.id);
    context.report({ loc: each.comment.loc, messageId: "directive", data, fix });
  }
  return directive !== undefined;
}

/**
 * Of the places where either rule reports a fault, one that a comment turns this rule off for. A report there is
 * suppressed, and so keeps the comment in use, even above a `try` whose `catch` is many lines further down.
 */
export function disabledPlace(context: Context, places: readonly Ast.SourceLocation[]): Ast.SourceLocation | undefined {
  return places.find(({ start }) => directivesAt(fileOf(context), context.id, start.line).length > 0);
}

/** Whether a comment that names the core rule or this one, and so is no blanket over all rules, covers one of `places`. */
export function isNamedInDirective(
  context: RuleContext,
  coreRule: string,
  places: readonly Ast.SourceLocation[],
): boolean {
  return [coreRule, context.id].some((ruleId) =>
    places.some(({ start }) =>
      directivesAt(fileOf(context), ruleId, start.line).some(({ ruleIds }) => ruleIds.length > 0),
    ),
  );
}

/** The core rule's name stays, for a config that still runs it. Where that is unused, ESLint takes it off the list. */
function addRule({ range: [start], value }: Ast.Comment, coreRule: string, ruleId: string): Edit[] {
  const position = start + "/*".length + value.search(new RegExp(String.raw`(?<=[\s,])["']?${coreRule}(?![\w-])`));
  // This starts where ESLint's deletion does and ends sooner, so it is the one of the two that is applied.
  return [replaceBetween(start, start, ""), replaceBetween(position, position, `${ruleId}, `)];
}
