import fs from "node:fs";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { lint } from "./support/lint.js";

const ownRules = (preset) =>
  Object.keys(plugin.configs[preset].rules).flatMap((id) => /^exceptions\/(.+)/.exec(id)?.[1] ?? []);
const without = (names, others) => names.filter((name) => !others.includes(name));

describe("the plugin", () => {
  it("is named as its package is", () => {
    const { name, version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
    expect(plugin.meta).toEqual({ name, version, namespace: "exceptions" });
  });

  it.each([
    ["src/rules", ".ts"],
    ["tests/rules", ".test.ts"],
    ["docs/rules", ".md"],
  ])("has one file in %s for each rule", (folder, extension) => {
    const expected = Object.keys(plugin.rules).map((name) => name + extension);
    // A rule may have a folder of its own name, for what only it needs.
    expect(without(fs.readdirSync(folder), ["index.ts", ...Object.keys(plugin.rules)]).sort()).toEqual(expected.sort());
  });
});

// Rule names live in users' configs, disable comments and suppression files, so they are spelled out here.
describe("the presets", () => {
  it("put the rules that find defects in `correctness`, which leaves the core rules alone", () => {
    expect(Object.keys(plugin.configs.correctness.rules).filter((id) => !id.startsWith("exceptions/"))).toEqual([]);
    expect(ownRules("correctness").sort()).toEqual([
      "catch-order",
      "no-dead-handler",
      "no-double-callback",
      "no-ignored-error-argument",
      "no-lossy-serialization",
      "no-lost-rejection",
      "no-pinned-prototype",
      "no-silent-overflow",
      "no-swallowed-signal",
      "no-unsafe-error-access",
      "no-unthrown-error",
      "require-error-listener",
    ]);
  });

  it("add the core guidelines in `recommended`", () => {
    expect(without(ownRules("recommended"), ownRules("correctness")).sort()).toEqual([
      "no-broken-stack",
      "no-catch-reserved-error",
      "no-nested-retry",
      "no-resume-after-uncaught",
      "no-swallowed-error",
      "no-throw-non-error",
      "no-throw-reserved-error",
      "no-unawaited-in-try",
      "no-useless-rethrow",
      "require-cause",
      "require-error-name",
      "require-error-suffix",
      "require-standard-constructor",
    ]);
  });

  it("add the rules of design in `strict`", () => {
    expect(without(ownRules("strict"), ownRules("recommended")).sort()).toEqual([
      "max-error-depth",
      "no-assertion-side-effect",
      "no-cause-branching",
      "no-generic-wrap",
      "no-message-matching",
      "no-throw-for-control-flow",
      "no-unchecked-response",
      "no-unrecorded-error",
      "prefer-finally",
      "require-argument-error",
      "require-error-message",
    ]);
    expect(plugin.configs.strict.rules["exceptions/no-useless-rethrow"]).toEqual(["error", { report: "logged" }]);
  });

  it("add the rest in `all`", () => {
    expect(ownRules("all")).toEqual(Object.keys(plugin.rules));
    expect(without(ownRules("all"), ownRules("strict")).sort()).toEqual([
      "no-catch-all",
      "no-redundant-error-class",
      "require-serializable-error",
      "require-top-level-handler",
    ]);
  });

  it.each(["recommended", "strict", "all"])("%s is a named config that settles the overlap with core", (preset) => {
    expect(plugin.configs[preset].name).toBe(`exceptions/${preset}`);
    expect(plugin.configs[preset].plugins.exceptions).toBe(plugin);
    expect(plugin.configs[preset].rules).toMatchObject({
      "no-useless-catch": "off",
      "preserve-caught-error": "off",
      "no-unsafe-finally": "error",
      "no-ex-assign": "error",
    });
  });
});

describe("the settings", () => {
  const safeThenUnsafe = "try { a(); } catch (e) { throw e; } function f() { try { b(); } catch {} }";
  const offered = (fixes) =>
    lint(safeThenUnsafe, { fixes }).map(({ fix, suggestions }) => [fix && "fix", suggestions && "suggestion"].join(""));

  it.each([
    [undefined, ["fix", "suggestion"]],
    ["safe", ["fix", "suggestion"]],
    // Only the likeliest fix is applied. Logging the error stays a suggestion.
    ["all", ["fix", "fixsuggestion"]],
    ["none", ["suggestion", "suggestion"]],
    [{ "no-useless-rethrow": "none" }, ["suggestion", "suggestion"]],
    [{ "no-swallowed-error": "all" }, ["fix", "fixsuggestion"]],
    [{ default: "none", "no-swallowed-error": "all" }, ["suggestion", "fixsuggestion"]],
  ])("%j offers %j", (fixes, expected) => expect(offered(fixes)).toEqual(expected));

  it.each([
    [{ fixes: "unsafe" }, 'settings.exceptions.fixes must be "safe", "all" or "none", but is "unsafe".'],
    [{ fix: "all" }, 'settings.exceptions.fix is not a setting. The settings are "fixes", "loggers"'],
    [{ fixes: { "require-cause": "some" } }, 'fixes["require-cause"] must be "safe", "all" or "none", but is "some".'],
    [{ fixes: { "require-causes": "all" } }, 'settings.exceptions.fixes["require-causes"] names no rule.'],
    [{ fixes: { "exceptions/catch-order": "all" } }, 'with no prefix, such as "catch-order".'],
    [{ fixes: ["all"] }, 'settings.exceptions.fixes must be "safe", "all" or "none", but is ["all"].'],
    [{ loggers: "audit" }, 'settings.exceptions.loggers must be a list of names such as ["audit"], but is "audit".'],
    [{ loggers: [""] }, "settings.exceptions.loggers must be a list of names"],
    ["all", "settings.exceptions must be an object"],
  ])("refuses %j, even in a file with nothing to report", (exceptions, message) => {
    expect(() => lint("", { settings: { exceptions } })).toThrow(message);
  });
});

it.each(Object.keys(plugin.rules))("%s refuses an unknown option", (name) => {
  expect(() => lint("", { rules: { [`exceptions/${name}`]: ["error", { colour: true }] } })).toThrow("colour");
});

describe("test code", () => {
  const reportsIn = (filename, testCode) =>
    lint('throw "no";', { filename, settings: { exceptions: { testCode } } }).length;
  it.each(["spec/a.js", "e2e/a.js", "cypress/a.js", "src/__mocks__/a.js"])("includes %s", (filename) =>
    expect([reportsIn(filename), reportsIn(filename, false)]).toEqual([0, 1]),
  );
  it("includes what the setting says", () => expect([reportsIn("a.js"), reportsIn("a.js", true)]).toEqual([1, 0]));
});
