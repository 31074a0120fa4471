import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/hosts/*.test.ts"],
    globalSetup: "tests/hosts/support/pack.ts",
    // The files share their installs, so they run in one process, where tests wait for the registry side by side.
    fileParallelism: false,
    isolate: false,
    maxConcurrency: 4,
    testTimeout: 600_000,
    hookTimeout: 600_000,
    teardownTimeout: 600_000,
  },
});
