import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { isInvocation, nodesIn, withWrappers } from "../../core/syntax.js";
import { calledFunction, functionOf } from "../code/functions.js";
import { resolve } from "../code/variables.js";
import { handlersIn, type Handler } from "./handlers.js";

export type NodeTest = (file: File, node: Node) => boolean;

const verdictsOf = cached<NodeTest, Map<Node, boolean>>(() => new Map());

const guardedCodeIn = cached((file: File) => new Set(handlersIn(file).map(({ guarded }) => guarded)));

/** Whether a node passes `test` in the code that a handler guards, or in the functions of this file that it runs. */
export function guardedCodeHas({ file, guarded }: Handler, test: NodeTest): boolean {
  return codeHas(file, guarded, test);
}

/** Whether a node passes `test` in `start`, or in the functions of this file that it runs. */
export function codeHas(file: File, start: Node, test: NodeTest): boolean {
  const verdicts = verdictsOf(test);
  // What an inner handler guards is a piece of its own, so that it is searched once.
  const pieces = guardedCodeIn(file);
  const isPiece = (node: Node) => pieces.has(node);
  // Each piece of code, with the piece that led to it.
  const reached = new Map<Node, Node | undefined>([[start, undefined]]);
  for (const code of reached.keys()) {
    if (verdicts.get(code) === false) continue;
    const nodes = verdicts.has(code) ? [] : nodesIn(file.sourceCode, code, isPiece);
    if (verdicts.has(code) || nodes.some((node) => test(file, node))) {
      for (let caller: Node | undefined = code; caller; caller = reached.get(caller)) verdicts.set(caller, true);
      return true;
    }
    for (const next of [...nodes.filter(isPiece), ...nodes.flatMap((node) => codeRunBy(file, node) ?? [])])
      if (!reached.has(next)) reached.set(next, code);
  }
  for (const code of reached.keys()) verdicts.set(code, false);
  return false;
}

/** The function that `node` calls or passes along, or the call that made the promise it waits for. */
function codeRunBy(file: File, node: Node): Node | undefined {
  if (isInvocation(node)) return calledFunction(file, node);
  if (node.type !== "Identifier") return undefined;
  const { parent } = withWrappers(node);
  if (parent?.type === "CallExpression") return functionOf(file, node);
  const isWaitedFor =
    parent?.type === "AwaitExpression" ||
    (parent?.type === "MemberExpression" && /^(?:then|catch)$/.test(lastName(parent) ?? ""));
  return isWaitedFor ? resolve(file, node) : undefined;
}
