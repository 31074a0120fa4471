import type { Node } from "../../core/ast.js";
import { dottedName, keyName, propertyNamed, stringValue } from "../../core/names.js";
import { unwrap } from "../../core/syntax.js";

/** One property being set on some object. */
export interface PropertyWrite {
  readonly node: Node;
  readonly target: Node;
  /** Undefined if the name is not known statically, as in `Object.assign(target, details)`. */
  readonly key: string | undefined;
  readonly value: Node;
}

/** The properties that `node` sets by assignment, `Object.assign`, `Object.defineProperty` or a similar call. */
export function propertyWrites(node: Node): PropertyWrite[] {
  if (node.type === "AssignmentExpression") {
    const left = unwrap(node.left);
    return left.type === "MemberExpression"
      ? [{ node, target: unwrap(left.object), key: keyName(left), value: node.right }]
      : [];
  }
  if (node.type !== "CallExpression" || !node.arguments[0]) return [];
  const [first, ...rest] = node.arguments;
  const write = (key: string | undefined, value: Node) => ({ node, target: unwrap(first), key, value });
  const entries = (source: Node, valueOf: (value: Node) => Node) => {
    const object = unwrap(source);
    if (object.type !== "ObjectExpression") return [write(undefined, source)];
    return object.properties.map((entry) =>
      entry.type === "Property" ? write(keyName(entry), valueOf(entry.value)) : write(undefined, entry.argument),
    );
  };
  switch (dottedName(node.callee)) {
    case "Object.assign":
      return rest.flatMap((source) => entries(source, (value) => value));
    case "Object.defineProperties":
      return rest.flatMap((source) => entries(source, describedValue));
    case "Object.defineProperty":
    case "Reflect.defineProperty":
    case "Reflect.set":
      return rest[1] ? [write(stringValue(rest[0]), describedValue(rest[1]))] : [];
    default:
      return [];
  }
}

function describedValue(descriptor: Node): Node {
  const object = unwrap(descriptor);
  return (object.type === "ObjectExpression" ? propertyNamed(object, "value")?.value : undefined) ?? descriptor;
}

export function mayWriteProperty({ type }: Node): boolean {
  return type === "AssignmentExpression" || type === "CallExpression";
}
