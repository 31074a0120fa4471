import type { Linter, Rule } from "eslint";
import { createRequire } from "node:module";
import { createPreset } from "./presets.js";
import { allRules } from "./rules/index.js";

interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<"recommended" | "strict" | "all", Linter.Config>;
}

const { name, version } = createRequire(import.meta.url)("../package.json") as { name: string; version: string };

const plugin = {
  meta: { name, version, namespace: "exceptions" },
  // The rules are written against typescript-eslint's types, which `defineConfig` does not take.
  rules: Object.fromEntries(allRules.map((rule) => [rule.name, rule as unknown as Rule.RuleModule])),
} as Plugin;

plugin.configs = {
  recommended: createPreset("recommended", plugin, allRules),
  strict: createPreset("strict", plugin, allRules),
  all: createPreset("all", plugin, allRules),
};

export default plugin;
export const { meta, rules, configs } = plugin;

/** @internal Makes `require()` return the plugin itself. It stays out of the types, where it needs TypeScript 5.6. */
export { plugin as "module.exports" };
