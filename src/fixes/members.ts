import type { LocalClass } from "../analysis/classes/classes.js";
import { isCheckedJavaScript, isTypeScript } from "../analysis/code/target.js";
import type { Edit } from "./edits.js";
import { appendTo } from "./statements.js";
import { styleOf } from "./style.js";

/** Adds a method or block of one statement at the end of a class, over three lines where the class has lines. */
export function appendMember({ file, node }: LocalClass, head: string, statement: string): Edit[] {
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
export function overrideMark({ file }: LocalClass): string {
  if (isTypeScript(file)) return "override ";
  return isCheckedJavaScript(file) ? "/** @override */ " : "";
}
