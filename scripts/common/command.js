import path from "node:path";
import { parseArgs } from "node:util";

/** A fault that the user can mend. It is printed without a stack. */
export class UsageError extends Error {
  name = "UsageError";
}

/** Runs a script's `main` with its parsed arguments. `options` are those of `parseArgs`. */
export async function runCommand({ usage, options = {}, maxPositionals = 0 }, main) {
  try {
    const { values, positionals } = readArguments({ ...options, help: { type: "boolean", short: "h" } });
    if (positionals.length > maxPositionals) {
      throw new UsageError(`Unexpected argument "${positionals[maxPositionals]}".`);
    }
    if (values.help) console.log(usage);
    else await main(values, positionals);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(`${error.message}\n\n${usage}`);
    process.exitCode = 2;
  }
}

function readArguments(options) {
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    if (!error.code?.startsWith("ERR_PARSE_ARGS")) throw error;
    throw new UsageError(error.message.split(". To specify")[0], { cause: error });
  }
}

/** npm runs scripts in the package's root, but a path means what it meant where the user typed it. */
export function userPath(given) {
  return path.resolve(process.env.INIT_CWD ?? "", given);
}

export function oneOf(option, value, allowed) {
  if (allowed.includes(value)) return value;
  throw new UsageError(`--${option} must be one of ${allowed.join(", ")}, but is "${value}".`);
}

export function positiveInteger(option, value) {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new UsageError(`--${option} must be a whole number above 0, but is "${value}".`);
}

/** The values of an option that may be repeated, or given as a list with commas. */
export function listOf(values = []) {
  return values.flatMap((value) => value.split(","));
}
