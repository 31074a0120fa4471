import type { Node, SourceCode } from "./ast.js";
import { cachedAcrossFiles } from "./cache.js";
import { nodesIn } from "./syntax.js";

export type Note<Noted, Notebook> = (node: Noted, notebook: Notebook) => unknown;

/** What the walk does at one type of node. */
interface Plan<Notebook> {
  readonly note: Note<Node, Notebook> | undefined;
  readonly keys: readonly string[];
}

interface Walk<Notebook> {
  readonly sourceCode: SourceCode;
  readonly plans: ReadonlyMap<string, Plan<Notebook>>;
  readonly notebook: Notebook;
}

/** Types, labels and the names in an import hold no code that runs. */
const inertKey = /^(?:typeAnnotation|returnType|(?:super)?[tT]ype(?:Arguments|Parameters)|quasis|specifiers|label)$/;

/** Makes a walk that gives each node to the note for its type, in source order. Names, members and properties get none. */
export function walkerFor<Notebook>(
  notes: ReadonlyMap<string, Note<Node, Notebook>>,
): (sourceCode: SourceCode, notebook: Notebook) => void {
  const plansFor = cachedAcrossFiles((visitorKeys: SourceCode["visitorKeys"]) => {
    const plans = new Map<string, Plan<Notebook>>();
    for (const [type, keys = []] of Object.entries(visitorKeys))
      plans.set(type, { note: notes.get(type), keys: keys.filter((key) => !inertKey.test(key)) });
    plans.delete("TSInterfaceDeclaration");
    return plans;
  });
  return (sourceCode, notebook) =>
    visit(sourceCode.ast, { sourceCode, plans: plansFor(sourceCode.visitorKeys), notebook }, 0);
}

/** Recursion is the faster way, but generated code can nest more deeply than the stack allows. */
const mostDepth = 200;

function visit<Notebook>(node: Node, walk: Walk<Notebook>, depth: number): void {
  const { type } = node;
  if (type === "Identifier") return;
  if (depth === mostDepth) return visitWithoutRecursion(node, walk);
  if (type === "MemberExpression") {
    visit(node.object, walk, depth + 1);
    if (node.computed) visit(node.property, walk, depth + 1);
    return;
  }
  if (type === "Property" && !node.computed) return visit(node.value, walk, depth + 1);
  const plan = walk.plans.get(type);
  if (!plan) return;
  plan.note?.(node, walk.notebook);
  for (const key of plan.keys) {
    const children = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    if (Array.isArray(children)) {
      for (const child of children) if (child) visit(child, walk, depth + 1);
    } else if (children) visit(children, walk, depth + 1);
  }
}

function visitWithoutRecursion<Notebook>(root: Node, { sourceCode, plans, notebook }: Walk<Notebook>): void {
  for (const node of nodesIn(sourceCode, root, () => false)) plans.get(node.type)?.note?.(node, notebook);
}
