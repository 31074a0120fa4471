import { errorName } from "../known/conventions.js";
import type { Ast, ClassNode, FunctionNode, Invocation, Node, SourceCode } from "./ast.js";
import { calleeName, lastName, moduleName, stringValue } from "./names.js";
import { unwrap } from "./syntax.js";
import { walkerFor, type Note } from "./walk.js";
import { noteLoaded, noteNamed, type Load, type Watch, type Watched } from "./watches.js";

/**
 * The nodes that every analysis starts from, each list in source order. They are sifted in one walk:
 * a node soon leaves the processor's cache, and a second look costs many times more.
 */
export interface NodeIndex {
  readonly catchClauses: Ast.CatchClause[];
  /** The `try` statements that have a `finally`, and the `using` declarations. */
  readonly cleanUps: (Ast.TryStatement | Ast.VariableDeclaration)[];
  readonly throws: Ast.ThrowStatement[];
  readonly classes: (Ast.ClassDeclaration | Ast.ClassExpression)[];
  readonly asyncFunctions: FunctionNode[];
  /** The functions whose first parameter is named as an error. */
  readonly errorTakers: FunctionNode[];
  readonly instanceTests: Ast.BinaryExpression[];
  /** The shifts that may be by a constant of 32 or more, and the products and powers that may be of two constants. */
  readonly arithmetic: (Ast.BinaryExpression | Ast.AssignmentExpression)[];
  /** The numbers of sixteen digits or more. */
  readonly hugeNumbers: Ast.Literal[];
  readonly calls: Ast.CallExpression[];
  readonly constructions: Ast.NewExpression[];
  /** The constructions that may stand as a statement. */
  readonly looseConstructions: Ast.NewExpression[];
  /** The members of what a call returns, in an awaited expression: the `a().b` of `await a().b.c()`. */
  readonly awaitedMembers: Ast.MemberExpression[];
  readonly loads: Load[];
  /** What `callsNamed` and its kin read. */
  readonly watched: Watched;
  /** The lists and watches that are not empty. */
  readonly signs: Sign[];
}

export type ListName = Exclude<keyof NodeIndex, "watched" | "signs">;
export type Sign = ListName | Watch;

function emptyIndex(): NodeIndex {
  return {
    catchClauses: [],
    cleanUps: [],
    throws: [],
    classes: [],
    asyncFunctions: [],
    errorTakers: [],
    instanceTests: [],
    arithmetic: [],
    hugeNumbers: [],
    calls: [],
    constructions: [],
    looseConstructions: [],
    awaitedMembers: [],
    loads: [],
    watched: new Map(),
    signs: [],
  };
}

const listNames = Object.keys(emptyIndex()).filter((name): name is ListName => name !== "watched" && name !== "signs");

/** A walk of our own costs no more than listening to ESLint's, and tells at once which rules have anything to look at. */
export function indexOf(sourceCode: SourceCode): NodeIndex {
  const index = emptyIndex();
  walk(sourceCode, index);
  for (const name of listNames) if (index[name].length > 0) index.signs.push(name);
  index.signs.push(...index.watched.keys());
  return index;
}

/** A table and not a `switch`, so that the engine compiles each entry apart, and not the whole walk for each new shape. */
const table: { readonly [Noted in Node as `${Noted["type"]}`]?: Note<Noted, NodeIndex> } = {
  Literal: (node: Ast.Literal, { hugeNumbers }: NodeIndex) =>
    typeof node.value === "number" && node.value >= 1e15 && hugeNumbers.push(node),
  CallExpression(node, index) {
    index.calls.push(node);
    noteInvocation(index, node);
  },
  NewExpression(node, index) {
    index.constructions.push(node);
    if (!usesItsValue.has(node.parent.type)) index.looseConstructions.push(node);
    noteInvocation(index, node);
  },
  ImportDeclaration: (node, index) => noteLoad(index, node, node.source),
  ImportExpression: (node, index) => noteLoad(index, node, node.source),
  TSExternalModuleReference: (node, index) => noteLoad(index, node.parent, node.expression),
  AssignmentExpression: noteOperation,
  BinaryExpression: noteOperation,
  ArrowFunctionExpression: noteFunction,
  FunctionDeclaration: noteFunction,
  FunctionExpression: noteFunction,
  AwaitExpression: (node, index) => noteAwait(index, node),
  CatchClause: (node, { catchClauses }) => catchClauses.push(node),
  ClassDeclaration: (node: ClassNode, { classes }: NodeIndex) => classes.push(node),
  ClassExpression: (node, { classes }) => classes.push(node),
  ThrowStatement: (node, { throws }) => throws.push(node),
  TryStatement: (node, { cleanUps }) => node.finalizer && cleanUps.push(node),
  VariableDeclaration: (node: Ast.VariableDeclaration, { cleanUps }: NodeIndex) =>
    (node.kind === "using" || node.kind === "await using") && cleanUps.push(node),
};

const walk = walkerFor(new Map(Object.entries(table) as [string, Note<Node, NodeIndex>][]));

function noteOperation(node: Ast.BinaryExpression | Ast.AssignmentExpression, index: NodeIndex): void {
  if (node.operator === "instanceof") index.instanceTests.push(node);
  else if (isArithmetic(node)) index.arithmetic.push(node);
}

function noteFunction(node: FunctionNode, index: NodeIndex): void {
  const first = node.params[0];
  if (node.async) index.asyncFunctions.push(node);
  if (first?.type === "Identifier" && errorName.test(first.name)) index.errorTakers.push(node);
}

const usesItsValue: ReadonlySet<string> = new Set([
  ...["ThrowStatement", "ReturnStatement", "VariableDeclarator", "AssignmentExpression", "ArrowFunctionExpression"],
  ...["Property", "PropertyDefinition", "ArrayExpression", "MemberExpression", "NewExpression"],
]);

export const shiftOperators: ReadonlySet<string> = new Set(["<<", ">>", ">>>", "<<=", ">>=", ">>>="]);

function isArithmetic(node: Ast.BinaryExpression | Ast.AssignmentExpression): boolean {
  const { operator } = node;
  if (operator === "*" || operator === "**") return mayBeConstant(node.left) && mayBeConstant(node.right);
  return shiftOperators.has(operator) && (node.right.type !== "Literal" || Number(node.right.value) >= 32);
}

function mayBeConstant(node: Node): boolean {
  if (node.type === "Literal") return typeof node.value === "number";
  if (node.type === "MemberExpression") return lastName(node.object) === "Number";
  return node.type === "CallExpression" ? calleeName(node) === "pow" : node.type !== "TemplateLiteral";
}

function noteAwait({ awaitedMembers }: NodeIndex, { argument }: Ast.AwaitExpression): void {
  for (let part = unwrap(argument); part.type === "MemberExpression" || part.type === "CallExpression";) {
    const inner = unwrap(part.type === "MemberExpression" ? part.object : part.callee);
    if (part.type === "MemberExpression" && (inner.type === "CallExpression" || inner.type === "ImportExpression"))
      awaitedMembers.push(part);
    part = inner;
  }
}

function noteLoad({ loads, watched }: NodeIndex, node: Node, specifier: Node | undefined): void {
  const source = stringValue(specifier);
  if (source === undefined) return;
  const load = { source: moduleName(source), node };
  loads.push(load);
  noteLoaded(watched, load);
}

function noteInvocation(index: NodeIndex, node: Invocation): void {
  const { callee } = node;
  const last = callee.type === "MemberExpression" && !callee.computed ? callee.property : callee;
  const name = last.type === "Identifier" ? last.name : calleeName(node);
  if (name === "require") noteLoad(index, node, node.arguments[0]);
  else if (name !== undefined) noteNamed(index.watched, name, node);
}
