import type { Ast, FunctionNode, Invocation, Node } from "./ast.js";
import { unwrap, withWrappers } from "./syntax.js";

/** The text of a string literal, or of a template with nothing interpolated. */
export function stringValue(node: Node | null | undefined): string | undefined {
  const value = node && unwrap(node);
  if (value?.type === "Literal") return typeof value.value === "string" ? value.value : undefined;
  if (value?.type === "TemplateLiteral" && value.expressions.length === 0) {
    return value.quasis[0]?.value.cooked ?? undefined;
  }
  return undefined;
}

/** The name in `a.name`, `a["name"]`, `{ name: … }` or a class member. Undefined when it is computed at run time. */
export function keyName(node: Node): string | undefined {
  if (!("computed" in node) || node.type === "TSEnumMember") return undefined;
  const key = "property" in node ? node.property : node.key;
  if (!node.computed && key.type === "Identifier") return key.name;
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  return key.type === "Literal" ? String(key.value) : stringValue(key);
}

/** The last name in `name` or `a.b.name`. */
export function lastName(node: Node): string | undefined {
  const value = unwrap(node);
  if (value.type === "Identifier") return value.name;
  if (value.type === "TSQualifiedName") return value.right.name;
  return value.type === "MemberExpression" ? keyName(value) : undefined;
}

export function calleeName(call: Invocation): string | undefined {
  return lastName(call.callee);
}

/** The `a.b` of `a.b.c()`. */
export function calleeObject(call: Invocation): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === "MemberExpression" ? unwrap(callee.object) : undefined;
}

/** Splits `a.b.c` into the node `a` and the names after it. A computed name ends the split there. */
export function memberChain(node: Node): { root: Node; keys: string[] } {
  const keys: string[] = [];
  let root = unwrap(node);
  while (root.type === "MemberExpression" || root.type === "TSQualifiedName") {
    const key = lastName(root);
    if (key === undefined) break;
    keys.push(key);
    root = unwrap(root.type === "MemberExpression" ? root.object : root.left);
  }
  return { root, keys: keys.reverse() };
}

/** `"this.logger.warn"` for that expression, as written: no name is resolved. */
export function dottedName(node: Node): string | undefined {
  const { root, keys } = memberChain(node);
  if (root.type === "ThisExpression") return ["this", ...keys].join(".");
  return root.type === "Identifier" ? [root.name, ...keys].join(".") : undefined;
}

/** The property that gives an object literal its `name`: the last one, as at run time. */
export function propertyNamed(object: Ast.ObjectExpression, name: string): Ast.Property | undefined {
  const found = object.properties.findLast((property) => keyName(property) === name);
  return found?.type === "Property" ? found : undefined;
}

/** What a function or class is called: its own name, or that of the variable or property it is given to. */
export function declaredName(node: FunctionNode | Ast.ClassDeclaration | Ast.ClassExpression): string | undefined {
  if (node.id) return node.id.name;
  const value = withWrappers(node);
  const { parent } = value;
  if (parent?.type === "VariableDeclarator") return lastName(parent.id);
  if (parent?.type === "AssignmentExpression") return lastName(parent.left);
  return parent && "value" in parent && parent.value === value ? keyName(parent) : undefined;
}

/** Guesses from its name whether an unresolved class is an error. A bare `Error` may be anything, so it fails. */
export function soundsLikeError(name: string | undefined): boolean {
  return /.Error$|Exception$/.test(name ?? "");
}

export function identifierName(node: Node): string | undefined {
  return node.type === "Identifier" ? node.name : undefined;
}

/** `node:fs` is `fs`, and `next/navigation.js` is `next/navigation`. */
export function moduleName(source: string): string {
  if (source.startsWith("node:")) return source.slice("node:".length);
  return source.endsWith(".js") && source.includes("/") ? source.slice(0, -".js".length) : source;
}

/** Whether `node` matches a name in a setting. `audit.write` matches `audit.write`, `audit` and `audit.*`. */
export function isNamedIn(names: readonly string[], node: Node): boolean {
  const name = names.length > 0 ? dottedName(node) : undefined;
  const spellings = name === undefined ? [] : [name, name.replace(/^this\./, "")];
  return names.some((listed) => {
    const stem = listed.replace(/\.\*$/, "");
    return spellings.some((written) => written === stem || written.startsWith(`${stem}.`));
  });
}
