import type { Ast, Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { identifierName, memberChain } from "../../core/names.js";
import { nodesIn } from "../../core/syntax.js";
import { hasOwnThis } from "../code/functions.js";
import { propertyWrites, type PropertyWrite } from "../code/own-properties.js";
import { bindingsOf, constantDeclarator, readsOf, variableOf } from "../code/variables.js";
import type { SourceClass } from "./classes.js";

export interface Parameter {
  readonly node: Ast.Parameter;
  readonly index: number;
  /** The identifier or pattern, without its modifiers and default. */
  readonly target: Node;
  readonly name: string | undefined;
  readonly annotation: Ast.TypeNode | undefined;
  readonly defaultValue: Node | undefined;
  /** Whether it is marked `?`, has a default, or is a rest parameter. */
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

/** A class's explicit constructor. */
export interface Constructor {
  readonly file: File;
  readonly node: Ast.MethodDefinition;
  readonly body: Ast.BlockStatement;
  readonly parameters: readonly Parameter[];
  /** TypeScript's overload signatures, which are all that callers see. */
  readonly overloads: readonly Ast.MethodDefinition[];
  /** Every node of the body that shares its `this`. */
  readonly nodes: readonly Node[];
  readonly superCalls: readonly Ast.CallExpression[];
}

export function constructorDeclarations({ node }: SourceClass): Ast.MethodDefinition[] {
  return node.body.body.filter(
    (member): member is Ast.MethodDefinition => member.type === "MethodDefinition" && member.kind === "constructor",
  );
}

export const constructorOf = cached((info: SourceClass): Constructor | undefined => {
  const declarations = constructorDeclarations(info);
  const node = declarations.find((declaration) => declaration.value.body);
  if (!node?.value.body) return undefined;
  const { file } = info;
  const { body } = node.value;
  const nodes = nodesIn(file.sourceCode, body, hasOwnThis);
  return {
    file,
    node,
    body,
    parameters: parametersOf(node),
    overloads: declarations.filter((declaration) => declaration !== node),
    nodes,
    superCalls: nodes.filter(
      (inner): inner is Ast.CallExpression => inner.type === "CallExpression" && inner.callee.type === "Super",
    ),
  };
});

export function parametersOf(method: Ast.MethodDefinition): Parameter[] {
  return method.value.params.map((node, index) => {
    const declared = node.type === "TSParameterProperty" ? node.parameter : node;
    const target = declared.type === "AssignmentPattern" ? declared.left : declared;
    const defaultValue = declared.type === "AssignmentPattern" ? declared.right : undefined;
    const isRest = target.type === "RestElement";
    const name = identifierName(target);
    const isOptional = isRest || defaultValue !== undefined || target.optional;
    const annotation = target.typeAnnotation?.typeAnnotation;
    return { node, index, target, name, annotation, defaultValue, isOptional: Boolean(isOptional), isRest };
  });
}

/** A parameter, or the part of one that `path` leads to. */
export interface ParameterPart {
  readonly index: number;
  readonly path: readonly string[];
}

const partsByVariable = cached(({ file, parameters }: Constructor) => {
  const parts = new Map<Variable, ParameterPart>();
  for (const { node, index } of parameters) {
    for (const { variable, path } of bindingsOf(file, node)) parts.set(variable, { index, path });
  }
  return parts;
});

/** The parameter that `node` reads, through member accesses and destructuring in the body. */
export function parameterPart(constructor: Constructor, node: Node): ParameterPart | undefined {
  const { file } = constructor;
  const direct = (expression: Node, rest: readonly string[]) => {
    const { root, keys } = memberChain(expression.type === "LogicalExpression" ? expression.left : expression);
    const variable = variableOf(file, root);
    const part = variable && partsByVariable(constructor).get(variable);
    return { variable, keys, part: part && { index: part.index, path: [...part.path, ...keys, ...rest] } };
  };
  const { variable, keys, part } = direct(node, []);
  const declarator = variable && !part ? constantDeclarator(variable) : undefined;
  const binding = declarator && bindingsOf(file, declarator.id).find((candidate) => candidate.variable === variable);
  return declarator?.init && binding ? direct(declarator.init, [...binding.path, ...keys]).part : part;
}

/** Every place where the parameter, or a name destructured from it, is read. */
export function readsOfParameter({ file }: Constructor, parameter: Parameter): Node[] {
  return bindingsOf(file, parameter.node).flatMap(({ variable }) => readsOf(variable));
}

export function usesArguments({ nodes }: Constructor): boolean {
  return nodes.some((node) => node.type === "Identifier" && node.name === "arguments");
}

/** What a constructor sets on `this`, parameter properties included. */
export const writesToThis = cached((constructor: Constructor): readonly Omit<PropertyWrite, "target">[] => [
  ...constructor.parameters
    .filter(({ node }) => node.type === "TSParameterProperty")
    .map(({ node, name, target }) => ({ node, key: name, value: target })),
  ...constructor.nodes.flatMap(propertyWrites).filter(({ target }) => /^(?:ThisExpression|Super)$/.test(target.type)),
]);
