import { propertyWrites } from "../analysis/code/own-properties.js";
import { isExported, referencesToClass, variablesOfClass } from "../analysis/errors/class-references.js";
import {
  classLocation,
  describeClass,
  errorClassesIn,
  isAmbient,
  type SourceClass,
} from "../analysis/errors/classes.js";
import { constructorOf, parameterPart, type Constructor } from "../analysis/errors/constructors.js";
import { ownNaming } from "../analysis/errors/error-names.js";
import { writesToPrototype } from "../analysis/errors/members.js";
import { isNameTested } from "../analysis/errors/name-uses.js";
import { constructorOwner, signatureOf } from "../analysis/errors/signatures.js";
import type { Ast, Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import { dottedName, keyName } from "../core/names.js";
import { contains, unwrap, withWrappers } from "../core/syntax.js";
import { standardProperty } from "../known/error-classes.js";

export default createRule({
  name: "no-redundant-error-class",
  triggers: [errorClassesIn],
  meta: {
    type: "suggestion",
    docs: { description: "Disallow error classes that no code can tell from their parent", preset: "all" },
    messages: {
      redundant:
        "No code handles {{errorClass}} differently from {{parent}}: it is not exported, tested for or extended, and adds no data. Raise {{parent}} itself, or `export` the class for callers to test.",
    },
  },
  check(context, file) {
    for (const info of errorClassesIn(file)) {
      if (!info.parent || !isOnlyConstructed(info) || isExported(info) || isAmbient(info)) continue;
      if (!addsNothing(info) || mayBeKnownByName(info)) continue;
      const parent = info.parent.name ? describeClass(info.parent) : "its parent";
      context.report({
        loc: classLocation(info),
        messageId: "redundant",
        data: { errorClass: describeClass(info), parent },
      });
    }
  },
});

/** Whether the class is only used with `new`. Any other use, as a value or a type, may lead to a test for it. */
function isOnlyConstructed(info: SourceClass): boolean {
  const { node } = info;
  const isHeld = node.type === "ClassDeclaration" || node.parent.type === "VariableDeclarator";
  if (!isHeld || node.decorators?.length || variablesOfClass(info).some(({ defs }) => defs.length > 1)) return false;
  const naming = new Set(writesToPrototype(info).flatMap(({ key, target }) => (key === "name" ? target : [])));
  return referencesToClass(info).every((reference) => {
    const use = withWrappers(reference);
    const { parent } = use;
    const isConstruction = parent?.type === "NewExpression" && parent.callee === use;
    return isConstruction || contains(node.body, use) || (parent !== undefined && naming.has(parent));
  });
}

/** A `name` other than the class's own, such as "AbortError", is one that other code looks for. */
function mayBeKnownByName(info: SourceClass): boolean {
  const naming = ownNaming(info);
  return (typeof naming === "object" && naming.text !== info.name) || isNameTested(info.file, info.name ?? "");
}

function addsNothing(info: SourceClass): boolean {
  const constructor = constructorOf(info);
  const isPlain = (member: Ast.ClassElement) =>
    member.type === "StaticBlock" ? member.body.every(isBoilerplate) : standardProperty.test(keyName(member) ?? "");
  if (!info.node.body.body.every(isPlain)) return false;
  return (
    !constructor ||
    (constructor.body.body.every(isBoilerplate) &&
      constructor.parameters.every(
        ({ node, name = "" }) => node.type !== "TSParameterProperty" || standardProperty.test(name),
      ) &&
      !givesParentData(info, constructor))
  );
}

/** Whether a statement is standard set-up: it calls `super`, or sets a standard property, the stack or prototype. */
function isBoilerplate(statement: Node): boolean {
  if (statement.type === "BlockStatement") return statement.body.every(isBoilerplate);
  if (statement.type === "IfStatement") return !statement.alternate && isBoilerplate(statement.consequent);
  if (statement.type !== "ExpressionStatement") return false;
  const code = unwrap(statement.expression);
  const writes = propertyWrites(code);
  if (writes.length > 0) return writes.every(({ key = "" }) => standardProperty.test(key));
  if (code.type !== "CallExpression") return false;
  return code.callee.type === "Super" || /\.(?:captureStackTrace|setPrototypeOf)$/.test(dottedName(code.callee) ?? "");
}

/** `super(message, 404)`: whether the constructor gives its parent data that is not one of its own parameters. */
function givesParentData({ parent }: SourceClass, constructor: Constructor): boolean {
  if (!parent) return false;
  const owner = constructorOwner(parent);
  const { message } = signatureOf(parent);
  if (owner.origin === "builtin" && message) return false;
  const isData = (argument: Node, index: number) =>
    (index !== message?.index || message.key !== undefined) &&
    !parameterPart(constructor, argument.type === "SpreadElement" ? argument.argument : argument);
  return constructor.superCalls.some((call) => call.arguments.some(isData));
}
