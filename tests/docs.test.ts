import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { lint } from "./support/lint.js";
import { examples, pageOf, sectionOf } from "./support/rule-pages.js";

describe.each(Object.entries(plugin.rules))("the page of %s", (name, rule) => {
  const page = pageOf(rule);
  const ruleId = `exceptions/${name}`;

  it("shows incorrect code that the rule reports", () => {
    expect(examples(page, "Incorrect")).not.toEqual([]);
    for (const { code, filename, entry } of examples(page, "Incorrect")) {
      expect(lint(code, { filename, rules: { [ruleId]: entry } }), code).not.toEqual([]);
    }
  });

  it("shows correct code that neither the rule nor `recommended` reports", () => {
    expect(examples(page, "Correct")).not.toEqual([]);
    for (const { code, filename, entry } of examples(page, "Correct")) {
      expect(lint(code, { filename, rules: { ...plugin.configs.recommended.rules, [ruleId]: entry } }), code).toEqual(
        [],
      );
    }
  });

  it("names every option", () => {
    const section = sectionOf(page, "Options");
    const options = Object.keys(rule.meta.schema[0]?.properties ?? {});
    for (const text of options.length > 0 ? options.map((option) => `\`${option}\``) : ["None."])
      expect(section).toContain(text);
  });
});
