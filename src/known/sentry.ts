import type { Library } from "./library.js";

const captures = ["captureException", "captureMessage"];

/** Sentry has a package for each platform, and projects often pass it on, so its functions are known by name. */
export const sentry: Library = { names: { logFunction: captures, tracksErrors: captures } };
