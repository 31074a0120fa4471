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

/** The guess for a class that is out of sight. Something merely called `Error`, and not the built-in, could be anything. */
export function soundsLikeError(name: string | undefined): boolean {
  return /.Error$|Exception$/.test(name ?? "");
}
