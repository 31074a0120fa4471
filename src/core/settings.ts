const fixModes = ["safe", "all", "none"] as const;

/** The value of `settings.exceptions` in an ESLint config. */
export interface Settings {
  /** Which fixes `--fix` applies. The others are editor suggestions. */
  readonly fixes: (typeof fixModes)[number];
  /** More functions and objects that log, for every rule. */
  readonly loggers: readonly string[];
}

const defaults: Settings = { fixes: "safe", loggers: [] };

/** Reads and checks the plugin's part of ESLint's shared settings. */
export function readSettings({ exceptions: given }: Readonly<Record<string, unknown>>): Settings {
  return given === undefined ? defaults : checked(given);
}

function checked(given: unknown): Settings {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new TypeError(
      `settings.exceptions must be an object such as { fixes: "safe" }, but is ${JSON.stringify(given)}.`,
    );
  }
  const unknownName = Object.keys(given).find((name) => name !== "fixes" && name !== "loggers");
  if (unknownName !== undefined) {
    throw new TypeError(`settings.exceptions.${unknownName} is not a setting. The settings are "fixes" and "loggers".`);
  }
  const { fixes = defaults.fixes, loggers = defaults.loggers } = given as { fixes?: unknown; loggers?: unknown };
  const mode = fixModes.find((allowed) => allowed === fixes);
  if (!mode) {
    throw new RangeError(`settings.exceptions.fixes must be "safe", "all" or "none", but is ${JSON.stringify(fixes)}.`);
  }
  if (!Array.isArray(loggers) || !loggers.every((name): name is string => typeof name === "string" && name !== "")) {
    throw new TypeError(
      `settings.exceptions.loggers must be a list of names such as ["audit"], but is ${JSON.stringify(loggers)}.`,
    );
  }
  return { fixes: mode, loggers };
}
