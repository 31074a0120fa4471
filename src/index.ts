import type { Linter, Rule } from "eslint";
import { createRequire } from "node:module";
import { createPreset } from "./presets.js";
import { allRules } from "./rules/index.js";

interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<"correctness" | "recommended" | "strict" | "all", Linter.Config>;
}

const { name, version } = createRequire(import.meta.url)("../package.json") as { name: string; version: string };

/** Gives a rule the address of its page, which ships with the package. */
function withPage(rule: (typeof allRules)[number]): Rule.RuleModule {
  const url = new URL(`../docs/rules/${rule.name}.md`, import.meta.url).href;
  // The rules are written against typescript-eslint's types, which `defineConfig` does not take.
  return { ...rule, meta: { ...rule.meta, docs: { ...rule.meta.docs, url } } } as unknown as Rule.RuleModule;
}

const plugin = {
  meta: { name, version, namespace: "exceptions" },
  rules: Object.fromEntries(allRules.map((rule) => [rule.name, withPage(rule)])),
} as Plugin;

plugin.configs = {
  correctness: createPreset("correctness", plugin, allRules),
  recommended: createPreset("recommended", plugin, allRules),
  strict: createPreset("strict", plugin, allRules),
  all: createPreset("all", plugin, allRules),
};

export type { RuleOptions } from "./core/rule-options.js";
export type { Settings } from "./core/user-settings.js";

export default plugin;
export const { meta, rules, configs } = plugin;

/** @internal Makes `require()` return the plugin itself. It stays out of the types, where it needs TypeScript 5.6. */
export { plugin as "module.exports" };
