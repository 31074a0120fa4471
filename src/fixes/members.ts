import { isCheckedJavaScript, isTypeScript } from "../analysis/code/target.js";
import type { SourceClass } from "../analysis/errors/classes.js";
import type { Constructor } from "../analysis/errors/constructors.js";
import type { Edit } from "./edits.js";
import { appendTo, insertStatementAfter } from "./statements.js";
import { styleOf } from "./style.js";

/** Adds a method or block of one statement at the end of a class, over three lines where the class has lines. */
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

/** What `noImplicitOverride` wants before a member that the parent has too. */
export function overrideMark({ file }: SourceClass): string {
  if (isTypeScript(file)) return "override ";
  return isCheckedJavaScript(file) ? "/** @override */ " : "";
}

/** Adds a statement to a constructor that calls `super` once, whatever happens. */
export function insertAfterSuper({ file, superCalls, body }: Constructor, code: string): Edit[] | undefined {
  const [call, ...others] = superCalls;
  return others.length === 0 && call?.parent.parent === body
    ? insertStatementAfter(file, call.parent, code)
    : undefined;
}
