import fs from "node:fs";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { lint } from "./support/lint.js";

/** The code blocks under one heading. A first line of `// options: {…}` gives the rule its options. */
function examples(page, heading) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? "";
  return [...section.matchAll(/^```(jsx?|tsx?)\n([^]*?)^```$/gm)].map(([, extension, code]) => {
    const options = /^\/\/ options: (.+)/.exec(code)?.[1];
    return { code, filename: `example.${extension}`, entry: options ? ["error", JSON.parse(options)] : "error" };
  });
}

describe.each(Object.entries(plugin.rules))("the page of %s", (name, rule) => {
  const page = fs.readFileSync(new URL(rule.meta.docs.url), "utf8");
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
    const section = page.split(/^## /m).find((text) => text.startsWith("Options\n"));
    const options = Object.keys(rule.meta.schema[0]?.properties ?? {});
    for (const text of options.length > 0 ? options.map((option) => `\`${option}\``) : ["None."])
      expect(section).toContain(text);
  });
});
