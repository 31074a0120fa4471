import type ts from "typescript";
import type { DeclaredClass } from "./declared-classes.js";
import { soleNaming, transparentCall, type FixedName, type Naming } from "./namings.js";
import { compilerNodesIn, hasModifier, sourceOfClass } from "./sources.js";

/** The `name` that a class of another file gives itself. Only a plain string counts as fixed. */
export function declaredNaming(declared: DeclaredClass): Naming | undefined {
  const source = sourceOfClass(declared);
  if (!source || hasModifier(source, /^@/) || isPreparedOutside(source)) return "dynamic";
  return soleNaming([
    ...nameMembers(source).flatMap((member) => namingByMember(member) ?? []),
    ...compilerNodesIn(source).flatMap((node) => namingByCode(node) ?? []),
  ]);
}

function nameMembers({ members }: ts.ClassLikeDeclaration): ts.ClassElement[] {
  return members.filter(
    (member) => /^["']?name["']?$/.test(member.name?.getText() ?? "") && !hasModifier(member, /^static$/),
  );
}

function namingByMember(member: ts.ClassElement): Naming | undefined {
  const { body } = member as Partial<ts.GetAccessorDeclaration>;
  const { initializer } = member as Partial<ts.PropertyDeclaration>;
  if (body) return namingBy("getter", /^\{\s*return\s*([^;]*?);?\s*\}$/.exec(body.getText())?.[1]);
  return initializer && namingBy("instance", hasModifier(member, /^accessor$/) ? undefined : initializer.getText());
}

function namingByCode(node: ts.Node): Naming | undefined {
  const { left, operatorToken, right } = node as Partial<ts.BinaryExpression>;
  if (left && /^(?:\?\?|\|\|)?=$/.test(operatorToken?.getText() ?? "") && /\bname\W*$/.test(left.getText())) {
    const place = ({ "this.name": "instance", "this.prototype.name": "prototype" } as const)[
      left.getText() as "this.name"
    ];
    return place ? namingBy(place, right?.getText()) : "dynamic";
  }
  if (hasModifier(node, /^(?:public|readonly|override)$/) && "dotDotDotToken" in node)
    return (node as ts.ParameterDeclaration).name.getText() === "name" ? "dynamic" : undefined;

  const { expression, arguments: values } = node as Partial<ts.CallExpression>;
  if (!expression || !values?.some((value) => /^this(?:\.prototype)?(?: as .*)?$/.test(value.getText())))
    return undefined;
  const callee = expression.getText();
  return transparentCall.test(callee) && !/\.(?:assign|definePropert|set$)/.test(callee) ? undefined : "dynamic";
}

function namingBy(place: FixedName["place"], code: string | undefined): Naming {
  const text = /^(["'`])([^"'`\\$]*)\1(?: as const)?$/.exec(code ?? "")?.[2];
  return text === undefined ? "dynamic" : { place, text };
}

/** Whether code beside the class reaches for a prototype, or hands the class to a function. */
function isPreparedOutside(source: ts.ClassLikeDeclaration): boolean {
  const { text } = source.getSourceFile();
  const name = source.name?.text;
  const isHandedOn = name === undefined || text.includes(`(${name})`) || text.includes(`(${name},`);
  return isHandedOn || /(?<!\bthis)\.prototype(?:\.name\b|,)/.test(text);
}

/** Whether the class gives `name` a type narrower than `string`, or locks its instances. */
export function restrictsDeclaredName(declared: DeclaredClass): boolean {
  const source = sourceOfClass(declared);
  if (!source || (declared.symbol.declarations?.length ?? 0) > 1) return true;
  const isNarrow = (member: ts.ClassElement) => {
    const { type, initializer } = member as Partial<ts.PropertyDeclaration>;
    if (!initializer && !("body" in member)) return true;
    return type ? type.getText() !== "string" : /\b(?:readonly|as)\b/.test(member.getFullText());
  };
  return nameMembers(source).some(isNarrow) || /\bObject\.(?:freeze|seal)\(this\b/.test(source.getText());
}
