import type { Ast, ClassNode, FunctionNode, Invocation, Node, SourceCode } from "./ast.js";
import { cachedAcrossFiles, entryOf, groupBy } from "./cache.js";
import { calleeName, moduleName, stringValue } from "./names.js";
import { isCall, pushChildren } from "./syntax.js";

/** An `import` or `require` of a module. `source` is its name, as `moduleName` gives it. */
export interface Load {
  readonly source: string;
  readonly node: Node;
}

/** The nodes of a file by type, from the one walk that all rules share. Each list is in source order. */
export interface NodeIndex {
  readonly nodesByType: ReadonlyMap<string, readonly Node[]>;
  readonly calls: readonly Ast.CallExpression[];
  readonly constructions: readonly Ast.NewExpression[];
  readonly catchClauses: readonly Ast.CatchClause[];
  readonly throws: readonly Ast.ThrowStatement[];
  readonly functions: readonly FunctionNode[];
  readonly classes: readonly ClassNode[];
  /** The calls and constructions by the last name of their callee: `a.b.catch()` is under "catch". */
  readonly invocationsByName: ReadonlyMap<string, readonly Invocation[]>;
  readonly loads: readonly Load[];
}

export function indexOf(sourceCode: SourceCode): NodeIndex {
  const nodesByType = walk(sourceCode);
  const index = { nodesByType };
  const invocationsByName = groupBy(nodesOfType(index, "CallExpression", "NewExpression"), calleeName);
  const loaders = [
    ...nodesOfType(index, "ImportDeclaration", "ImportExpression", "TSImportEqualsDeclaration"),
    ...(invocationsByName.get("require") ?? []),
  ];
  return {
    nodesByType,
    calls: nodesOfType(index, "CallExpression"),
    constructions: nodesOfType(index, "NewExpression"),
    catchClauses: nodesOfType(index, "CatchClause"),
    throws: nodesOfType(index, "ThrowStatement"),
    functions: nodesOfType(index, "ArrowFunctionExpression", "FunctionDeclaration", "FunctionExpression"),
    classes: nodesOfType(index, "ClassDeclaration", "ClassExpression"),
    invocationsByName,
    loads: loaders.flatMap((node) => {
      const source = stringValue(specifierOf(node));
      return source === undefined ? [] : { source: moduleName(source), node };
    }),
  };
}

/** The walk skips these keys: type annotations, template text and import specifiers contain no code that runs. */
const inertKey = /^(?:typeAnnotation|returnType|(?:super)?[tT]ype(?:Arguments|Parameters)|quasis|specifiers)$/;

/** For each type of node, the keys of the children that are walked, last first. */
const walkedKeys = cachedAcrossFiles(
  (visitorKeys: SourceCode["visitorKeys"]) =>
    new Map(
      Object.entries(visitorKeys).map(([type, keys = []]) => [
        type,
        keys.filter((key) => !inertKey.test(key)).reverse(),
      ]),
    ),
);

/** Every node but the identifiers, by type. It keeps its own stack, since generated code can nest very deeply. */
function walk({ ast, visitorKeys }: SourceCode): Map<string, Node[]> {
  const keysByType = walkedKeys(visitorKeys);
  const nodesByType = new Map<string, Node[]>();
  const pending: Node[] = [ast];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { type } = node;
    if (type === "Identifier" || type === "TSInterfaceDeclaration") continue;
    entryOf(nodesByType, type, () => []).push(node);
    for (const key of keysByType.get(type) ?? []) pushChildren(pending, node, key);
  }
  return nodesByType;
}

function specifierOf(node: Invocation | Ast.ImportDeclaration | Ast.ImportExpression | Ast.TSImportEqualsDeclaration) {
  if (node.type !== "TSImportEqualsDeclaration") return "source" in node ? node.source : node.arguments[0];
  return node.moduleReference.type === "TSExternalModuleReference" ? node.moduleReference.expression : undefined;
}

export function nodesOfType<const Type extends `${Node["type"]}`>(
  { nodesByType }: Pick<NodeIndex, "nodesByType">,
  ...types: readonly Type[]
): readonly NodeOfType<Type>[] {
  return inSourceOrder(types.map((type) => nodesByType.get(type) ?? [])) as readonly NodeOfType<Type>[];
}

type NodeOfType<Type, Each extends Node = Node> = Each extends Node
  ? `${Each["type"]}` extends Type
    ? Each
    : never
  : never;

/** The calls and constructions whose callee ends in one of `names`. */
export function invocationsNamed({ invocationsByName }: NodeIndex, ...names: readonly string[]): readonly Invocation[] {
  return inSourceOrder(names.map((name) => invocationsByName.get(name) ?? []));
}

export function callsNamed(file: NodeIndex, ...names: readonly string[]): readonly Ast.CallExpression[] {
  return invocationsNamed(file, ...names).filter(isCall);
}

/** Merges lists that are each in source order, with a node before those inside it. */
function inSourceOrder<Item extends Node>(lists: readonly (readonly Item[])[]): readonly Item[] {
  const filled = lists.filter((list) => list.length > 0);
  if (filled.length < 2) return filled[0] ?? [];
  return ([] as Item[]).concat(...filled).sort((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1]);
}
