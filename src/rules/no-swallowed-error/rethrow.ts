import { commentsBeside } from "../../analysis/code/comments.js";
import { alwaysLeaves } from "../../analysis/code/control-flow.js";
import { evaluate, testsIn, testsInCondition, unmatchedError } from "../../analysis/handlers/conditions.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node } from "../../core/ast.js";
import { contains, firstIndexFrom, inOrder, statementsOf } from "../../core/syntax.js";
import { nameCaughtError } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, type Edit } from "../../fixes/edits.js";
import { addBlockBody, addSemicolon, appendTo } from "../../fixes/statements.js";
import { indentationOf, isMultiline, separatorFor, styleOf } from "../../fixes/style.js";

/** Adds a statement, written for the caught error's name, that runs for the errors that match none of the tests. */
export function addForUnmatched(handler: Handler, write: (error: string) => string): Edit[] | undefined {
  const { file, body } = handler;
  if (body.type !== "BlockStatement") {
    const caught = nameCaughtError(handler, body);
    if (!caught || body.type === "ConditionalExpression") return undefined;
    const edits = addBlockBody(file, body, "", `; ${write(caught.name)}${styleOf(file).semicolon}`);
    return edits && [...caught.edits, ...edits];
  }

  const place = insertionPointIn(handler);
  const caught = place && nameCaughtError(handler, place.node);
  if (!place || !caught) return undefined;
  const code = write(caught.name);
  const add = { else: addElse, default: addDefault, end: addAtEnd }[place.add];
  const narrowings = place.narrowings.flatMap((narrowing) => addElse(handler, narrowing, code));
  return [...caught.edits, ...add(handler, place.node, code), ...narrowings];
}

interface InsertionPoint {
  readonly node: Node;
  readonly add: "else" | "default" | "end";
  /** Enclosing tests such as `if (e instanceof Error)`. They drop any other value, so each needs an `else` too. */
  readonly narrowings: readonly Node[];
}

/** Finds the place that only the unmatched errors reach. Undefined if there is no single such place. */
function insertionPointIn(handler: Handler): InsertionPoint | undefined {
  const narrowings: Node[] = [];
  const tests = inOrder(testsIn(handler).flatMap((test) => (test.narrows ? [] : test.node)));
  const containsTest = (statement: Node) => {
    const test = tests[firstIndexFrom(tests, statement.range[0])];
    return test !== undefined && contains(statement, test);
  };
  // `const isMissing = e.code === "ENOENT"; if (isMissing) …`: the test is outside the statement that branches on it.
  const usesStoredTest = (node: Node) =>
    node.type === "IfStatement" && tests.length > 0 && evaluate(handler, node.test, unmatchedError) !== undefined;
  // `if (e.code === "ENOENT") return;`: the matched errors leave here, and the unmatched ones continue.
  const isGuard = (statement: Node) => {
    const ifBranches = statement.type === "IfStatement" ? elseIfChainOf(statement) : [];
    const isSkipped = ({ test }: Ast.IfStatement) => evaluate(handler, test, unmatchedError) === false;
    return (
      ifBranches.at(-1)?.alternate === null &&
      ifBranches.every((ifBranch) => isSkipped(ifBranch) && alwaysLeaves(ifBranch.consequent))
    );
  };

  for (let branch: Node = handler.body; ;) {
    const statements = statementsOf(branch);
    const [branching, ...more] = statements.filter(
      (statement) =>
        statement.type !== "VariableDeclaration" &&
        !isGuard(statement) &&
        (containsTest(statement) || usesStoredTest(statement)),
    );
    if (!branching) {
      const returns = statements.some(({ type }) => type === "ReturnStatement");
      return returns ? undefined : { node: branch, add: "end", narrowings };
    }
    if (more.length > 0 || branching !== statements.at(-1)) return undefined;
    if (branching.type === "SwitchStatement") {
      const lacksDefault = branching.cases.length > 0 && branching.cases.every(({ test }) => test);
      return lacksDefault ? { node: branching, add: "default", narrowings } : undefined;
    }
    if (branching.type !== "IfStatement") return undefined;
    const ifBranches = elseIfChainOf(branching);
    const taken = ifBranches.find(({ test }) => evaluate(handler, test, unmatchedError) !== false);
    if (taken && evaluate(handler, taken.test, unmatchedError) === undefined) return undefined;
    const last = ifBranches.at(-1) ?? branching;
    const next = taken?.consequent ?? last.alternate;
    if (!next) return { node: last, add: "else", narrowings };
    const onlyNarrows = taken && testsInCondition(handler, taken.test).every(({ narrows }) => narrows);
    if (onlyNarrows && !taken.alternate && next.type === "BlockStatement") narrowings.push(taken);
    branch = next;
  }
}

function elseIfChainOf(first: Ast.IfStatement): Ast.IfStatement[] {
  const ifBranches = [first];
  for (const { alternate } of ifBranches) if (alternate?.type === "IfStatement") ifBranches.push(alternate);
  return ifBranches;
}

function addAtEnd({ file }: Handler, branch: Node, code: string): Edit[] {
  if (branch.type === "BlockStatement") return appendTo(file, branch, code);
  return [
    insertBefore(branch, "{ "),
    ...addSemicolon(file, branch),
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
  const previous = file.sourceCode.getTokenBefore(node);
  const separator = separatorFor(file, previous?.value === "else" ? previous : node);
  // An `else` would bind to an `if` inside the branch.
  if (!/^(?:Expression|Return|Throw|Break|Continue)Statement$/.test(consequent.type)) {
    return [insertBefore(consequent, "{ "), insertAfter(node, ` }${separator}else ${code}${semicolon}`)];
  }
  const clause = `${separator}else ${code}${semicolon}`;
  if (separator === " ") return [...addSemicolon(file, node), insertAfter(node, clause)];
  return [insertAfter(commentsBeside(file, node)[0] ?? node, clause)];
}

function addDefault({ file }: Handler, node: Node, code: string): Edit[] {
  const clause = (node as Ast.SwitchStatement).cases.at(-1) ?? node;
  const statements = clause.type === "SwitchCase" ? clause.consequent : [];
  const last = statements.at(-1);
  const { semicolon } = styleOf(file);
  const outer = separatorFor(file, clause);
  const inner = statements[0] ? separatorFor(file, statements[0]) : " ";
  const breakText = statements.some(alwaysLeaves) ? "" : `${inner}break;`;
  const needsSemicolon = last && (breakText ? inner : outer) === " ";
  return [
    ...(needsSemicolon ? addSemicolon(file, last) : []),
    insertAfter(clause, `${breakText}${outer}default:${inner}${code}${semicolon}`),
  ];
}
