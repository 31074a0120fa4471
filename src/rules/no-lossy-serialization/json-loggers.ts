import { definitionOf } from "../../analysis/code/definitions.js";
import { importOf } from "../../analysis/code/imports.js";
import { logShapeOfModule, withoutChildren } from "../../analysis/code/logs.js";
import { constantOrFieldValue } from "../../analysis/code/makers.js";
import { hasRole, isNameOf } from "../../analysis/code/roles.js";
import { resolve } from "../../analysis/code/variables.js";
import type { Node } from "../../core/ast.js";
import { fileAt, type File } from "../../core/file.js";
import { calleeObject, keyName, lastName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { isInvocation } from "../../core/syntax.js";
import type { LogShape } from "../../known/library.js";

/** Where the text goes, if this logger is sure to write an error in a field as `{}`. It may be made in another file. */
export function jsonLogShapeOf(file: File, logger: Node): LogShape | undefined {
  const made = definitionOf(withoutChildren(constantOrFieldValue(file, logger)), "value", /createLogger/);
  if (made?.type !== "CallExpression") return undefined;
  const home = fileAt(made);
  if (!hasRole(home, made.callee, "makesJsonLogger")) return undefined;
  if ([file, home].some(({ sourceCode }) => /serializers/i.test(sourceCode.text))) return undefined;
  // `logger.add(transport)` and `logger.configure(options)` set it up too.
  const later = callsNamed(home, "add", "addStream", "configure").filter(
    (call) => resolve(home, calleeObject(call) ?? call) === made,
  );
  if (
    !isPlainSetup(
      home,
      [made, ...later].flatMap((call) => call.arguments),
    )
  )
    return undefined;
  return logShapeOfModule(importOf(home, made.callee)?.source);
}

/** Whether the options hold only the library's own parts, and so no code that could give an error another form. */
function isPlainSetup(file: File, options: readonly Node[]): boolean {
  const pending = new Set<Node | null>(options);
  for (const node of pending) {
    const value = node && resolve(file, node);
    if (!value || value.type === "Literal" || isNameOf("logStream", lastName(value))) continue;
    if (value.type === "Property") {
      if (!isNameOf("plainLoggerOption", keyName(value))) pending.add(value.value);
    } else if (value.type === "ObjectExpression") value.properties.forEach((part) => pending.add(part));
    else if (value.type === "ArrayExpression") value.elements.forEach((part) => pending.add(part));
    else if (isInvocation(value) && hasRole(file, value.callee, "plainLoggerPart"))
      value.arguments.forEach((part) => pending.add(part));
    else return false;
  }
  return true;
}
