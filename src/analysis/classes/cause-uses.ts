import type { Node } from "../code/ast.js";
import { keyName } from "../code/names.js";
import { propertyWrites } from "../code/own-properties.js";
import { contains, nodesIn, withWrappers } from "../code/syntax.js";
import { bindingsOf, readsOf } from "../code/variables.js";
import type { LocalClass } from "./classes.js";
import type { Constructor, Parameter } from "./constructors.js";
import { instanceMembers } from "./members.js";
import type { Signature, Slot } from "./slots.js";

/** Whether filling the slot can do more than set the cause: change the message, other data, or what the body reads. */
export function doesMoreWithCause(constructor: Constructor, slot: Slot, parent: Signature["cause"]): boolean {
  const parameter = constructor.parameters[slot.index];
  if (!parameter) return false;
  if (parameter.node.type === "TSParameterProperty" && slot.key !== undefined) return true;

  const forParent = constructor.superCalls.flatMap((call) =>
    typeof parent === "object" ? (call.arguments[parent.index] ?? []) : [],
  );
  const setsCause = constructor.body.body.filter((statement) => onlySetsCause(constructor, statement));
  return bindingsOf(constructor.file, parameter.node)
    .filter(({ path: [key] }) => key === undefined || key === slot.key || key === "...")
    .flatMap(({ variable }) => readsOf(variable))
    .some((read) => {
      if (forParent.some((argument) => contains(argument, read)))
        return typeof parent === "object" && !!parent.doesMore;
      return !setsCause.some((statement) => contains(statement, read)) && !readsOtherKey(read, parameter, slot);
    });
}

function onlySetsCause({ file }: Constructor, statement: Node): boolean {
  const nodes = nodesIn(file.sourceCode, statement);
  const writes = nodes.flatMap(propertyWrites);
  return writes.length > 0 && writes.every(({ key }) => key === "cause");
}

/** Whether `read` takes another option, and gets the same from an object without it as from no object. */
function readsOtherKey(read: Node, { isOptional, defaultValue, annotation }: Parameter, { key }: Slot): boolean {
  let value = withWrappers(read);
  const hasFallback = value.parent?.type === "LogicalExpression" && value.parent.right.type === "ObjectExpression";
  if (hasFallback && value.parent) value = value.parent;
  const { parent } = value;
  const isAlwaysThere = hasFallback || defaultValue !== undefined || (annotation !== undefined && !isOptional);
  if (key === undefined || !parent) return false;
  // The cause may be among what is destructured, but a constructor that has a slot for it has been seen to pass it on.
  if (parent.type === "VariableDeclarator") return parent.id.type === "ObjectPattern";
  return (
    parent.type === "MemberExpression" &&
    ![key, undefined].includes(keyName(parent)) &&
    (parent.optional || isAlwaysThere)
  );
}

/** A field is set after `super` returns, so one named `cause` wipes what `super` was given. */
export function hasCauseField(info: LocalClass): boolean {
  return instanceMembers(info, "cause").some((member) => member.type === "PropertyDefinition" && !member.declare);
}
