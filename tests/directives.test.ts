import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { protectedSamples, withoutComments } from "./support/directives.js";

const fix = (code, ...configs) => new Linter().verifyAndFix(code, [plugin.configs.recommended, ...configs]);

describe.each(protectedSamples)("a comment against $rule: $form", ({ rule, code, reason, bare }) => {
  it.each([
    ["by default", {}],
    ['with fixes: "all"', { settings: { exceptions: { fixes: "all" } } }],
    ['with fixes: "none"', { settings: { exceptions: { fixes: "none" } } }],
    ["where the core rule still runs", { rules: { [rule]: "error" } }],
    ["where unused comments are kept", { linterOptions: { reportUnusedDisableDirectives: "off" } }],
  ])("protects its code and keeps its reason %s", (_, config) => {
    const { output, messages } = fix(code, config);
    expect(withoutComments(output)).toBe(withoutComments(code));
    expect(output).toContain(reason);
    expect(messages).toEqual([]);
  });

  it("is all that stands between the code and --fix", () => expect(fix(bare).output).not.toBe(bare));
});

const wrap = (comment = "") => `try { a(); } catch (e) {\n${comment}\nthrow new Error("x");\n}\n`;

it("a block protects nothing after its end", () => {
  const { output } = fix(
    `/* eslint-disable preserve-caught-error */\n${wrap()}/* eslint-enable preserve-caught-error */\n${wrap()}`,
  );
  expect(output.split("eslint-enable").map((part) => part.includes("cause: e"))).toEqual([false, true]);
});

it("a comment is reported once, however many faults it covers", () => {
  const messages = new Linter().verify(
    `/* eslint-disable preserve-caught-error */\n${wrap()}${wrap()}`,
    plugin.configs.recommended,
  );
  expect(messages.filter(({ ruleId }) => ruleId).map(({ messageId }) => messageId)).toEqual(["directive"]);
});

it("a reason is kept beside a comment that excuses the handler by itself", () => {
  const { output } = fix(
    wrap("// Never leak the error.\n// eslint-disable-next-line preserve-caught-error -- see above"),
  );
  expect(output).toContain("// eslint-disable-next-line exceptions/require-cause -- see above");
});

it("a comment protects its code where ESLint is told to ignore comments", () => {
  const code = wrap("// eslint-disable-next-line preserve-caught-error");
  expect(fix(code, { linterOptions: { noInlineConfig: true } }).output).not.toContain("cause: e");
});

it.each([
  ["a cause that only the core rule reports", wrap("// DIRECTIVE").replace('"x"', '"x", { cause: copy(e) }')],
  ["the `try`", `// DIRECTIVE\n${wrap()}`],
])("a comment is kept above %s", (_, sample) => {
  const code = sample.replace("DIRECTIVE", "eslint-disable-next-line preserve-caught-error -- why");
  expect(fix(code)).toMatchObject({
    output: code.replace("preserve-caught-error", "exceptions/require-cause"),
    messages: [],
  });
});

it("a comment against all rules hides nothing from a rule that is turned on again", () => {
  const code = `/* eslint-disable */\n/* eslint-enable exceptions/require-cause */\n${wrap()}`;
  const messages = new Linter().verify(code, plugin.configs.recommended);
  expect(messages.filter(({ ruleId }) => ruleId).map(({ messageId }) => messageId)).toEqual(["missing"]);
});
