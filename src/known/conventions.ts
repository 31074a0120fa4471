import type { Library } from "./library.js";

const comparisons = [
  "equal",
  ...["not", "strict", "notStrict", "deep", "notDeep", "deepStrict", "notDeepStrict"].map((how) => `${how}Equal`),
];

/** Naming conventions that belong to no particular library. */
export const conventions: Library = {
  names: {
    logger: [
      /^[_#$]*(?:console|log|logger(?:Service)?|logging)$/i,
      /^(?!.*[a-z]log$)[_#$]*\w+(?:[lL]og(?:ger)?|LOG(?:GER)?)$/,
    ],
    dedicatedLogger: ["logger", "log"],
    logLevel: [
      "log",
      "trace",
      "debug",
      "verbose",
      "info",
      "notice",
      "warn",
      "warning",
      "error",
      "exception",
      "fatal",
      "critical",
    ],
    errorLevel: [/^(?:log)?(?:warn|warning|err|error|exception|fatal|critical)$/i],
    // `log.push(entry)` shows that `log` is a list or table. `console.time()` and `log.flush()` write no entry.
    nonLoggingMethod: [/^(?:push|unshift|add|set|append|create|insert|save|time|profile|groupEnd|flush|close|end)/],
    logFunction: [
      /^[_#$]*(?:log|debug|debuglog|warn|log(?:Error|Err|Exception|Warn|Warning|Info|Debug)|debug(?:Log|Error))$/,
    ],
    scheduler: ["subscribe", "schedule", /^on[A-Z]\w*$/],
    sleeps: [/^[_#$]*(?:sleep|delay|wait|pause|timeout|tick|nextTick|nextFrame)(?:Ms|Async)?$/],
    writes: [
      ...["save", "insert", "insertOne", "insertMany", "create", "update", "updateOne", "updateMany", "upsert"],
      ...["delete", "deleteOne", "deleteMany", "del", "remove", "destroy", "commit", "rollback", "persist"],
      ...["writeFile", "appendFile", "unlink", "rename"],
    ],
    adapter: ["debounce", "throttle"],
    repeats: ["subscribe", /^add\w*Listener$/],
    visitsItems: ["each"],
    fetch: [/^[_#$]*fetch(?:Fn|Impl|With[A-Z]\w*)?$/, /[a-z]Fetch$/],
    fails: [/^[_#]*(?:(?:re)?throw|raise|fail|panic|abort|exit|die|reject)(?![a-z])/],
    releases: [
      /^[_#]*(?:close|release|dispose|destroy|disconnect|unlock|commit|rollback|unlink|rm|clean[uU]p)(?![a-z])/,
    ],
    undoes: [
      /^[_#]*(?:end|clear|stop|kill|terminate|abort|cancel|undo|revert|restore|reset|remove|delete|rmdir|drop|tear[dD]own|shut[dD]own|unsubscribe)(?![a-z])/,
    ],
    discards: [
      /^[_#]*(?:close|release|dispose|destroy|disconnect|unlock|unlink|rm|rmdir|clean[uU]p|remove|delete|del|rollback|stop|kill|terminate|abort|cancel|shut[dD]own|unsubscribe|quit)(?![a-z])/,
    ],
    promiseClass: [/promise|bluebird|cancell?able|deferred|future|task|query/i],
    doesNothing: [/^[_#$]*(?:no_?op|nop|doNothing|(?:ignore|swallow)(?:Errors?|Rejections?|Failures?)?)$/i],
    parses: [/^parse(?![a-z])/],
    mustRun: [
      /^_?(?:respond|reply|send|emit|resolve|reject|close|end|release|unlock|dispose|destroy|disconnect|clean[uU]p|clear|stop)(?:[A-Z]|$)/,
    ],
    checks: [/^(?:assert|ensure|check|validate|verify|require|expect)(?![a-z])/],
    rethrows: [/throw|raise|propagate/i],
    recordsError: [
      /^(?:capture|report|record|track|notify|notice|log|set|show|toast|alert|send|push|emit)(?![a-z])/,
      "json",
      "fail",
      "error",
      "redirect",
    ],
    describes: [
      /^(?:format|serialize|describe|normalize|sanitize|redact)/,
      /^(?:to|as|ensure|castTo)Error$/,
      /^(?:get|extract|to|error)\w*(?:Message|Msg|Text|String|Stack|Code|Name|Status|Details)$/,
    ],
    redacts: [
      /[sS]afe(?:Error|Message|Msg)/,
      /redact|scrub|saniti[sz]|censor|obfuscat|anonymi[sz]/i,
      /(?:^[_#]*m|M)ask(?:ed)?(?![a-z])|(?:[sS]trip|[hH]ide|[rR]emove)(?:Secret|Token|Password|Credential|Sensitive)/,
    ],
    debugSwitch: [/debug|verbose|expose|^(?:is)?_?(?:prod|dev)(?:uction|elopment)?$|env$/i],
    credential: [/^\W*auth\W*$|authorization|bearer|cookie|api[-_]?key|token|secret|password|credential/i],
    makesText: [/(?:[mM]essage|Msg|Text|String)$/],
    predicate: [/^[_#]*(?:is|has|should|can|was|are|looksLike|matches)(?![a-z])/, /[eE]nabled$/],
    fitsAnyError: [
      /^_?is(?:Native)?(?:Error(?:Like|Object|WithMessage)?|Object(?:Like)?|Record)$/,
      /^has(?:Message|Own)/,
    ],
    assertsTruth: ["invariant", "Debug.assert", "assert.ok", "assert.strict", "assert.strict.ok"],
    assertsLikeness: comparisons.flatMap((name) => [`assert.${name}`, `assert.strict.${name}`]),
  },
};

/** A variable that counts the attempts of a retry. */
export const attemptName = /[aA]ttempt|ATTEMPT|[rR]etr(?:y|ies)|RETR(?:Y|IES)|(?:^|_)(?:tries|TRIES)|Tries|^try/;

/** The usual names of a completion callback. */
export const callbackNames = ["cb", "callback", "done", "next"];
export const callbackName = new RegExp(`^(?:${callbackNames.join("|")})$`);

/** The name of a parameter that receives an error. A plain `e` is left out, as it is often an event or element. */
export const errorName = /^_?(?:er|err\d?|error\d?|[a-z]\w*(?:Err|Error))$/;

/** Wider than `errorName`, for a position where an error is expected, such as a callback's first argument. */
export const errorValueName = /^(?:e|er|ex|err\w*|\w*Err(?:or)?)$/;

/** `throw result.error`: a name which shows that the thrown value is an existing failure. */
export const failureName = /^(?:e|err|error|reason|cause|fault|failure|[a-z]\w*(?:Err|Error))$/;
