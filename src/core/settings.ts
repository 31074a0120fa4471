const fixModes = ["safe", "all", "none"] as const;

/** Which fixes `--fix` applies. The others are editor suggestions. */
export type FixMode = (typeof fixModes)[number];

/** The value of `settings.exceptions` in an ESLint config, with its defaults filled in. */
export interface Settings {
  /** The mode for each rule name. The key `default` applies to the other rules. */
  readonly fixes: Readonly<Partial<Record<string, FixMode>>>;
  /** More functions and objects that log, for every rule. */
  readonly loggers: readonly string[];
  /** More classes and factories that make an error. */
  readonly errors: readonly string[];
  /** Whether the project's other files are read. */
  readonly readImports: boolean;
  /** Whether the file is test code. Undefined leaves that to be guessed. */
  readonly testCode: boolean | undefined;
}

const defaults: Settings = { fixes: {}, loggers: [], errors: [], readImports: true, testCode: undefined };

/** The names that `fixes` takes as keys. `createRule` adds each rule's. */
export const ruleNames = new Set<string>();

/** Reads and checks the plugin's part of ESLint's shared settings. */
export function readSettings({ exceptions: given }: Readonly<Record<string, unknown>>): Settings {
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
export function fixModeOf({ fixes }: Settings, ruleId: string): FixMode {
  return fixes[withoutPrefix(ruleId)] ?? fixes.default ?? "safe";
}

function withoutPrefix(ruleId: string): string {
  return ruleId.slice(ruleId.lastIndexOf("/") + 1);
}

function readFixes(given: unknown = {}): Settings["fixes"] {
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
