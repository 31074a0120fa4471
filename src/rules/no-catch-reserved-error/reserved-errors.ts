import { resolve } from "../../analysis/code/variables.js";
import { classOf } from "../../analysis/errors/classes.js";
import type { Assumption } from "../../analysis/handlers/conditions.js";
import type { ErrorTest } from "../../analysis/handlers/error-tests.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { stringValue } from "../../core/names.js";
import { engineTexts, reservedKinds } from "../../known/error-classes.js";

/** The kinds of error that a test picks out, by class, `name`, `code` or message. `own` lists the user's own kinds. */
export function kindsTestedBy(file: File, test: ErrorTest, own: readonly string[]): string[] {
  const property = test.subject.filter((key) => key !== "cause").join(".");
  if (test.kind === "class") {
    const info = property === "" && test.against[0] ? classOf(file, test.against[0]) : undefined;
    // A project's own `InternalError` is not the engine's.
    const counts =
      info?.origin === "builtin" ||
      own.includes(info?.name ?? "") ||
      (info?.origin !== "source" && info?.name === "AssertionError");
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
