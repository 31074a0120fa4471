import { cachedAcrossFiles } from "./cache.js";

const fixModes = ["safe", "all", "none"] as const;

/** The value of `settings.exceptions` in an ESLint config. */
export interface Settings {
  /** Which fixes `--fix` applies. The others are editor suggestions. */
  readonly fixes: (typeof fixModes)[number];
}

/** Reads and checks the plugin's part of ESLint's shared settings. */
export const readSettings = cachedAcrossFiles((shared: Readonly<Record<string, unknown>>): Settings => {
  const { exceptions: given = {} } = shared;
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new TypeError(
      `settings.exceptions must be an object such as { fixes: "safe" }, but is ${JSON.stringify(given)}.`,
    );
  }
  const unknownName = Object.keys(given).find((name) => name !== "fixes");
  if (unknownName !== undefined) {
    throw new TypeError(`settings.exceptions.${unknownName} is not a setting. The only setting is "fixes".`);
  }
  const { fixes = "safe" } = given as { fixes?: unknown };
  const mode = fixModes.find((allowed) => allowed === fixes);
  if (!mode) {
    throw new RangeError(`settings.exceptions.fixes must be "safe", "all" or "none", but is ${JSON.stringify(fixes)}.`);
  }
  return { fixes: mode };
});
