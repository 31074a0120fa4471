import type { ESLint, Linter } from "eslint";
import type { Preset, Rule } from "./core/create-rule.js";

const widening: readonly Preset[] = ["correctness", "recommended", "strict", "all"];

const coreRules: Linter.RulesRecord = {
  // Replaced by no-useless-rethrow and require-cause.
  "no-useless-catch": "off",
  "preserve-caught-error": "off",
  // These lose an error in ways that no rule here looks for.
  "no-unsafe-finally": "error",
  "no-ex-assign": "error",
};

export function createPreset(preset: Preset, plugin: ESLint.Plugin, rules: readonly Rule[]): Linter.Config {
  const isStrict = preset === "strict" || preset === "all";
  const entries = rules
    .filter(({ meta }) => widening.indexOf(meta.docs.preset) <= widening.indexOf(preset))
    .map(({ name, meta: { docs } }): [string, Linter.RuleEntry] => {
      const options = { ...(preset !== "correctness" && docs.recommendedOptions), ...(isStrict && docs.strictOptions) };
      return [`exceptions/${name}`, Object.keys(options).length > 0 ? ["error", options] : "error"];
    });
  return {
    name: `exceptions/${preset}`,
    plugins: { exceptions: plugin },
    rules: { ...(preset !== "correctness" && coreRules), ...Object.fromEntries(entries) },
  };
}
