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
 * `places` are where either rule reports one problem. Returns true if a comment covers it, so it must not be reported.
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
    // This fix ignores the `fixes` setting, because ESLint would delete the comment regardless of it.
    const fix = () => addRule(each.comment, coreRule, context.id);
    context.report({ loc: each.comment.loc, messageId: "directive", data, fix });
  }
  return directive !== undefined;
}

/**
 * The first of `places` at which a comment disables this rule. A report there is suppressed, so ESLint counts the
 * comment as used, even above a `try` whose `catch` is many lines further down.
 */
export function disabledPlace(context: Context, places: readonly Ast.SourceLocation[]): Ast.SourceLocation | undefined {
  return places.find(({ start }) => directivesAt(fileOf(context), context.id, start.line).length > 0);
}

/** Whether one of `places` is covered by a disable comment that names the core rule or this one explicitly. */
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

/** Adds `ruleId` to the comment. The core rule stays for configs that still run it, and ESLint removes it if unused. */
function addRule({ range: [start], value }: Ast.Comment, coreRule: string, ruleId: string): Edit[] {
  const position = start + "/*".length + value.search(new RegExp(String.raw`(?<=[\s,])["']?${coreRule}(?![\w-])`));
  // This starts where ESLint's deletion does and ends sooner, so it is the one of the two that is applied.
  return [replaceBetween(start, start, ""), replaceBetween(position, position, `${ruleId}, `)];
}
