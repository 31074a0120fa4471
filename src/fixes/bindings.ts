import { isTypeScript } from "../analysis/code/target.js";
import { findVariable, variableOf, writesTo } from "../analysis/code/variables.js";
import { parameterName, type ErrorReceiver } from "../analysis/handlers/handlers.js";
import type { Ast, FunctionNode, Node } from "../core/ast.js";
import { cached, cachedInFile } from "../core/cache.js";
import type { File } from "../core/file.js";
import { itemsBetween } from "../core/syntax.js";
import { insertAfter, replace, type Edit } from "./edits.js";

/** A name that can be declared in `owner` without shadowing an outer name or clashing with one inside. */
export function freshName(file: File, owner: Node, preferred: readonly string[]): string {
  const used = wordsIn(file, owner);
  const isFree = (name: string) => !used.has(name) && !findVariable(file, owner, name);
  let name = preferred.find(isFree);
  for (let count = 2; name === undefined; count++) name = [`${preferred[0] ?? "value"}${count}`].find(isFree);
  return name;
}

/** The words in `owner`, other than the names of members. */
const wordsIn = cachedInFile(({ sourceCode }: File, owner: Node) => {
  const tokens = itemsBetween(sourceCode.ast.tokens, ...owner.range);
  return new Set(tokens.filter((_, index) => tokens[index - 1]?.value !== ".").map(({ value }) => value));
});

export interface Binding {
  readonly name: string;
  /** The edits that declare it, if it is new. */
  readonly edits: readonly Edit[];
}

/** A name for the caught error at `place`. Undefined if the parameter is destructured, shadowed there or reassigned. */
export function nameCaughtError(handler: ErrorReceiver, place: Node): Binding | undefined {
  const { file, parameter } = handler;
  if (!parameter) return addParameter(handler);
  const name = parameterName(handler);
  const variable = variableOf(file, parameter);
  if (name === undefined || !variable || findVariable(file, place, name) !== variable) return undefined;
  return writesTo(variable).length === 0 ? { name, edits: [] } : undefined;
}

const addParameter = cached((handler: ErrorReceiver): Binding | undefined => {
  const { file, node } = handler;
  const name = freshName(file, node, ["error", "cause", "caught"]);
  const isClause = node.type === "CatchClause";
  if (!isClause && node.params.length > 0) return undefined;
  const anchor = file.sourceCode.getFirstToken(node, ({ value }) => value === (isClause ? "catch" : "("));
  if (!anchor) return undefined;
  if (isClause) return { name, edits: [insertAfter(anchor, ` (${name})`)] };
  return { name, edits: [insertAfter(anchor, isTypeScript(file) ? `${name}: unknown` : name)] };
});

/** Gives a `reject` to an executor whose only parameter is `resolve`. */
export function addReject(file: File, executor: FunctionNode, resolve: Ast.Identifier): Binding {
  const name = freshName(file, executor, ["reject", "fail"]);
  const isBare = file.sourceCode.getTokenAfter(resolve)?.value === "=>";
  return { name, edits: [isBare ? replace(resolve, `(${resolve.name}, ${name})`) : insertAfter(resolve, `, ${name}`)] };
}
