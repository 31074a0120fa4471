import type { Library } from "./library.js";

/** Jest, Mocha, Vitest and `node:test` use the same words. */
export const testRunners: Library = {
  names: {
    test: ["it", "test", "describe", "suite", /^(?:before|after)(?:Each|All)$/],
    expectation: ["expect", /throws?$/i],
  },
};
