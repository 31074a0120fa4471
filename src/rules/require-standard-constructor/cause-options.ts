import { paramListOf, tagOfParameter } from "../../analysis/code/jsdoc.js";
import { isCheckedJavaScript, isTypeScript, supportsSyntax, targetHasCause } from "../../analysis/code/target.js";
import { findVariable } from "../../analysis/code/variables.js";
import { slotTypeOf } from "../../analysis/errors/annotations.js";
import { readsOfParameter, type Constructor, type Parameter } from "../../analysis/errors/constructors.js";
import { causeName, type CauseSlot } from "../../analysis/types/slots.js";
import type { Ast } from "../../core/ast.js";
import { identifierName, keyName, lastName } from "../../core/names.js";
import { freshName } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, replace, replaceBetween } from "../../fixes/edits.js";
import { appendProperty, propertyText } from "../../fixes/lists.js";
import { insertAfterSuper } from "../../fixes/members.js";
import { appendParamTags } from "../../fixes/param-tags.js";
import { quoted, separatorFor } from "../../fixes/style.js";
import { appendTypeMember, isOnlyTakenApart, ownObjectTypeOf } from "./option-types.js";
import type { ConstructorEdits } from "./standardize.js";

/** Code for the cause that a constructor is given. */
interface CauseSource {
  /** The cause, or `undefined`. */
  readonly value: string;
  /** A test that there is none, and the cause where that test has failed. */
  readonly isMissing: string;
  readonly known: string;
  /** An options object that holds it, where one may be passed on whole. */
  readonly options?: string;
}

/** Gives the parent's slot the cause from `parameter`, or from a new one. An instance that is given none gets none. */
export function forwardCause(draft: ConstructorEdits, parameter: Parameter | undefined, slot: CauseSlot): boolean {
  const { constructor, superCall, edits } = draft;
  const { file } = constructor;
  const source = slot.accepts === "unsure" ? undefined : sourceIn(draft, parameter, slot);
  if (!source) return false;
  if (draft.callsBuiltin && targetHasCause(file) !== true) return defineCause(draft, source);

  const { key } = slot;
  const whole = key === "cause" ? source.options : undefined;
  const property = key === source.known ? key : `${key}: ${source.known}`;
  const options = whole ?? `${source.isMissing} ? undefined : { ${property} }`;
  const present = superCall.arguments[slot.index];
  if (!present) {
    if (slot.accepts === "error" && key !== undefined && !whole) return false;
    draft.arguments.set(slot.index, key === undefined ? source.value : options);
    return slot.needsNoOtherKey;
  }
  if (parameter && key === "cause" && lastName(present) === source.value) {
    edits.push(replace(present, options));
    return true;
  }
  if (present.type !== "ObjectExpression" || key === undefined || slot.accepts !== "anything") return false;
  if (present.properties.some((other) => [key, undefined].includes(keyName(other)))) return false;
  // The keys that the author wrote come later, and so win.
  const [first] = present.properties;
  const spread = `...${whole ?? `(${options})`}`;
  edits.push(
    ...(first
      ? [insertBefore(first, `${spread},${separatorFor(file, first)}`)]
      : appendProperty(file, present, spread)),
  );
  return true;
}

/** Before ES2022 no built-in takes a cause. This gives the same hidden property, and compiles for any target. */
function defineCause({ constructor, edits }: ConstructorEdits, { isMissing, known }: CauseSource): boolean {
  const { file, body } = constructor;
  const isGiven = isMissing.replace(/^!(\S+) \|\|/, "$1 &&").replace("===", "!==");
  const descriptor = `{ value: ${known}, writable: true, configurable: true }`;
  const write = `Object.defineProperty(this, ${quoted(file, "cause")}, ${descriptor})`;
  const added = findVariable(file, body, "Object")
    ? undefined
    : insertAfterSuper(constructor, `if (${isGiven}) ${write}`);
  edits.push(...(added ?? []));
  return added !== undefined;
}

function sourceIn(
  draft: ConstructorEdits,
  parameter: Parameter | undefined,
  { accepts }: CauseSlot,
): CauseSource | undefined {
  if (!parameter) return addOptions(draft, accepts);
  const { constructor, superCall, callsBuiltin } = draft;
  const { file } = constructor;
  const { name, annotation, target } = parameter;
  if (accepts !== "anything") return undefined;
  if (target.type === "ObjectPattern") return sourceInPattern(draft, parameter, target);
  if (name === undefined || findVariable(file, superCall, name) !== findVariable(file, target, name)) return undefined;
  if (causeName.test(name)) return isCheckedJavaScript(file) && !callsBuiltin ? undefined : bare(name);
  if (!declareCause(draft, parameter)) return undefined;
  // A parent of the author's own might act on the other keys.
  const mayPassWhole =
    (callsBuiltin || readsOfParameter(constructor, parameter).length === 0) && annotation?.type !== "TSUnionType";
  return heldBy(constructor, name, mayPassWhole);
}

function bare(name: string): CauseSource {
  return { value: name, isMissing: `${name} === undefined`, known: name };
}

function heldBy({ file }: Constructor, name: string, mayPassWhole: boolean): CauseSource {
  const known = `${name}.cause`;
  const options = mayPassWhole ? name : undefined;
  return supportsSyntax(file, "optional chaining")
    ? { value: `${name}?.cause`, isMissing: `${name}?.cause === undefined`, known, options }
    : { value: `${name} ? ${known} : undefined`, isMissing: `!${name} || ${known} === undefined`, known, options };
}

function addOptions(draft: ConstructorEdits, accepts: CauseSlot["accepts"]): CauseSource | undefined {
  const { constructor, parameters, callsBuiltin } = draft;
  const { file, node } = constructor;
  const name = freshName(file, node.value, ["options", "errorOptions"]);
  const type = accepts === "error" ? "{ cause?: Error }" : optionsType(constructor);
  const needsDefault = isCheckedJavaScript(file) && paramListOf(file, node)?.tags.at(-1)?.type === undefined;
  if (needsDefault && !(callsBuiltin && targetHasCause(file))) return undefined;
  const code = isTypeScript(file) ? `${name}?: ${type}` : needsDefault ? `${name} = {}` : name;
  parameters.push({ code, name, type, description: "May hold the `cause`." });
  return heldBy(constructor, name, true);
}

function optionsType({ file, node }: Constructor): string {
  return targetHasCause(file) !== true || findVariable(file, node, "ErrorOptions", "type")
    ? "{ cause?: unknown }"
    : "ErrorOptions";
}

function sourceInPattern(
  draft: ConstructorEdits,
  parameter: Parameter,
  pattern: Ast.ObjectPattern,
): CauseSource | undefined {
  const { constructor, callsBuiltin, edits } = draft;
  const { file, body } = constructor;
  const taken = pattern.properties.find((property) => keyName(property) === "cause");
  if (taken) {
    const name = taken.type === "Property" ? identifierName(taken.value) : undefined;
    return name === undefined ? undefined : bare(name);
  }
  if ((isTypeScript(file) && !parameter.annotation) || !declareCause(draft, parameter)) return undefined;
  const last = pattern.properties.at(-1);
  if (last?.type === "RestElement") {
    // A new key in the pattern would take the cause out of the rest.
    const name = identifierName(last.argument);
    return name === undefined ? undefined : heldBy(constructor, name, callsBuiltin);
  }
  if (!last) return undefined;
  const name = freshName(file, body, ["cause", "errorCause"]);
  edits.push(insertAfter(last, `,${separatorFor(file, last)}${propertyText("cause", name)}`));
  return bare(name);
}

/** Makes room for `cause` in the type of existing options. False where the compiler would not find it there. */
function declareCause({ constructor, edits }: ConstructorEdits, parameter: Parameter): boolean {
  const { file, node } = constructor;
  const { annotation } = parameter;
  if (annotation && slotTypeOf(file, parameter, "cause").accepts === "unsure") {
    const type = ownObjectTypeOf(constructor, parameter);
    if (!type) return false;
    edits.push(...appendTypeMember(file, type, "cause?: unknown"));
  }
  const list = paramListOf(file, node);
  const tag = list && tagOfParameter(list, parameter.name, parameter.index);
  if (!list || !tag) return !isCheckedJavaScript(file);
  const keys = list.tags.filter(({ name }) => name.startsWith(`${tag.name}.`));
  const name = `${tag.name}.cause`;
  if (keys.some((key) => key.name === name) || /\bcause\b|\bErrorOptions\b/.test(tag.type ?? "")) return true;
  if (keys.length > 0) {
    edits.push(...appendParamTags(list, [{ name, type: "unknown", description: "What led to this." }], keys.at(-1)));
  } else if (tag.type && /^\{[^[{}]*\w[^[{}]*\}$/.test(tag.type) && isOnlyTakenApart(constructor, parameter)) {
    const end = tag.typeEnd - (/[\s,;]*\}$/.exec(tag.type)?.[0].length ?? 0);
    edits.push(replaceBetween(end, end, ", cause?: unknown"));
  } else return !isCheckedJavaScript(file);
  return true;
}
