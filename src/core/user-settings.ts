import type { RuleOptions } from "./rule-options.js";

/** Which fixes `--fix` applies. The others are editor suggestions. */
export type FixMode = "safe" | "all" | "none";

/** What `settings.exceptions` takes in an ESLint config. */
export interface Settings {
  /** The mode for all rules, or for each by its name. The key `default` applies to the rules that are not named. */
  fixes?: FixMode | { [Name in keyof RuleOptions | "default"]?: FixMode };
  /** More functions and objects that log, for every rule. */
  loggers?: readonly string[];
  /** More classes and factories that make an error. */
  errors?: readonly string[];
  /** Whether the project's other files are read. */
  readImports?: boolean;
  /** Whether the files are test code. If it is left out, that is guessed. */
  testCode?: boolean;
}
