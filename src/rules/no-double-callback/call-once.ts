import { alwaysLeaves, isInFinally } from "../../analysis/code/control-flow.js";
import { isTypeScript } from "../../analysis/code/target.js";
import { variableOf } from "../../analysis/code/variables.js";
import type { ClauseHandler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { contains, enclosingFunction, isFunction, nextStatement } from "../../core/syntax.js";
import { freshName } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, replace, type Edit } from "../../fixes/edits.js";
import { appendTo, removeStatement } from "../../fixes/statements.js";
import { separatorFor, styleOf } from "../../fixes/style.js";

/** Makes the function end at a call that stands as a statement. */
export function returnCall(file: File, call: Ast.CallExpression): Edit[] | undefined {
  const owner = enclosingFunction(call);
  if (!owner || call.parent.type !== "ExpressionStatement" || isInFinally(call)) return undefined;
  // The compiler may refuse the callback's result as the function's own.
  const mayNotCompile = isTypeScript(file) && owner.returnType?.typeAnnotation.type !== "TSVoidKeyword";
  return mayNotCompile ? undefined : [insertBefore(call.parent, "return ")];
}

/** Moves a call that ends a `try` block, and with it the function, to after the statement. Its result is still made inside. */
export function moveAfterTry({ file, statement, body }: ClauseHandler, call: Ast.CallExpression): Edit[] | undefined {
  const { sourceCode } = file;
  const { block, parent, finalizer } = statement;
  const last = block.body.at(-1);
  const endsFunction = isFunction(parent.parent) && !nextStatement(statement);
  if (!last || call.parent !== last || last.type === "ThrowStatement" || finalizer || !endsFunction) return undefined;
  const isInner = (node: Node) => variableOf(file, node)?.identifiers.some((name) => contains(block, name));
  const [made, ...others] = call.arguments.filter(
    (node) => node.type !== "Literal" && (node.type !== "Identifier" || isInner(node)),
  );
  if (
    others.length > 0 ||
    isInner(call.callee) ||
    body.type !== "BlockStatement" ||
    !/^(?:Expression|Return)/.test(last.type)
  )
    return undefined;
  // In TypeScript, a literal would lose the type that the callback gives it.
  if (
    made &&
    (isTypeScript(file)
      ? !/^(?:Identifier|(?:Call|Await|Member|New)Expression)$/.test(made.type)
      : /^(?:Spread|Sequence)/.test(made.type))
  )
    return undefined;

  const { semicolon } = styleOf(file);
  const separator = separatorFor(file, statement);
  const leave = alwaysLeaves(body) ? [] : appendTo(file, body, "return");
  if (!made) {
    const removal = block.body.length > 1 ? removeStatement(file, last) : undefined;
    return removal && [...removal, ...leave, insertAfter(statement, separator + sourceCode.getText(last))];
  }
  const name = freshName(file, parent, ["result", "value"]);
  const moved =
    sourceCode.text.slice(last.range[0], made.range[0]) + name + sourceCode.text.slice(made.range[1], last.range[1]);
  const keyword = file.ecmaVersion < 2015 ? "var" : "let";
  return [
    insertBefore(statement, `${keyword} ${name}${separator === " " ? ";" : semicolon}${separator}`),
    replace(last, `${name} = ${sourceCode.getText(made)}${semicolon}`),
    ...leave,
    insertAfter(statement, separator + moved),
  ];
}
