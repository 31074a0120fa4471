import fs from "node:fs";
import plugin from "../../src/index.js";

export function pageOf(rule) {
  return fs.readFileSync(new URL(rule.meta.docs.url), "utf8");
}

export function sectionOf(page, heading) {
  return page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? "";
}

/** The code blocks under one heading. A first line of `// options: {…}` gives the rule its options. */
export function examples(page, heading) {
  return [...sectionOf(page, heading).matchAll(/^```(jsx?|tsx?)\n([^]*?)^```$/gm)].map(([, extension, code]) => {
    const options = /^\/\/ options: (.+)/.exec(code)?.[1];
    return { code, filename: `example.${extension}`, entry: options ? ["error", JSON.parse(options)] : "error" };
  });
}

/** Code with faults for every rule, for the tests that hold all rules to one standard. */
export const faultySamples = Object.entries(plugin.rules).flatMap(([name, rule]) =>
  examples(pageOf(rule), "Incorrect").map(({ code, filename, entry }, index) => ({
    title: `${name} ${index + 1}`,
    ruleId: `exceptions/${name}`,
    code,
    filename,
    rules: { ...plugin.configs.all.rules, [`exceptions/${name}`]: entry },
  })),
);
