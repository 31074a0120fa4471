import { errorName } from "../known/conventions.js";
import type { Ast, ClassNode, FunctionNode, Invocation, Node, SourceCode } from "./ast.js";
import { cachedAcrossFiles } from "./cache.js";
import { calleeName, lastName, moduleName, stringValue } from "./names.js";
import { unwrap } from "./syntax.js";
import { noteWatched, type Watch } from "./watches.js";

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
  /** The declarations and expressions that load a module. */
  readonly loads: { readonly source: string; readonly node: Node }[];
  /** What `callsNamed` and its kin read. */
  readonly watched: Map<Watch, Invocation[]>;
}

/** A walk of our own costs less than listening to ESLint's, and tells at once which rules have anything to look at. */
export function indexOf({ ast, visitorKeys }: SourceCode): NodeIndex {
  const index: NodeIndex = {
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
  };
  visit(ast, index, plansFor(visitorKeys));
  return index;
}

/** What the walk does at one type of node. */
interface Plan {
  readonly note: Note<Node> | undefined;
  readonly keys: readonly string[];
}

type Plans = ReadonlyMap<string, Plan>;
type Note<Noted> = (node: Noted, index: NodeIndex) => unknown;

/** It recurses, which is faster than a stack, and goes no deeper than the walk that ESLint has just made. */
function visit(node: Node, index: NodeIndex, plans: Plans): void {
  const { type } = node;
  if (type === "Identifier") return;
  if (type === "MemberExpression") {
    visit(node.object, index, plans);
    if (node.computed) visit(node.property, index, plans);
    return;
  }
  const plan = plans.get(type);
  if (!plan) return;
  plan.note?.(node, index);
  for (const key of plan.keys) {
    const children = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    if (Array.isArray(children)) {
      for (const child of children) if (child) visit(child, index, plans);
    } else if (children) visit(children, index, plans);
  }
}

/** Types and the names in an import hold no code that runs. */
const inertKey = /^(?:typeAnnotation|returnType|(?:super)?[tT]ype(?:Arguments|Parameters)|quasis|specifiers|label)$/;

const plansFor = cachedAcrossFiles((visitorKeys: SourceCode["visitorKeys"]): Plans => {
  const plans = Object.entries(visitorKeys).map(([type, keys = []]): [string, Plan] => [
    type,
    { note: notes.get(type), keys: type === "TSInterfaceDeclaration" ? [] : keys.filter((key) => !inertKey.test(key)) },
  ]);
  return new Map(plans);
});

/** A table and not a `switch`, so that the engine compiles each entry apart, and not the whole walk for each new shape. */
const table: { readonly [Noted in Node as `${Noted["type"]}`]?: Note<Noted> } = {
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

const notes = new Map(Object.entries(table) as [string, Note<Node>][]);

function noteOperation(node: Ast.BinaryExpression | Ast.AssignmentExpression, index: NodeIndex): void {
  const { operator } = node;
  if (operator === "=" || operator === "===" || operator === "!==") return;
  if (operator === "instanceof") index.instanceTests.push(node);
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

function noteLoad({ loads }: NodeIndex, node: Node, specifier: Node | undefined): void {
  const source = stringValue(specifier);
  if (source !== undefined) loads.push({ source: moduleName(source), node });
}

function noteInvocation(index: NodeIndex, node: Invocation): void {
  const { callee } = node;
  const last = callee.type === "MemberExpression" && !callee.computed ? callee.property : callee;
  const name = last.type === "Identifier" ? last.name : calleeName(node);
  if (name === "require") noteLoad(index, node, node.arguments[0]);
  else if (name !== undefined) noteWatched(index.watched, name, node);
}
