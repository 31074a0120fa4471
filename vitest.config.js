import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    // These install packages from the registry, so `npm run test:hosts` runs them.
    exclude: ["tests/hosts/**"],
    // The first test with type information loads the compiler and its libraries.
    testTimeout: 60_000,
    // No test changes shared state, and loading the compiler once a file would take most of the run.
    isolate: false,
    // Fixed samples are run, and some of them log.
    silent: "passed-only",
  },
});
