import type { TSESLint } from "@typescript-eslint/utils";
import { fileOf } from "./file.js";
import { ruleNames } from "./settings.js";
import { triggeredBy, type Trigger } from "./triggers.js";

/** The smallest preset that turns a rule on. */
export type Preset = "correctness" | "recommended" | "strict" | "all";

interface Docs {
  readonly preset: Preset;
  /** The options that `strict` and `all` give the rule, where they differ from its defaults. */
  readonly strictOptions?: object;
}

interface Definition<Options extends readonly unknown[], MessageId extends string> {
  readonly name: string;
  readonly meta: TSESLint.RuleMetaDataWithDocs<MessageId, Docs, Options>;
  create(context: Readonly<TSESLint.RuleContext<MessageId, Options>>): TSESLint.RuleListener;
}

export type Rule = Definition<readonly unknown[], string>;

/** Completes a rule, so that it does not start on a file that has none of its triggers. Most files have none. */
export function createRule<Options extends readonly unknown[] = [], MessageId extends string = string>({
  triggers,
  ...rule
}: Definition<Options, MessageId> & { readonly triggers: readonly Trigger[] }): Rule {
  ruleNames.add(rule.name);
  const isTriggered = triggeredBy(triggers);
  const create: typeof rule.create = (context) => (isTriggered(fileOf(context)) ? rule.create(context) : {});
  return { ...rule, create };
}
