/** The errors whose constructors take a message and then `{ cause }`, each with the position of its message. */
export const standardErrors: ReadonlyMap<string, number> = new Map([
  ["Error", 0],
  ["EvalError", 0],
  ["RangeError", 0],
  ["ReferenceError", 0],
  ["SyntaxError", 0],
  ["TypeError", 0],
  ["URIError", 0],
  ["AggregateError", 1],
]);

/** Every built-in error class. Each but `Error` extends `Error` directly. */
export const builtinErrors: ReadonlySet<string> = new Set([
  ...standardErrors.keys(),
  "DOMException",
  "InternalError",
  "SuppressedError",
  "WebAssembly.CompileError",
  "WebAssembly.LinkError",
  "WebAssembly.RuntimeError",
]);

/** The properties that are not an error's custom data: the standard ones, `__proto__` and `constructor`. */
export const standardProperty = /^(?:name|message|stack|cause|__proto__|constructor)$/;

const stackOverflow = "stack overflow";
const outOfMemory = "out of memory";

/** The kinds of error that mean a bug or a broken runtime. Each maps to the other kinds that it also matches. */
export const reservedKinds: ReadonlyMap<string, readonly string[]> = new Map([
  ["ReferenceError", []],
  ["EvalError", []],
  ["InternalError", []],
  ["AssertionError", ["ERR_ASSERTION"]],
  ["WebAssembly.RuntimeError", []],
  ["ERR_ASSERTION", ["AssertionError"]],
  ["ERR_INVALID_ARG_TYPE", ["TypeError"]],
  [stackOverflow, ["RangeError", "InternalError"]],
  [outOfMemory, ["RangeError"]],
  ["TypeError", []],
  ["RangeError", []],
]);

/** What engines write in the messages of each kind. */
export const engineTexts: readonly (readonly [string, RegExp])[] = [
  [stackOverflow, /call stack|too much recursion|stack overflow/i],
  [outOfMemory, /out of memory|allocation failed/i],
  ["ReferenceError", /is not defined|before initialization/i],
  [
    "TypeError",
    /cannot (?:read|set) propert|of (?:undefined|null)|is not a function|is not iterable|is not an object/i,
  ],
];
