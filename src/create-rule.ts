import type { TSESLint } from "@typescript-eslint/utils";
import { readSettings } from "./settings.js";

/** The smallest preset that turns a rule on. */
export type Preset = "recommended" | "strict" | "all";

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

/** Completes a rule: it gets the address of the page that ships with the package, and checks the settings. */
export function createRule<Options extends readonly unknown[] = [], MessageId extends string = string>(
  rule: Definition<Options, MessageId>,
): Rule {
  const { name, meta } = rule;
  const url = new URL(`../docs/rules/${name}.md`, import.meta.url).href;
  return {
    name,
    meta: { ...meta, docs: { ...meta.docs, url } },
    create(context: Parameters<typeof rule.create>[0]) {
      readSettings(context.settings);
      return rule.create(context);
    },
  };
}
