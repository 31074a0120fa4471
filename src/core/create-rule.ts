import type { TSESLint } from "@typescript-eslint/utils";
import { fileOf, onProgram, type File, type RuleContext } from "./file.js";
import { metaOfOptions, type OptionsFor } from "./options.js";
import { ruleNames } from "./settings.js";

/** The smallest preset that turns a rule on. */
export type Preset = "correctness" | "recommended" | "strict" | "all";

interface Docs<Options> {
  readonly description: string;
  readonly preset: Preset;
  /** The options that `recommended` and larger presets give the rule, where they differ from its defaults. */
  readonly recommendedOptions?: Partial<Options>;
  /** The options that `strict` and `all` give the rule, where they differ from its defaults. */
  readonly strictOptions?: Partial<Options>;
}

interface Definition<Options, MessageId extends string> {
  readonly name: string;
  readonly meta: {
    readonly type: "problem" | "suggestion";
    readonly docs: Docs<NoInfer<Options>>;
    /** The safest kind of fix that the rule offers, if any. See `Safety`. */
    readonly fixes?: "safe" | "unsafe" | "guess";
    readonly options?: OptionsFor<Options>;
    readonly messages: Record<MessageId, string>;
  };
  /** Functions that list what the rule checks, such as `handlersIn`. If all lists are empty, `check` is skipped. */
  readonly triggers: readonly ((file: File) => readonly unknown[])[];
  /** Runs once for the whole file. No rule listens to nodes: each starts from the file's index. */
  check(context: RuleContext<MessageId>, file: File, options: Options): void;
}

export interface Rule {
  readonly name: string;
  readonly meta: TSESLint.RuleMetaDataWithDocs<string, Docs<object> & { fixesByDefault: boolean }, readonly unknown[]>;
  create(context: RuleContext): TSESLint.RuleListener;
}

export function createRule<Options extends object, MessageId extends string>(
  definition: Definition<Options, MessageId>,
): Rule {
  const {
    name,
    triggers,
    meta: { fixes, options, ...meta },
  } = definition;
  ruleNames.add(name);
  return {
    name,
    meta: {
      ...meta,
      docs: { ...meta.docs, fixesByDefault: fixes === "safe" },
      ...(fixes && { hasSuggestions: true }),
      // The setting `fixes: "all"` applies the unsafe ones too.
      ...(fixes && fixes !== "guess" && { fixable: "code" }),
      ...metaOfOptions(options),
    },
    create(context) {
      const file = fileOf(context);
      if (triggers.every((trigger) => trigger(file).length === 0)) return {};
      return onProgram(context, () => definition.check(context, file, context.options[0] as Options));
    },
  };
}
