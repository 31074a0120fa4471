import type ts from "typescript";
import type { Signature } from "../classes/slots.js";

/** Finds the cause of a constructor whose parameters have no types, as in a JavaScript file, from what its body passes on. */
export function forwardedCause(signature: ts.Signature, parent: Signature | undefined): Signature["cause"] {
  const { body, parameters } = (signature.declaration ?? {}) as Partial<ts.ConstructorDeclaration>;
  if (!body || !parameters || !parent) return "unknown";

  const slotOf = (value: ts.Node | undefined, keyOfWhole: string | undefined) => {
    const [, name, key = keyOfWhole] = /^([\w$]+)(?:\??\.(\w+))?$/.exec(value?.getText() ?? "") ?? [];
    const index = parameters.findIndex((parameter) => !parameter.dotDotDotToken && parameter.name.getText() === name);
    const standsAlone = /^(?:\{\s*\}|undefined|null)$/.test(parameters[index]?.initializer?.getText() ?? "undefined");
    return index < 0 ? undefined : ({ index, key, accepts: "anything", standsAlone } as const);
  };

  const pending: ts.Node[] = [body];
  for (const node of pending) {
    const { expression, arguments: values } = node as Partial<ts.CallExpression>;
    if (values && expression?.getText() === "super" && typeof parent.cause === "object") {
      const { index, key, standsAlone } = parent.cause;
      const isSpread =
        values.length === 1 && parameters.length === 1 && values[0]?.getText() === parameters[0]?.getText();
      if (isSpread && parameters[0]?.dotDotDotToken) return parent.cause;
      const slot = slotOf(values[index], key);
      if (slot) return { ...slot, standsAlone: slot.standsAlone && standsAlone };
    }
    const slot = slotOf(valueGivenToCause(node), undefined);
    if (slot) return slot;
    node.forEachChild((child) => void pending.push(child));
  }
  return "unknown";
}

/** The `x` of `cause: x` or `this.cause = x`. */
function valueGivenToCause(node: ts.Node): ts.Node | undefined {
  const { name, initializer } = node as Partial<ts.PropertyAssignment>;
  if (name?.getText() === "cause" && "properties" in node.parent) return initializer ?? name;
  const { left, operatorToken, right } = node as Partial<ts.BinaryExpression>;
  return operatorToken?.getText() === "=" && left?.getText() === "this.cause" ? right : undefined;
}
