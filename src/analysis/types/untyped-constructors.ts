import type ts from "typescript";
import type { CauseSlot, Signature } from "./slots.js";
import { compilerNodesIn } from "./sources.js";

type Parameters = readonly ts.ParameterDeclaration[];

/** Finds the cause of a constructor whose parameters have no types, as in a JavaScript file, from what its body passes on. */
export function forwardedCause(signature: ts.Signature, parent: Signature | undefined): Signature["cause"] {
  const { body, parameters } = (signature.declaration ?? {}) as Partial<ts.ConstructorDeclaration>;
  if (!body || !parameters || !parent) return "unknown";
  const nodes = compilerNodesIn(body);
  const calls = nodes.filter(
    (node): node is ts.CallExpression => "arguments" in node && node.getText().startsWith("super("),
  );
  const { cause } = parent;

  const [slot] = [
    ...calls.flatMap((call) => (typeof cause === "object" ? (slotPassedOn(parameters, call, cause) ?? []) : [])),
    ...nodes.flatMap((node) => slotOf(parameters, valueGivenToCause(node), undefined) ?? []),
  ];
  if (slot) return { ...slot, needsNoOtherKey: slot.needsNoOtherKey && !needsOtherKeys(body, parameters[slot.index]) };

  const mayReachParent = (call: ts.CallExpression) =>
    cause === "unknown" || (cause !== "none" && call.arguments.length > cause.index);
  const code = body.parent.getText().replace(/\.(?:captureStackTrace|setPrototypeOf)(?:\?\.)?\(this/g, "");
  const isOpaque = /cause|\barguments\b|\.\.\.|\bthis\s*[,)[]|\bthis\.[\w$#]+\(/i.test(code);
  return isOpaque || calls.some(mayReachParent) ? "unknown" : "none";
}

function slotPassedOn(parameters: Parameters, call: ts.CallExpression, parent: CauseSlot): CauseSlot | undefined {
  const from = call.arguments.findIndex((value) => value.getText().startsWith("..."));
  if (from < 0 || from > parent.index) {
    const slot = slotOf(parameters, call.arguments[parent.index], parent.key);
    return slot && { ...slot, needsNoOtherKey: slot.needsNoOtherKey && parent.needsNoOtherKey };
  }
  const spread = call.arguments[from]?.getText().slice("...".length);
  const rest = parameters.findIndex(({ dotDotDotToken, name }) => dotDotDotToken && name.getText() === spread);
  const start = spread === "arguments" ? 0 : rest;
  return start < 0 ? undefined : { ...parent, index: parent.index - from + start };
}

/** The slot that `value` reads: a parameter, one of its properties, or a name destructured from it. */
function slotOf(
  parameters: Parameters,
  value: ts.Node | undefined,
  keyOfWhole: string | undefined,
): CauseSlot | undefined {
  if (!value) return undefined;
  const [, name, key = keyOfWhole] = /^([\w$]+)(?:\??\.(\w+))?$/.exec(value.getText()) ?? [];
  for (const [index, parameter] of parameters.entries()) {
    const needsNoOtherKey = /^(?:\{\s*\}|undefined|null)$/.test(parameter.initializer?.getText() ?? "undefined");
    const slot = { index, accepts: "anything", needsNoOtherKey } as const;
    const target = parameter.name.getText();
    if (target === name && !parameter.dotDotDotToken) return { ...slot, key };
    const elements = target.startsWith("{") ? (parameter.name as ts.ObjectBindingPattern).elements : [];
    const element = elements.find((candidate) => candidate.name.getText() === name);
    if (element?.dotDotDotToken && key !== undefined) return { ...slot, key };
    if (element && key === undefined) return { ...slot, key: (element.propertyName ?? element.name).getText() };
  }
  return undefined;
}

/** The `x` of `cause: x` or `this.cause = x`. */
function valueGivenToCause(node: ts.Node): ts.Node | undefined {
  const { name, initializer } = node as Partial<ts.PropertyAssignment>;
  if (name?.getText() === "cause" && "properties" in node.parent) return initializer ?? name;
  const { left, operatorToken, right } = node as Partial<ts.BinaryExpression>;
  return operatorToken?.getText() === "=" && left?.getText() === "this.cause" ? right : undefined;
}

/** Whether the body reaches into a property of the parameter, which throws on an object that holds only a cause. */
function needsOtherKeys(body: ts.Node, parameter: ts.ParameterDeclaration | undefined): boolean {
  const reads = body.getText().matchAll(/([\w$]+)\??\.(?!cause\b)[\w$]+[.[(]/g);
  return [...reads].some(([, name]) => name === parameter?.name.getText());
}
