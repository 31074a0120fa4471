import { isCheckedJavaScript, isTypeScript } from "../analysis/code/target.js";
import type { LocalClass } from "../analysis/errors/classes.js";
import type { Constructor } from "../analysis/errors/constructors.js";
import type { Node } from "../core/ast.js";
import type { File } from "../core/file.js";
import { siblingsOf } from "../core/syntax.js";
import { insertAfter, type Edit } from "./edits.js";
import { appendTo, terminate } from "./statements.js";
import { separatorFor, styleOf } from "./style.js";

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

/** Adds a statement to a constructor that calls `super` once, whatever happens. */
export function insertAfterSuper({ file, superCalls, body }: Constructor, code: string): Edit[] | undefined {
  const [call, ...others] = superCalls;
  return others.length === 0 && call?.parent.parent === body
    ? insertStatementAfter(file, call.parent, code)
    : undefined;
}

export function insertStatementAfter(file: File, statement: Node | undefined, code: string): Edit[] | undefined {
  if (!statement || !siblingsOf(statement)) return undefined;
  const { sourceCode } = file;
  const isOnLine = ({ loc }: Pick<Node, "loc">) => loc.start.line === statement.loc.end.line;
  const next = sourceCode.getTokenAfter(statement);
  const separator = separatorFor(file, statement);
  const isInline = separator === " " || (next !== null && isOnLine(next));
  if (isInline) {
    const declared = "declaration" in statement ? statement.declaration : statement;
    const ending = declared?.type !== "ClassDeclaration" && terminate(file, statement).length > 0 ? ";" : "";
    return [insertAfter(statement, `${ending} ${code};`)];
  }
  const remark = sourceCode.getCommentsAfter(statement).findLast(isOnLine);
  const semicolon = /^[([`+\-/]/.test(next?.value ?? "") ? ";" : styleOf(file).semicolon;
  return [insertAfter(remark ?? statement, separator + code + semicolon)];
}
