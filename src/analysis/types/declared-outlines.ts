import type ts from "typescript";
import type { DeclaredClass } from "./declared-classes.js";
import type { ClassOutline, Fallback, ValueStep } from "./outlines.js";
import { compilerNodesIn, hasModifier, sourceOfClass } from "./sources.js";

type Step = ValueStep<ts.Node>;

const unfollowed: Step = { as: "other" };

/** The outline of a class in another file. Undefined where some of its code cannot be read. */
export function declaredOutline(declared: DeclaredClass): ClassOutline<ts.Node> | undefined {
  const source = sourceOfClass(declared);
  if (!source || hasModifier(source, /^@/) || isAddedTo(source)) return undefined;
  const members = source.members.filter((member) => !hasModifier(member, /^(?:static|declare)$/));
  const constructor = members.find(
    (member): member is ts.ConstructorDeclaration =>
      !member.name && "parameters" in member && "body" in member && member.body !== undefined,
  );
  const inConstructor = constructor ? compilerNodesIn(constructor) : [];
  return {
    parameters: constructor?.parameters.map((part) => ({ part, isRest: part.dotDotDotToken !== undefined })),
    argumentLists: inConstructor.filter((node) => identifierText(node) === "arguments"),
    instances: members.flatMap((member) => (member.name || member === constructor ? instancesIn(member) : [])),
    classes: [
      ...source.members
        .filter((member) => /^static\b/.test(member.getText()) || hasModifier(member, /^static$/))
        .flatMap(instancesIn),
      ...inConstructor.filter((node) => "keywordToken" in node && node.getText() === "new.target"),
    ],
    causeMember: causeMemberAmong(members),
    stepsFrom: (node) => stepsIntoDeclaration(node, inConstructor) ?? [stepFromValue(node)],
  };
}

function causeMemberAmong(members: readonly ts.ClassElement[]): ClassOutline<ts.Node>["causeMember"] {
  const member = members.find(({ name }) => keyText(name) === "cause");
  if (!member || "body" in member) return member && "getter";
  const isBare = !(member as ts.PropertyDeclaration).initializer && !hasModifier(member, /^(?:@|accessor$)/);
  return isBare && /\.[cm]?tsx?$/.test(member.getSourceFile().fileName) ? "bare field" : "other";
}

function isAddedTo(source: ts.ClassLikeDeclaration): boolean {
  const writes = source.getSourceFile().text.matchAll(/([\w$]+)\.prototype(?:\.(?!name\b)\w+\s*=|,)/g);
  return [...writes].some(([, name]) => name === source.name?.text);
}

/** `SyntaxKind` changes between versions, so `this` is told by its text, and from the type `this` by its place. */
function instancesIn(member: ts.Node): ts.Node[] {
  const isType = (node: ts.Node) => (node.parent as Partial<ts.MethodDeclaration>).type === node;
  const isSelf = (node: ts.Node) =>
    node.getText() === "this" || (node.getText() === "super" && !("arguments" in node.parent));
  return compilerNodesIn(member).filter((node) => node.getWidth() <= 5 && isSelf(node) && !isType(node));
}

function identifierText(node: ts.Node): string | undefined {
  return "escapedText" in node ? (node as ts.Identifier).text : undefined;
}

function keyText(name: ts.Node | undefined): string | undefined {
  return (name as Partial<ts.Identifier> | undefined)?.text;
}

function isShorthand(node: ts.Node): boolean {
  return "properties" in node.parent && node.getText() === (node as ts.NamedDeclaration).name?.getText();
}

/** Whether an identifier declares something, or is a key. */
function isName(node: ts.Node): boolean {
  const { name, propertyName } = node.parent as Partial<ts.BindingElement>;
  return (name === node || propertyName === node) && !isShorthand(node.parent);
}

function stepsIntoDeclaration(node: ts.Node, scope: readonly ts.Node[]): Step[] | undefined {
  if ("dotDotDotToken" in node) {
    const { name: to, initializer } = node as ts.ParameterDeclaration | ts.BindingElement;
    if (hasModifier(node, /./)) return [unfollowed];
    return [initializer ? { as: "default", to, fallback: fallbackKindOf(initializer) } : { as: "itself", to }];
  }
  if (!isName(node)) return undefined;
  const name = identifierText(node);
  if (name !== undefined) {
    const reads = scope.filter((other) => identifierText(other) === name && !isName(other));
    return scope.includes(node) ? reads.map((to) => ({ as: "itself", to })) : [unfollowed];
  }
  if (!node.getText().startsWith("{")) return [unfollowed];
  const { elements } = node as ts.ObjectBindingPattern;
  const keys = elements.map((element) => (element.dotDotDotToken ? undefined : (element.propertyName ?? element.name)));
  return elements.map((to, index) =>
    to.dotDotDotToken
      ? { as: "rest", to, keys: keys.map(keyText) }
      : { as: "owner", to, key: keyText(keys[index]), isOptional: false },
  );
}

function stepFromValue(node: ts.Node): Step {
  const { parent: to } = node;
  const { text } = node.getSourceFile();
  // The parent's code, with `_` for the value.
  const shape = `${text.slice(to.getStart(), node.getStart())}_${text.slice(node.end, to.end)}`.trim();
  const { name, operatorToken, right } = to as Partial<ts.NamedDeclaration & ts.BinaryExpression>;
  const { properties } = to.parent as Partial<ts.ObjectLiteralExpression>;

  if (/^new _(?!\w)/.test(shape)) return { as: "new" };
  if ("arguments" in to) return stepAsArgument(node, false);
  if (shape === "..._" && !properties) return stepAsArgument(to, true);
  if (shape === "..._")
    return { as: "spread", to: to.parent, keys: properties?.map(({ name }) => keyText(name)) ?? [] };
  if (properties) return { as: "property", to: to.parent, key: keyText(name) };
  if ("declarations" in to.parent && name) return { as: "itself", to: name };
  if (right && /^_\s*(?:\?\?|\|\|)(?!=)/.test(shape)) return { as: "default", to, fallback: fallbackKindOf(right) };
  if (operatorToken)
    return /^(?:[!=]==?|&&|instanceof|in)$/.test(operatorToken.getText()) ? { as: "operand", to } : unfollowed;
  if ("whenTrue" in to || /^(?:!|typeof )_$/.test(shape)) return { as: "operand", to };
  if (name && /^_\s*\??\./.test(shape)) {
    const isAssigned = /^\s*=[^=]/.test(text.slice(to.end, to.parent.end));
    return { as: "owner", to, key: keyText(name), isOptional: shape.includes("?"), isAssigned };
  }
  if (/^(?:\(\s*_\s*\)$|_!$|_ (?:as|satisfies) )/.test(shape)) return { as: "itself", to };
  return /^return _;?$/.test(shape) ? { as: "result" } : unfollowed;
}

function stepAsArgument(node: ts.Node, isSpread: boolean): Step {
  const { arguments: values, expression } = node.parent as Partial<ts.CallExpression>;
  const index = values?.findIndex((value) => value === node || value.getText().startsWith("...")) ?? -1;
  return values?.[index] === node ? { as: "argument", callee: expression?.getText(), index, isSpread } : unfollowed;
}

function fallbackKindOf(node: ts.Node): Fallback {
  const code = node.getText();
  if (/^(?:undefined|null)$/.test(code)) return "nothing";
  return /^\{\s*\}$/.test(code) ? "empty" : "other";
}
