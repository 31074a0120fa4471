import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { dottedName, keyName } from "../../core/names.js";
import { isFunction, isNullish, nodesIn, unwrap, withWrappers } from "../../core/syntax.js";
import { readsOf, variableOf } from "../code/variables.js";
import type { ClassOutline, StandBy, ValueStep } from "../types/outlines.js";
import { isAmbient, type LocalClass } from "./classes.js";
import { constructorOf } from "./constructors.js";
import { instanceMembers, writesToPrototype } from "./members.js";

/** Undefined where some of the class's code is elsewhere. */
export function localOutline(info: LocalClass): ClassOutline<Node> | undefined {
  const { file, node } = info;
  const added = writesToPrototype(info);
  const isBorrowed = added.some(({ key, value }) => key !== "name" && !isFunction(value) && value.type !== "Literal");
  if (isAmbient(info) || isBorrowed || ("decorators" in node && node.decorators.length > 0)) return undefined;
  const constructor = constructorOf(info);
  const members = node.body.body.filter((member) => member.type !== "StaticBlock" && !member.static);
  return {
    parameters: constructor?.parameters.map(({ node: part, isRest }) => ({ part, isRest })),
    argumentLists: constructor?.nodes.filter((part) => part.type === "Identifier" && part.name === "arguments") ?? [],
    instances: [...members, ...added.map(({ value }) => value)]
      .flatMap((member) => nodesIn(file.sourceCode, member, ({ type }) => type === "ClassBody"))
      .filter(({ type }) => type === "ThisExpression"),
    definesCause: instanceMembers(info, "cause").some((member) => !("declare" in member && member.declare)),
    hasCauseGetter: instanceMembers(info, "cause").some((member) => "kind" in member && member.kind === "get"),
    stepsFrom: (part) => stepsIntoPattern(file, part) ?? [stepFromExpression(part)],
  };
}

function stepsIntoPattern(file: File, node: Node): ValueStep<Node>[] | undefined {
  switch (node.type) {
    case "AssignmentPattern":
      return [{ as: "default", to: node.left, standBy: standByOf(node.right) }];
    case "RestElement":
      return [{ as: "itself", to: node.argument }];
    case "ObjectPattern":
      return node.properties.map((to) =>
        to.type === "Property"
          ? { as: "owner", to: to.value, key: keyName(to), isOptional: false }
          : { as: "rest", to, keys: keysOf(node) },
      );
    default: {
      const variable = variableOf(file, node);
      const isDeclaration = variable?.identifiers.some((identifier) => identifier === node);
      return variable && isDeclaration ? readsOf(variable).map((to) => ({ as: "itself", to })) : undefined;
    }
  }
}

function stepFromExpression(expression: Node): ValueStep<Node> {
  const node = withWrappers(expression);
  const { parent: to } = node;
  switch (to?.type) {
    case "MemberExpression":
      return { as: "owner", to, key: keyName(to), isOptional: to.optional };
    case "Property":
      return { as: "property", to: to.parent, key: keyName(to) };
    case "SpreadElement":
      return to.parent.type === "ObjectExpression"
        ? { as: "spread", to: to.parent, keys: keysOf(to.parent) }
        : argumentStep(to);
    case "VariableDeclarator":
      return { as: "itself", to: to.id };
    case "LogicalExpression":
      return to.operator !== "&&" && to.left === node
        ? { as: "default", to, standBy: standByOf(to.right) }
        : { as: "operand", to };
    case "ConditionalExpression":
    case "BinaryExpression":
    case "UnaryExpression":
      return { as: "operand", to };
    case "ReturnStatement":
      return { as: "result" };
    default:
      return argumentStep(node);
  }
}

function argumentStep(node: Node): ValueStep<Node> {
  const { parent: call } = node;
  if (call?.type !== "CallExpression") return { as: "other" };
  const index = call.arguments.findIndex((argument) => argument === node || argument.type === "SpreadElement");
  if (call.arguments[index] !== node) return { as: "other" };
  const callee = call.callee.type === "Super" ? "super" : dottedName(call.callee);
  return { as: "argument", callee, index, isSpread: node.type === "SpreadElement" };
}

function keysOf({ properties }: Ast.ObjectExpression | Ast.ObjectPattern): (string | undefined)[] {
  return properties.map(keyName);
}

function standByOf(node: Node): StandBy {
  const value = unwrap(node);
  if (isNullish(value)) return "nothing";
  return value.type === "ObjectExpression" && value.properties.length === 0 ? "empty" : "other";
}
