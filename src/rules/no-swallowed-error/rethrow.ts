import { commentsBeside } from "../../analysis/code/comments.js";
import { alwaysLeaves } from "../../analysis/code/control-flow.js";
import { evaluate, testsIn, testsInCondition, unmatchedError } from "../../analysis/handlers/conditions.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node } from "../../core/ast.js";
import { contains, firstIndexFrom, statementsOf } from "../../core/syntax.js";
import { nameCaughtError } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, type Edit } from "../../fixes/edits.js";
import { appendTo, giveBlock, terminate } from "../../fixes/statements.js";
import { indentationOf, isMultiline, separatorFor, styleOf } from "../../fixes/style.js";

/** Adds a statement, written for the caught error's name, that runs for the errors that match none of the tests. */
export function addForUnmatched(handler: Handler, write: (error: string) => string): Edit[] | undefined {
  const { file, body } = handler;
  if (body.type !== "BlockStatement") {
    const caught = nameCaughtError(handler, body);
    if (!caught || body.type === "ConditionalExpression") return undefined;
    const edits = giveBlock(file, body, "", `; ${write(caught.name)}${styleOf(file).semicolon}`);
    return edits && [...caught.edits, ...edits];
  }

  const place = unmatchedEnd(handler);
  const caught = place && nameCaughtError(handler, place.node);
  if (!place || !caught) return undefined;
  const code = write(caught.name);
  const add = { else: addElse, default: addDefault, end: addAtEnd }[place.add];
  const narrowings = place.narrowings.flatMap((narrowing) => addElse(handler, narrowing, code));
  return [...caught.edits, ...add(handler, place.node, code), ...narrowings];
}

interface UnmatchedEnd {
  readonly node: Node;
  readonly add: "else" | "default" | "end";
  /** The `if`s around the place that only narrow the error, and so drop whatever is not of that shape. */
  readonly narrowings: readonly Node[];
}

/** The place that the unmatched errors reach and the others do not. */
function unmatchedEnd(handler: Handler): UnmatchedEnd | undefined {
  const narrowings: Node[] = [];
  const tests = testsIn(handler).flatMap((test) => (test.narrows ? [] : test.node));
  const sorted = tests.toSorted((a, b) => a.range[0] - b.range[0]);
  const sorts = (statement: Node) => {
    const test = sorted[firstIndexFrom(sorted, statement.range[0])];
    return test !== undefined && contains(statement, test);
  };
  const isGuard = (statement: Node) => {
    const ifBranches = statement.type === "IfStatement" ? branchesOf(statement) : [];
    const isSkipped = ({ test }: Ast.IfStatement) => evaluate(handler, test, unmatchedError) === false;
    return (
      ifBranches.at(-1)?.alternate === null &&
      ifBranches.every((ifBranch) => isSkipped(ifBranch) && alwaysLeaves(ifBranch.consequent))
    );
  };

  for (let branch: Node = handler.body; ;) {
    const statements = statementsOf(branch);
    const [open, ...more] = statements.filter(
      (statement) =>
        statement.type !== "VariableDeclaration" && !isGuard(statement) && (sorts(statement) || hidesTest(statement)),
    );
    if (!open)
      return statements.some((statement) => statement.type === "ReturnStatement")
        ? undefined
        : { node: branch, add: "end", narrowings };
    if (more.length > 0 || open !== statements.at(-1)) return undefined;
    if (open.type === "SwitchStatement") {
      const fallback = open.cases.find(({ test }) => !test);
      return fallback || !open.cases.at(-1) ? undefined : { node: open, add: "default", narrowings };
    }
    if (open.type !== "IfStatement") return undefined;
    const ifBranches = branchesOf(open);
    const taken = ifBranches.find(({ test }) => evaluate(handler, test, unmatchedError) !== false);
    if (taken && evaluate(handler, taken.test, unmatchedError) === undefined) return undefined;
    const last = ifBranches.at(-1) ?? open;
    const next = taken?.consequent ?? last.alternate;
    if (!next) return { node: last, add: "else", narrowings };
    const onlyNarrows = taken && testsInCondition(handler, taken.test).every(({ narrows }) => narrows);
    if (onlyNarrows && !taken.alternate && next.type === "BlockStatement") narrowings.push(taken);
    branch = next;
  }

  /** Whether the statement branches on a test that was made earlier and kept in a constant. */
  function hidesTest(statement: Node): boolean {
    return (
      statement.type === "IfStatement" &&
      tests.length > 0 &&
      evaluate(handler, statement.test, unmatchedError) !== undefined
    );
  }
}

function branchesOf(first: Ast.IfStatement): Ast.IfStatement[] {
  const ifBranches = [first];
  for (const { alternate } of ifBranches) if (alternate?.type === "IfStatement") ifBranches.push(alternate);
  return ifBranches;
}

function addAtEnd({ file }: Handler, branch: Node, code: string): Edit[] {
  if (branch.type === "BlockStatement") return appendTo(file, branch, code);
  return [
    insertBefore(branch, "{ "),
    ...terminate(file, branch),
    insertAfter(branch, ` ${code}${styleOf(file).semicolon} }`),
  ];
}

function addElse({ file }: Handler, node: Node, code: string): Edit[] {
  const { consequent } = node as Ast.IfStatement;
  const { lineEnd, indent, semicolon } = styleOf(file);
  const newLine = lineEnd + indentationOf(file, node);
  if (consequent.type === "BlockStatement") {
    const inside = isMultiline(consequent)
      ? `${newLine}${indent}${code}${semicolon}${newLine}`
      : ` ${code}${semicolon} `;
    return [insertAfter(node, ` else {${inside}}`)];
  }
  const opening = file.sourceCode.getFirstToken(node, { includeComments: true });
  const first = file.sourceCode.getTokenBefore(node)?.value === "else" ? file.sourceCode.getTokenBefore(node) : opening;
  const separator = separatorFor(file, first ?? node);
  // An `else` would bind to an `if` inside the branch.
  if (!/^(?:Expression|Return|Throw|Break|Continue)Statement$/.test(consequent.type)) {
    return [insertBefore(consequent, "{ "), insertAfter(node, ` }${separator}else ${code}${semicolon}`)];
  }
  const [remark] = commentsBeside(file, node);
  const anchor = separator === " " ? node : (remark ?? node);
  return [
    ...(separator === " " ? terminate(file, node) : []),
    insertAfter(anchor, `${separator}else ${code}${semicolon}`),
  ];
}

function addDefault({ file }: Handler, node: Node, code: string): Edit[] {
  const clause = (node as Ast.SwitchStatement).cases.at(-1) ?? node;
  const statements = clause.type === "SwitchCase" ? clause.consequent : [];
  const last = statements.at(-1);
  const { semicolon } = styleOf(file);
  const outer = separatorFor(file, clause);
  const inner = statements[0] ? separatorFor(file, statements[0]) : " ";
  const stop = statements.some(alwaysLeaves) ? "" : `${inner}break;`;
  const needsSemicolon = last && (stop ? inner : outer) === " ";
  return [
    ...(needsSemicolon ? terminate(file, last) : []),
    insertAfter(clause, `${stop}${outer}default:${inner}${code}${semicolon}`),
  ];
}
