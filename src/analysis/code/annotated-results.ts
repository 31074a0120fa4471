import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { cached, groupBy } from "../../core/cache.js";
import { fileAt, type File } from "../../core/file.js";
import { identifierName, keyName, memberChain } from "../../core/names.js";
import { declarationAround, isClass, isFunction } from "../../core/syntax.js";
import { calledFunction, thisAt } from "./functions.js";
import { isTypeScript } from "./target.js";
import { findVariable, localClassAt, variableOf } from "./variables.js";

/** `open`: what is written leaves room for a promise, as `T` and `unknown` do. */
export type AnnotatedResult = "promise" | "open";

/** Past this many names, a type or a chain of members counts as unknown. */
const mostSteps = 16;

/** What annotations say that `call` returns. Undefined if that is something else, or is not written down. */
export function annotatedResultOf(
  file: File,
  call: Ast.CallExpression,
  called = calledFunction(file, call),
): AnnotatedResult | undefined {
  const signatures = isTypeScript(file)
    ? [...declarationsOf(file, call.callee)].filter((part) => "params" in part)
    : [];
  // The last of several is the implementation, which callers of the overloads do not see.
  const visible = signatures.length > 1 ? signatures.filter((part) => part !== called) : signatures;
  const results = (visible.length > 0 ? visible : called ? [called] : []).map((part) => resultOf(fileAt(part), part));
  return results.every((result) => result === results[0]) ? results[0] : undefined;
}

function resultOf(file: File, signature: Node): AnnotatedResult | undefined {
  const type = "returnType" in signature ? signature.returnType?.typeAnnotation : undefined;
  if (!type) return isFunction(signature) && isDocumentedAsPromise(file, signature) ? "promise" : undefined;
  const parts = [...typeNodesBehind(file, [type])];
  if (parts.some((part) => /^Promise(?:Like)?$/.test(referencedName(part) ?? "") && !definitionsOf(file, part)))
    return "promise";
  const isOpen = (part: Node) =>
    part.type === "TSTypeParameter" ? !part.constraint : /^TS(?:Any|Unknown)Keyword$/.test(part.type);
  return parts.some(isOpen) ? "open" : undefined;
}

function isDocumentedAsPromise({ sourceCode }: File, definition: FunctionNode): boolean {
  const comment = sourceCode.getCommentsBefore(declarationAround(definition)).at(-1);
  return comment?.type === "Block" && /@returns?\s+\{Promise\b/.test(comment.value);
}

/** The pieces of type syntax that describe `name`, `this.name`, or a member of either. */
export function declarationsOf(file: File, node: Node): ReadonlySet<Node> {
  const { root, keys } = memberChain(node);
  const variable = variableOf(file, root);
  const owner = root.type === "ThisExpression" ? thisAt(root) : undefined;
  if (keys.length > mostSteps || owner?.isStatic) return new Set();

  const starts = variable?.defs.flatMap(({ type, name, node }): Node | Node[] =>
    type === "FunctionName" ? node : type === "Type" ? [] : (patternAround(name)?.pattern ?? name),
  );
  const key = variable?.identifiers[0] && patternAround(variable.identifiers[0])?.key;
  let parts = typeNodesBehind(file, owner ? [owner.node] : (starts ?? []));
  for (const next of key === undefined ? keys : [key, ...keys])
    parts = typeNodesBehind(
      file,
      [...parts].flatMap((part) => membersByKey(part).get(next) ?? []),
    );
  return parts;
}

/** The `{ name }: Type` that declares `name`. */
function patternAround({ parent }: Node) {
  const isEntry = parent?.type === "Property" && parent.parent.type === "ObjectPattern";
  return isEntry ? { pattern: parent.parent, key: keyName(parent) ?? "" } : undefined;
}

const membersByKey = cached((type: Node): ReadonlyMap<string, Node[]> => {
  if (type.type === "TSTypeLiteral") return groupBy<Node, string>(type.members, keyName);
  if (type.type === "TSInterfaceDeclaration") return groupBy<Node, string>(type.body.body, keyName);
  if (!isClass(type)) return new Map();
  const members = type.body.body.flatMap((member): Node[] => {
    if ("kind" in member && member.kind === "constructor")
      return member.value.params.flatMap((field) => (field.type === "TSParameterProperty" ? field.parameter : []));
    return ("static" in member && member.static) || ("kind" in member && member.kind !== "method") ? [] : [member];
  });
  return groupBy(members, (member) => identifierName(member) ?? keyName(member));
});

/** `starts`, and all that they stand for through annotations, unions, inheritance and this file's aliases. */
function typeNodesBehind(file: File, starts: readonly Node[]): ReadonlySet<Node> {
  const parts = new Set(starts);
  let names = 0;
  for (const part of parts) {
    const named = definitionsOf(file, part);
    if (named && ++names > mostSteps) return new Set();
    for (const next of named ?? innerParts(file, part)) if (next) parts.add(next);
  }
  return parts;
}

function innerParts(file: File, part: Node): readonly (Node | null | undefined)[] {
  if (part.type === "TSUnionType" || part.type === "TSIntersectionType") return part.types;
  if (part.type === "TSInterfaceDeclaration") return part.extends;
  if (part.type === "MethodDefinition" || part.type === "TSAbstractMethodDefinition") return [part.value];
  if (isClass(part)) return [part.superClass && localClassAt(file, part.superClass)];
  return /^(?:TSType(?:Annotation|AliasDeclaration)|Identifier|ObjectPattern)$|Property(?:Signature|Definition)$/.test(
    part.type,
  ) && "typeAnnotation" in part
    ? [part.typeAnnotation]
    : [];
}

/** The declarations in this file of the type that `type` names. */
export function definitionsOf(file: File, type: Node): Node[] | undefined {
  const name = referencedName(type);
  return name === undefined ? undefined : findVariable(file, type, name, "type")?.defs.map(({ node }) => node);
}

/** The name by which a type refers to another. */
export function referencedName(type: Node): string | undefined {
  const name =
    type.type === "TSTypeReference" ? type.typeName : type.type === "TSInterfaceHeritage" ? type.expression : undefined;
  return name?.type === "Identifier" ? name.name : undefined;
}
