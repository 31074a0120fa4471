import type { TSESLint } from "@typescript-eslint/utils";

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

/** Completes a rule with the address of its page, which ships with the package. */
export function createRule<Options extends readonly unknown[] = [], MessageId extends string = string>(
  rule: Definition<Options, MessageId>,
): Rule {
  const { name, meta } = rule;
  const url = new URL(`../docs/rules/${name}.md`, import.meta.url).href;
  return { ...rule, meta: { ...meta, docs: { ...meta.docs, url } } };
}
