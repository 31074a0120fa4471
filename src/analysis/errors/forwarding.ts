import type { Ast, Node } from "../../core/ast.js";
import { identifierName, keyName, propertyNamed } from "../../core/names.js";
import { isCall, nodesIn, unwrap } from "../../core/syntax.js";
import { originsOf } from "../code/values.js";
import { causeName, messageName, type Signature, type Slot } from "../types/slots.js";
import { slotTypeOf, takesAnyString } from "./annotations.js";
import { parameterPart, readsOfParameter, writesToThis, type Constructor, type ParameterPart } from "./constructors.js";

/** The parameter that a value comes from; `"unknown"` if parameters reach it in a way that cannot be followed. */
type Source = Slot | "unknown" | "none";

function best(sources: readonly Source[]): Source {
  return sources.find((source) => typeof source === "object") ?? (sources.includes("unknown") ? "unknown" : "none");
}

/** For `super(a, ...rest)`: the parent's parameters from `from` on are this constructor's, moved `by` places. */
export function passesArgumentsOn({ superCalls, parameters }: Constructor): { from: number; by: number } | undefined {
  const rest = parameters.find((parameter) => parameter.isRest);
  const restName = rest?.target.type === "RestElement" ? identifierName(rest.target.argument) : undefined;
  const values = superCalls[0]?.arguments ?? [];
  const from = values.findIndex((value) => value.type === "SpreadElement");
  const spread = values[from];
  const name = spread?.type === "SpreadElement" ? identifierName(unwrap(spread.argument)) : undefined;
  if (name === "arguments") return { from, by: -from };
  return rest && name !== undefined && name === restName ? { from, by: rest.index - from } : undefined;
}

/** The argument at `index`, or the spread that may supply it. */
export function argumentAt(call: Ast.CallExpression | Ast.NewExpression, index: number): Node | undefined {
  return call.arguments.find(
    (argument, position) => position === index || (position < index && argument.type === "SpreadElement"),
  );
}

/** The parameter that ends up as the error's cause, by way of `super` or `this.cause`. */
export function causeSourceOf(constructor: Constructor, parent: Signature["cause"]): Source {
  const viaSuper = constructor.superCalls.map((call) => {
    const argument = typeof parent === "object" ? argumentAt(call, parent.index) : undefined;
    if (!argument || typeof parent !== "object") return "none";
    return argument.type === "SpreadElement" ? "unknown" : sourceOf(constructor, argument, parent.key);
  });
  const viaThis = writesToThis(constructor).map(({ key, value }) => {
    if (key === "cause") return sourceOf(constructor, value, undefined);
    return key === undefined && mentionsParameter(constructor, value) ? "unknown" : "none";
  });
  return best([
    ...viaSuper,
    ...viaThis,
    constructor.nodes.filter(isCall).some((node) => delegates(constructor, node)) ? "unknown" : "none",
  ]);
}

/** Whether `node` gives a parameter to code that also gets `this`, and so may set the cause there. */
function delegates(constructor: Constructor, node: Ast.CallExpression): boolean {
  const callee = unwrap(node.callee);
  const operands = [...node.arguments, ...(callee.type === "MemberExpression" ? [callee.object] : [])].map(unwrap);
  const isWholeParameter = (operand: Node) => parameterPart(constructor, operand)?.path.length === 0;
  return operands.some((operand) => operand.type === "ThisExpression") && operands.some(isWholeParameter);
}

/** The parameter that ends up as the error's message, or in it under a message's name. */
export function messageSourceOf(constructor: Constructor, parent: Slot | undefined): Slot | undefined {
  const viaSuper = constructor.superCalls.flatMap((call) => {
    const argument = parent && call.arguments[parent.index];
    const object = argument && unwrap(argument);
    const property = parent?.key && object?.type === "ObjectExpression" ? propertyNamed(object, parent.key) : undefined;
    return property?.value ?? argument ?? [];
  });
  const viaThis = writesToThis(constructor).flatMap(({ key, value }) => (key === "message" ? value : []));
  const { file, parameters } = constructor;
  const origins = [...viaSuper, ...viaThis].flatMap((value) => originsOf(file, value).values);
  const named = origins
    .flatMap((origin) => nodesIn(file.sourceCode, origin))
    .filter((node) => node.type === "Identifier");

  const parametersAmong = (nodes: readonly Node[]) => nodes.flatMap((node) => parameterPart(constructor, node) ?? []);
  const isNamedSo = ({ index, path }: { index: number; path: readonly string[] }) =>
    messageName.test(path.at(-1) ?? parameters[index]?.name ?? "");
  const direct = parametersAmong(origins).filter(({ path }) => path.length <= 1 && path[0] !== "...");
  const part = direct.find(isNamedSo) ?? parametersAmong(named).find(isNamedSo) ?? direct.find(isOnlyText);
  const parameter = part && parameters[part.index];
  if (!part || !parameter || (part.path.length === 0 && !takesAnyString(parameter))) return undefined;
  return { index: part.index, key: part.path[0] };

  /** A `code` that doubles as the message is data. */
  function isOnlyText({ index }: { index: number }): boolean {
    const candidate = parameters[index];
    return (
      candidate?.node.type !== "TSParameterProperty" &&
      !!candidate &&
      readsOfParameter(constructor, candidate).length === 1
    );
  }
}

/** The parameter that `node`, or its property `key`, comes from. */
function sourceOf(constructor: Constructor, node: Node, key: string | undefined, depth = 0): Source {
  if (depth > 4) return "unknown";
  const inner = (value: Node, innerKey: string | undefined) => sourceOf(constructor, value, innerKey, depth + 1);
  return best(
    originsOf(constructor.file, node).values.map((value) => {
      const part = parameterPart(constructor, value);
      if (part) {
        if (key === "cause" && isBareCause(constructor, part)) return "none";
        const isRestOfObject = !constructor.parameters[part.index]?.isRest && part.path.join() === "...";
        const path = [...(isRestOfObject ? [] : part.path), ...(key === undefined ? [] : [key])];
        return path.length <= 1 && path[0] !== "..." ? { index: part.index, key: path[0] } : "unknown";
      }
      if (value.type === "ObjectExpression" && key !== undefined) {
        return best(
          value.properties.map((property) => {
            if (property.type === "SpreadElement") return inner(property.argument, key);
            return keyName(property) === key ? inner(property.value, undefined) : "none";
          }),
        );
      }
      // A call such as `toError(cause)` stands for its one argument.
      const [only, ...more] = value.type === "CallExpression" && key === undefined ? value.arguments : [];
      if (only && more.length === 0) return inner(only, undefined);
      return mentionsParameter(constructor, value) ? "unknown" : "none";
    }),
  );
}

/** Whether this is the inner error itself, which does nothing where options are wanted: the .NET `super(message, inner)`. */
function isBareCause({ file, parameters }: Constructor, { index, path }: ParameterPart): boolean {
  const parameter = parameters[index];
  if (path.length > 0 || !parameter) return path.at(-1) === "cause";
  return causeName.test(parameter.name ?? "") && slotTypeOf(file, parameter, undefined).accepts !== "unsure";
}

export function mentionsParameter(constructor: Constructor, node: Node): boolean {
  const { file } = constructor;
  const isFromParameter = (part: Node) =>
    part.type === "Identifier" && (part.name === "arguments" || parameterPart(constructor, part) !== undefined);
  const identifiers = nodesIn(file.sourceCode, node).filter((part) => part.type === "Identifier");
  const sources = identifiers.flatMap((identifier) => originsOf(file, identifier).values);
  return sources.some((source) => nodesIn(file.sourceCode, source).some(isFromParameter));
}
