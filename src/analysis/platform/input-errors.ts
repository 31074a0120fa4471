import { cached } from "../cache.js";
import { ancestryOf, errorConstruction, isBuiltin } from "../classes/classes.js";
import type { Node } from "../code/ast.js";
import { calledFunction } from "../code/functions.js";
import { calleeName, lastName, receiverOf } from "../code/names.js";
import { nodesIn, withWrappers } from "../code/syntax.js";
import { functionOf, globalName, importOf, resolve } from "../code/variables.js";
import type { File } from "../file.js";
import type { Handler } from "../handlers/handlers.js";
import { fetchName } from "./fetches.js";
import { inputErrors } from "./input-apis.js";

export type InputError = keyof typeof inputErrors;

const verdictsIn = cached<File, Record<InputError, Map<Node, boolean>>>(() => ({
  TypeError: new Map(),
  RangeError: new Map(),
}));

/** Whether the code that a handler guards raises this class for bad input: itself, or through this file's functions. */
export function reportsInputWith({ file, guarded }: Handler, kind: InputError): boolean {
  const verdicts = verdictsIn(file)[kind];
  // Each piece of code, with the piece that led to it.
  const reached = new Map<Node, Node | undefined>([[guarded, undefined]]);
  for (const code of reached.keys()) {
    if (verdicts.get(code) === false) continue;
    const nodes = verdicts.has(code) ? [] : nodesIn(file.sourceCode, code, () => false);
    if (verdicts.has(code) || nodes.some((node) => raisesDirectly(file, node, kind))) {
      for (let caller: Node | undefined = code; caller; caller = reached.get(caller)) verdicts.set(caller, true);
      return true;
    }
    for (const next of nodes.flatMap((node) => codeRunBy(file, node) ?? []))
      if (!reached.has(next)) reached.set(next, code);
  }
  for (const code of reached.keys()) verdicts.set(code, false);
  return false;
}

function raisesDirectly(file: File, node: Node, kind: InputError): boolean {
  const apis = inputErrors[kind];
  if (node.type === "ImportExpression") return apis.has("import");
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return false;
  const constructed = errorConstruction(file, node)?.errorClass;
  if (constructed) return [...ancestryOf(constructed)].some((ancestor) => isBuiltin(ancestor, kind));

  const global = globalName(file, resolve(file, node.callee));
  const imported = importOf(file, node.callee);
  const names = [
    global,
    global?.replace(/\..*/, ".*"),
    imported && `${imported.source}:${imported.path.join(".")}`,
    receiverOf(node) && `.${calleeName(node)}`,
  ];
  // A `fetch` from a package or a parameter is as good as the built-in.
  return fetchName.test(calleeName(node) ?? "") ? apis.has("fetch") : names.some((name) => name && apis.has(name));
}

/** The function that `node` calls or passes along, or the call that made the promise it waits for. */
function codeRunBy(file: File, node: Node): Node | undefined {
  if (node.type === "CallExpression" || node.type === "NewExpression") return calledFunction(file, node);
  if (node.type !== "Identifier") return undefined;
  const { parent } = withWrappers(node);
  if (parent?.type === "CallExpression") return functionOf(file, node);
  const isWaitedFor =
    parent?.type === "AwaitExpression" ||
    (parent?.type === "MemberExpression" && /^(?:then|catch)$/.test(lastName(parent) ?? ""));
  return isWaitedFor ? resolve(file, node) : undefined;
}
