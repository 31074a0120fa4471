import type { FixMode, Settings } from "./user-settings.js";

const fixModes: readonly FixMode[] = ["safe", "all", "none"];

/** The settings with their defaults filled in. It is derived from the public type, so that the two cannot drift. */
export interface ResolvedSettings extends Readonly<Required<Omit<Settings, "fixes" | "testCode">>> {
  readonly fixes: Readonly<Partial<Record<string, FixMode>>>;
  readonly testCode: Settings["testCode"];
}

const defaults: ResolvedSettings = { fixes: {}, loggers: [], errors: [], readImports: true, testCode: undefined };

/** The names that `fixes` takes as keys. `createRule` adds each rule's. */
export const ruleNames = new Set<string>();

/** Reads and checks the plugin's part of ESLint's shared settings. */
export function readSettings({ exceptions: given }: Readonly<Record<string, unknown>>): ResolvedSettings {
  if (given === undefined) return defaults;
  if (!isRecord(given)) throw invalid("", 'an object such as { fixes: "safe" }', given);
  const unknownName = Object.keys(given).find((name) => !Object.hasOwn(defaults, name));
  if (unknownName !== undefined) {
    const names = Object.keys(defaults).map((name) => `"${name}"`);
    throw new TypeError(`settings.exceptions.${unknownName} is not a setting. The settings are ${names.join(", ")}.`);
  }
  return {
    fixes: readFixes(given.fixes),
    loggers: readNames("loggers", "audit", given.loggers),
    errors: readNames("errors", "boom.badGateway", given.errors),
    readImports: readFlag("readImports", given.readImports) ?? true,
    testCode: readFlag("testCode", given.testCode),
  };
}

/** The fixes that `--fix` applies for a rule, given as ESLint names it: `exceptions/require-cause`. */
export function fixModeOf({ fixes }: ResolvedSettings, ruleId: string): FixMode {
  return fixes[withoutPrefix(ruleId)] ?? fixes.default ?? "safe";
}

function withoutPrefix(ruleId: string): string {
  return ruleId.slice(ruleId.lastIndexOf("/") + 1);
}

function readFixes(given: unknown = {}): ResolvedSettings["fixes"] {
  if (!isRecord(given)) return { default: readFixMode(".fixes", given) };
  const modes = Object.entries(given).map(([name, mode]): [string, FixMode] => {
    const path = `.fixes[${JSON.stringify(name)}]`;
    if (name === "default" || ruleNames.has(name)) return [name, readFixMode(path, mode)];
    const example = ruleNames.has(withoutPrefix(name)) ? withoutPrefix(name) : "require-cause";
    throw new RangeError(
      `settings.exceptions${path} names no rule. Use "default", or a rule's name with no prefix, such as "${example}".`,
    );
  });
  return Object.fromEntries(modes);
}

function readFixMode(path: string, given: unknown): FixMode {
  const mode = fixModes.find((allowed) => allowed === given);
  if (!mode) throw invalid(path, '"safe", "all" or "none"', given);
  return mode;
}

function readNames(setting: string, example: string, given: unknown = []): string[] {
  if (Array.isArray(given) && given.every((name): name is string => typeof name === "string" && name !== ""))
    return given;
  throw invalid(`.${setting}`, `a list of names such as ["${example}"]`, given);
}

function readFlag(setting: string, given: unknown): boolean | undefined {
  if (given === undefined || typeof given === "boolean") return given;
  throw invalid(`.${setting}`, "true or false", given);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function invalid(path: string, expected: string, given: unknown): TypeError {
  return new TypeError(`settings.exceptions${path} must be ${expected}, but is ${JSON.stringify(given)}.`);
}
