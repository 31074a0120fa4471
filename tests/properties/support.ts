import fc from "fast-check";
import { lint } from "../support/lint.js";

/** A generator of text, written as a template whose holes are generators. */
export function template(texts, ...holes) {
  return fc.tuple(...holes).map((values) => String.raw({ raw: texts }, ...values));
}

export function parses(code, setup) {
  try {
    lint(code, { ...setup, rules: {} });
    return true;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

/** The comments that the generators write. */
export function commentsIn(code) {
  return (code.match(/\/\/ remark|\/\* aside \*\//g) ?? []).sort();
}

/**
 * What a caller or client sees of an error, which no safe fix may change. `original` is the same error before the fix.
 * If that was a plain `Error` it may gain a name that means nothing to the platform, and show it where its JSON was empty.
 */
export function outwardFormOf(error, original) {
  const isFree = original.name === "Error" && !/^(?:Abort|Timeout)Error$/.test(error.name);
  const json = JSON.stringify(error);
  const isOnlyNamed = isFree && JSON.stringify(original) === "{}" && json === JSON.stringify({ name: error.name });
  return { message: error.message, name: isFree ? "Error" : error.name, json: isOnlyNamed ? "{}" : json };
}

/**
 * Checks a property on seeded samples, and counts those for which `check` returns true.
 * For a longer search, set `PROPERTY_SEED`, and `PROPERTY_SCALE` to multiply the runs.
 */
export async function forSamples(generator, runs, check) {
  const { PROPERTY_SEED: seed = 2026, PROPERTY_SCALE: scale = 1 } = process.env;
  let count = 0;
  const property = fc.asyncProperty(generator, async (sample) => {
    if (await check(sample)) count++;
  });
  await fc.assert(property, { seed: Number(seed), numRuns: runs * Number(scale), includeErrorInReport: true });
  return count;
}
