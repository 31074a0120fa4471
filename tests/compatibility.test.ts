import { describe, expect, it } from "vitest";
import * as entry from "../src/index.js";
import { lint } from "./support/lint.js";

// What a released version offered lives on in users' configs, disable comments and suppression files. Never edit these lists.
const recommended = [
  "catch-order",
  "no-broken-stack",
  "no-catch-reserved-error",
  "no-lossy-serialization",
  "no-nested-retry",
  "no-resume-after-uncaught",
  "no-silent-overflow",
  "no-swallowed-error",
  "no-swallowed-signal",
  "no-throw-non-error",
  "no-throw-reserved-error",
  "no-unawaited-in-try",
  "no-unthrown-error",
  "no-useless-rethrow",
  "require-cause",
  "require-error-name",
  "require-error-suffix",
  "require-standard-constructor",
];

const strict = [
  ...recommended,
  "max-error-depth",
  "no-assertion-side-effect",
  "no-cause-branching",
  "no-generic-wrap",
  "no-message-matching",
  "no-throw-for-control-flow",
  "prefer-finally",
  "require-argument-error",
  "require-error-message",
];

const all = [
  ...strict,
  "no-catch-all",
  "no-redundant-error-class",
  "require-serializable-error",
  "require-top-level-handler",
];

const handling = (code, work = "work();") => `function run(a) { try { ${work} } catch (error) { ${code} } done(); }`;
const recovering = (name) => handling(`if (error instanceof ${name}) return 0; throw error;`, "return a.b.c;");
const redirecting = `import { leave } from "router"; ${handling("return 0;", "leave();")}`;
const twoDeep = "class AError extends Error {} class BError extends AError {}";

/** Each option with each of its values, some code, and how many reports the option makes that code get. */
const options = [
  ["max-error-depth", { max: 1 }, twoDeep, 1],
  ["max-error-depth", { max: 4 }, twoDeep, 0],
  ["no-catch-reserved-error", { reserved: ["BugError"] }, recovering("BugError"), 1],
  ["no-catch-reserved-error", { allow: [] }, recovering("TypeError"), 1],
  ["no-catch-reserved-error", { allow: ["TypeError"] }, recovering("TypeError"), 0],
  ["no-swallowed-error", { allowLogging: false }, handling("console.error(error);"), 1],
  ["no-swallowed-error", { allowLogging: true }, handling("console.error(error);"), 0],
  ["no-swallowed-error", { allowLogging: false, loggers: [] }, handling("audit.write(error);"), 0],
  ["no-swallowed-error", { allowLogging: false, loggers: ["audit.*"] }, handling("audit.write(error);"), 1],
  ["no-swallowed-signal", { signals: [] }, redirecting, 0],
  ["no-swallowed-signal", { signals: ["leave"] }, redirecting, 1],
  ["no-swallowed-signal", { signals: [{ module: "router", name: "leave" }] }, redirecting, 1],
  ["no-useless-rethrow", { report: "useless" }, handling("console.error(error); throw error;"), 0],
  ["no-useless-rethrow", { report: "logged" }, handling("console.error(error); throw error;"), 1],
  ["no-useless-rethrow", { report: "all" }, handling("undo(); throw error;"), 1],
  ["require-error-suffix", { suffixes: ["Error"] }, "class LoadException extends Error {}", 1],
  ["require-error-suffix", { suffixes: ["Error", "Exception"] }, "class LoadException extends Error {}", 0],
];

const { default: plugin } = entry;
const useless = handling("throw error;");

describe("what 0.1.0 offered", () => {
  it("is still exported", () => {
    expect(plugin.meta).toMatchObject({ name: "eslint-plugin-exceptions", namespace: "exceptions" });
    for (const name of ["meta", "rules", "configs"]) expect(entry[name]).toBe(plugin[name]);
    expect(entry["module.exports"]).toBe(plugin);
  });

  it.each(all)("still has the rule %s", (name) => {
    expect(
      lint(handling("if (!isBusy(error)) throw error; wait();"), { rules: { [`exceptions/${name}`]: "error" } }),
    ).toEqual([]);
  });

  it.each(options)("still has %s take %j", (name, given, code, count) => {
    expect(lint(code, { rules: { [`exceptions/${name}`]: ["error", given] } })).toHaveLength(count);
  });

  it.each([
    ["safe", [true, false]],
    ["all", [true, true]],
    ["none", [false, false]],
  ])("still has the setting fixes: %j", (fixes, applied) => {
    const messages = lint(`${useless}\ntry { work(); } catch (error) { throw error.message; }`, { fixes });
    expect(messages.map(({ fix }) => fix !== undefined)).toEqual(applied);
  });

  it.each(Object.entries({ recommended, strict, all }))("still has the preset %s, with its rules", (preset, names) => {
    const { name, plugins, rules } = plugin.configs[preset];
    expect(name).toBe(`exceptions/${preset}`);
    expect(plugins.exceptions).toBe(plugin);
    expect(names.filter((rule) => [rules[`exceptions/${rule}`]].flat()[0] !== "error")).toEqual([]);
    expect(rules).toMatchObject({
      "no-useless-catch": "off",
      "preserve-caught-error": "off",
      "no-unsafe-finally": "error",
      "no-ex-assign": "error",
    });
    expect(lint(useless, { rules }).map(({ ruleId }) => ruleId)).toContain("exceptions/no-useless-rethrow");
  });
});

describe("what 0.2.0 added", () => {
  const defects = [
    ...["no-dead-handler", "no-double-callback", "no-ignored-error-argument", "no-lost-rejection"],
    ...["no-pinned-prototype", "no-unsafe-error-access", "require-error-listener"],
  ];
  const strictRules = [...defects, "no-unchecked-response", "no-unrecorded-error"];
  const correctness = [
    ...defects,
    ...["catch-order", "no-lossy-serialization", "no-silent-overflow", "no-swallowed-signal", "no-unthrown-error"],
  ];

  it.each(Object.entries({ correctness, recommended: defects, strict: strictRules, all: strictRules }))(
    "is still in the preset %s",
    (preset, names) => {
      const { name, rules } = plugin.configs[preset];
      expect(name).toBe(`exceptions/${preset}`);
      expect(names.filter((rule) => [rules[`exceptions/${rule}`]].flat()[0] !== "error")).toEqual([]);
    },
  );

  const sending = 'function send() { fetch("/ping").then(show); }';
  const listening = 'job.on("error", (error) => { throw new Error("Failed"); });';
  const messageOnly = handling('console.error("Not saved", error.message); return 0;', "save();");
  it.each([
    ["no-double-callback", { report: "certain" }, "work();", 0],
    ["no-double-callback", { report: "likely" }, "function f(cb) { try { cb(null, 1); } catch (e) { cb(e); } }", 1],
    ["no-lost-rejection", { report: "certain" }, sending, 0],
    ["no-lost-rejection", { report: "likely" }, sending, 1],
    ["no-swallowed-error", { allowLogging: "bestEffort" }, handling("console.error(error);"), 0],
    ["no-unrecorded-error", { requireStack: false }, messageOnly, 0],
    ["no-unrecorded-error", { requireStack: true }, messageOnly, 1],
    ["require-cause", { raises: "direct" }, listening, 0],
    ["require-cause", { raises: "all" }, listening, 1],
  ])("still has %s take %j", (name, given, code, count) => {
    expect(lint(code, { rules: { [`exceptions/${name}`]: ["error", given] } })).toHaveLength(count);
  });

  it("still has the setting loggers", () => {
    const rules = { "exceptions/no-swallowed-error": ["error", { allowLogging: false }] };
    const settings = { exceptions: { loggers: ["audit"] } };
    expect(lint(handling("audit.write(error);"), { rules, settings })).toHaveLength(1);
  });
});
