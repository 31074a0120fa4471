import { isCheckedJavaScript, isTypeScript } from "../analysis/code/target.js";
import type { SourceClass } from "../analysis/errors/classes.js";
import type { Constructor } from "../analysis/errors/constructors.js";
import type { Edit } from "./edits.js";
import { appendTo, insertStatementAfter } from "./statements.js";
import { styleOf } from "./style.js";

/** Appends a method or block with one statement to a class: on three lines, unless the class is on one line. */
export function appendMember({ file, node }: SourceClass, head: string, statement: string): Edit[] {
  const { lineEnd, indent, semicolon } = styleOf(file);
  const oneLine = `${head} { ${statement}${semicolon} }`;
  return appendTo(file, node.body, oneLine).map(({ range, text }) => {
    if (!text.startsWith(lineEnd)) return { range, text };
    const start = text.slice(0, text.indexOf(oneLine));
    const blankLine = node.body.body.length > 0 ? lineEnd : "";
    const lines = [`${head} {`, indent + statement + semicolon, "}"].map((line) => start + line).join("");
    return { range, text: blankLine + lines + text.slice(start.length + oneLine.length) };
  });
}

/** The modifier or JSDoc tag that `noImplicitOverride` requires on a member that overrides an inherited one. */
export function overrideMark({ file }: SourceClass): string {
  if (isTypeScript(file)) return "override ";
  return isCheckedJavaScript(file) ? "/** @override */ " : "";
}

/** Inserts a statement after `super(…)`. Undefined unless there is exactly one such call, and it is unconditional. */
export function insertAfterSuper({ file, superCalls, body }: Constructor, code: string): Edit[] | undefined {
  const [call, ...others] = superCalls;
  return others.length === 0 && call?.parent.parent === body
    ? insertStatementAfter(file, call.parent, code)
    : undefined;
}
