import { classOf } from "../classes/classes.js";
import type { Node } from "../code/ast.js";
import { stringValue } from "../code/names.js";
import { resolve } from "../code/variables.js";
import type { File } from "../file.js";
import type { Assumption } from "../handlers/conditions.js";
import type { ErrorTest } from "../handlers/error-tests.js";

const stackOverflow = "stack overflow";
const outOfMemory = "out of memory";

/** The kinds of error that mean a bug or a broken runtime, each with the other kinds that such an error also is. */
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
const engineTexts: readonly (readonly [string, RegExp])[] = [
  [stackOverflow, /call stack|too much recursion|stack overflow/i],
  [outOfMemory, /out of memory|allocation failed/i],
  ["ReferenceError", /is not defined|before initialization/i],
  [
    "TypeError",
    /cannot (?:read|set) propert|of (?:undefined|null)|is not a function|is not iterable|is not an object/i,
  ],
];

/** The kinds of error that a test picks out, by class, `name`, `code` or message. `own` lists the user's own kinds. */
export function kindsTestedBy(file: File, test: ErrorTest, own: readonly string[]): string[] {
  const property = test.subject.filter((key) => key !== "cause").join(".");
  if (test.kind === "class") {
    const info = property === "" && test.against[0] ? classOf(file, test.against[0]) : undefined;
    // A project's own `InternalError` is not the engine's.
    const counts =
      info?.origin === "builtin" ||
      own.includes(info?.name ?? "") ||
      (info?.origin !== "local" && info?.name === "AssertionError");
    return counts && info?.name ? [info.name] : [];
  }
  const texts = test.against.flatMap((node) => textOf(file, node) ?? []);
  if (property === "message")
    return engineTexts.flatMap(([kind, pattern]) => (texts.some((text) => pattern.test(text)) ? kind : []));
  if (test.kind !== "value") return [];
  if (property === "code") return texts.filter((code) => code.startsWith("ERR_") || own.includes(code));
  return property === "name" || property === "constructor.name" ? texts : [];
}

function textOf(file: File, node: Node): string | undefined {
  const value = resolve(file, node);
  return value.type === "Literal" && "regex" in value ? value.regex.pattern : stringValue(value);
}

/** An ordinary error of one reserved kind. */
export function errorOfKind(file: File, kind: string, own: readonly string[]): Assumption {
  const kinds = [kind, ...(reservedKinds.get(kind) ?? [])];
  return (test) => {
    if (test.narrows || kindsTestedBy(file, test, own).some((tested) => kinds.includes(tested))) return true;
    // A `TypeError` with a text that no engine writes was thrown on purpose. The other kinds are bugs whatever they say.
    const isOpen = test.subject.at(-1) === "message" && kind !== "TypeError" && kind !== "RangeError";
    return isOpen ? undefined : false;
  };
}
