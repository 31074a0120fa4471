import { format } from "prettier";
import { describe, expect, it } from "vitest";
import { fix, lint } from "./support/lint.js";
import { faultySamples } from "./support/rule-pages.js";

const withoutSemicolons = (code) => format(code, { parser: "typescript", printWidth: 120, semi: false });

/** Ways to save the same text. Fixing and then converting must give what converting and then fixing does. */
const conversions = {
  "a byte-order mark": (code) => `\uFEFF${code}`,
  CRLF: (code) => code.replaceAll("\n", "\r\n"),
  tabs: (code) => code.replace(/^(?: {2})+/gm, (indentation) => "\t".repeat(indentation.length / 2)),
  "four spaces": (code) => code.replace(/^ +/gm, (indentation) => indentation + indentation),
  "non-ASCII names": (code) =>
    code.includes("(error)") ? code.replace(/(?<![\w"/-]|[^.]\.)error\b(?![-:"])/g, "𐐷échec") : `// 𐐷é\n${code}`,
};

describe.each(faultySamples)("$title", ({ code, filename, rules }) => {
  const reports = (text, name = filename) =>
    lint(text, { filename: name, rules }).map(({ ruleId, messageId }) => `${ruleId} ${messageId}`);
  const fixed = (text) => fix(text, { filename, rules, fixes: "all" }).output;

  it.each(Object.keys(conversions))("is reported and fixed alike with %s", (name) => {
    const convert = conversions[name];
    expect(reports(convert(code))).toEqual(reports(code));
    // A file with no indented line gives no clue to its indentation, and a fix may bring in a name of its own.
    const givesNoClue = name === "non-ASCII names" || (/tabs|spaces/.test(name) && !/^ /m.test(code));
    if (givesNoClue) expect(reports(fixed(convert(code)))).toEqual(reports(fixed(code)));
    else expect(fixed(convert(code))).toBe(convert(fixed(code)));
  });

  it("is reported and fixed alike with no semicolons", async () => {
    const bare = await withoutSemicolons(code);
    expect(reports(bare)).toEqual(reports(code));
    expect(await withoutSemicolons(fixed(bare))).toBe(await withoutSemicolons(fixed(code)));
    if (bare !== code) expect(fixed(bare)).not.toMatch(/;$/m);
  });

  it("is reported alike under each extension", () => {
    const isScript = filename.endsWith(".js") && !/^(?:import|export|await)\b|^\S.* await /m.test(code);
    const extensions = [...(filename.endsWith("x") ? [] : ["mts"]), "tsx", ...(isScript ? ["cjs"] : [])];
    for (const extension of extensions) expect(reports(code, `example.${extension}`), extension).toEqual(reports(code));
  });
});

it("reads and fixes a handler inside JSX", () => {
  const setup = { filename: "form.jsx", languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } };
  const form = (options) =>
    `export const Form = () => <form action={() => send().catch((e) => { throw new Error("Not sent"${options}); })} />;`;
  expect(fix(form(""), setup)).toEqual({ output: form(", { cause: e }"), messages: [] });
});
