// Written from the rules' schemas by `npm run docs`. Do not edit.

/** The options object of each rule, by its name. `never` stands for a rule that takes none. */
export interface RuleOptions {
  "catch-order": never;
  "max-error-depth": {
    /** How many custom classes one chain may hold. */
    max?: number;
  };
  "no-assertion-side-effect": never;
  "no-broken-stack": never;
  "no-catch-all": never;
  "no-catch-reserved-error": {
    /** More class names or error codes that must not be recovered from. */
    reserved?: readonly string[];
    /** Class names or error codes to take off the list. */
    allow?: readonly string[];
  };
  "no-cause-branching": never;
  "no-dead-handler": never;
  "no-double-callback": {
    /** Whether to report the calls of an internal callback too. */
    report?: "certain" | "likely";
  };
  "no-generic-wrap": never;
  "no-ignored-error-argument": {
    /** Whether to report a fault that `require-cause` reports too. */
    reportOverlaps?: boolean;
  };
  "no-lossy-serialization": {
    /** Whether to report a fault that `no-broken-stack` or `require-cause` reports too. */
    reportOverlaps?: boolean;
  };
  "no-lost-rejection": {
    /** Whether to report those too that the author may accept. */
    report?: "certain" | "likely";
    /** Whether to report a fault that `no-unawaited-in-try` reports too. */
    reportOverlaps?: boolean;
  };
  "no-message-matching": never;
  "no-nested-retry": never;
  "no-pinned-prototype": never;
  "no-redundant-error-class": never;
  "no-resume-after-uncaught": never;
  "no-silent-overflow": never;
  "no-swallowed-error": {
    /** Whether to accept an empty handler around a probe with a fallback, or a release. */
    allowBestEffort?: boolean;
    /** Whether logging an error counts as handling it: always, only in exempt patterns, or also with context or around part of a function. */
    allowLogging?: boolean | "bestEffort";
    /** More functions or objects that log, such as `audit` or `audit.write`. */
    loggers?: readonly string[];
  };
  "no-swallowed-signal": {
    /** More functions that work by throwing: each a name, or a module and the name that it exports. */
    signals?: readonly (string | { module: string; name: string })[];
  };
  "no-throw-for-control-flow": never;
  "no-throw-non-error": never;
  "no-throw-reserved-error": never;
  "no-unawaited-in-try": never;
  "no-unsafe-error-access": never;
  "no-unrecorded-error": {
    /** Whether to report a log of only the error's message. */
    requireStack?: boolean;
    /** Whether to report a fault that `no-swallowed-error` reports too. */
    reportOverlaps?: boolean;
  };
  "no-unchecked-response": never;
  "no-unthrown-error": never;
  "no-useless-rethrow": {
    /** Which rethrows to report: useless ones, logged ones too, or all. */
    report?: "useless" | "logged" | "all";
  };
  "prefer-finally": never;
  "require-argument-error": never;
  "require-cause": {
    /** Whether to check the errors of listeners, callbacks, factories and results too. */
    raises?: "direct" | "all";
    /** The classes that carry no cause, such as those of 4xx responses. */
    allow?: readonly string[];
  };
  "require-error-listener": never;
  "require-error-message": never;
  "require-error-name": never;
  "require-error-suffix": {
    /** The endings that a name may have. The fix adds the first. */
    suffixes?: readonly [string, ...string[]];
  };
  "require-serializable-error": never;
  "require-standard-constructor": never;
  "require-top-level-handler": never;
}
