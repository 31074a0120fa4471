import { createLinter } from "../common/linter.js";

/** Milliseconds of CPU time. Unlike the clock, it stands still while other processes have the machine. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * A function that lints a source, from its text, and gives the time of its `rules` stage, or else a `parseError`. That stage is
 * creating rules, matching selectors, running listeners and making reports. Parsing and scope analysis come before.
 * They are the same for any config and take most of the time, so their noise would drown what a plugin adds.
 */
export function createTimedLinter(cwd, config) {
  let rulesStart;
  // ESLint creates rules in the order of the config, so this one marks the start of the stage.
  const start = {
    create() {
      rulesStart = cpuTime();
      return {};
    },
  };
  const marker = { plugins: { stopwatch: { rules: { start } } }, rules: { "stopwatch/start": "error" } };
  const lint = createLinter({ cwd, config: [marker, config].flat() });

  return async (source) => {
    const { parseError } = await lint(source);
    const end = cpuTime();
    return { rules: parseError ? 0 : end - rulesStart, parseError };
  };
}
