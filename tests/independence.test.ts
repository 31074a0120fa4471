import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { lint } from "./support/lint.js";
import { faultySamples } from "./support/rule-pages.js";

const inHandler = (body) => `export function load() { try { read(); } catch (fault) { ${body} } }`;

/** Faults that two rules can both see, each with the rule of the smaller preset. */
const shared = [
  ["no-ignored-error-argument", inHandler('throw new Error("Not loaded", fault);')],
  ["no-lossy-serialization", inHandler("throw new Error(JSON.stringify(fault));")],
  ["no-lossy-serialization", inHandler("throw { ...fault };")],
  [
    "no-lost-rejection",
    "new Promise((resolve, reject) => { try { fetch(url).then(resolve); } catch (e) { reject(e); } });",
  ],
].map(([name, code]) => ({ title: code, ruleId: `exceptions/${name}`, code, filename: "example.js" }));

describe.each([...faultySamples, ...shared])(
  "$title",
  ({ ruleId, code, filename, rules = plugin.configs.all.rules }) => {
    const reportsOf = (entries) => lint(code, { filename, rules: Object.fromEntries(entries) });
    const sorted = (reports) => reports.map((report) => JSON.stringify(report)).sort();

    it("gets the same reports from each rule alone, together, and in reverse order", () => {
      const entries = Object.entries(rules);
      const together = sorted(reportsOf(entries));
      expect(sorted(entries.flatMap((entry) => reportsOf([entry])))).toEqual(together);
      expect(sorted(reportsOf(entries.toReversed()))).toEqual(together);
    });

    it("is reported by each preset that holds its rule", () => {
      // An example that needs an option of its own is no fault under a preset.
      if (reportsOf([[ruleId, "error"]]).length === 0) return expect(rules[ruleId]).toBeInstanceOf(Array);
      for (const preset of Object.values(plugin.configs).filter((config) => ruleId in config.rules)) {
        expect(reportsOf(Object.entries(preset.rules)), preset.name).not.toEqual([]);
      }
    });
  },
);

it.each(shared)("gives one report in each preset for $code", ({ code }) => {
  for (const preset of ["correctness", "recommended", "strict"]) {
    expect(lint(code, { rules: plugin.configs[preset].rules }), preset).toHaveLength(1);
  }
});
