import type { Invocation } from "../../core/ast.js";
import { inherited } from "../../core/cache.js";
import { keyName, propertyNamed } from "../../core/names.js";
import { codeOf } from "../../core/syntax.js";
import { standardErrors } from "../../known/error-classes.js";
import { typesOf } from "../types/checker.js";
import { declaredSignature } from "../types/declared-signatures.js";
import { unknownSignature, type CauseSlot, type Signature, type Slot } from "../types/slots.js";
import { slotTypeOf } from "./annotations.js";
import { hasCauseField } from "./cause-uses.js";
import { packageErrorOf, type ClassInfo, type SourceClass } from "./classes.js";
import {
  constructorDeclarations,
  constructorOf,
  parametersOf,
  writesToThis,
  type Constructor,
} from "./constructors.js";
import { causeSourceOf, messageSourceOf, passesArgumentsOn } from "./forwarding.js";

/** Where a class takes its message and its cause. For a class of the project's own, that is judged by what reaches `super`. */
export const signatureOf = inherited<ClassInfo, Signature>(
  (info) => info.parent,
  (info, parent) => {
    if (info.origin === "builtin") return builtinSignature(info.name);
    if (info.origin === "source") return sourceSignature(info, parent ?? unknownSignature);
    const types = typesOf(info.file);
    const declared =
      info.origin === "declared" && types ? declaredSignature(types, info.declared.type, parent) : unknownSignature;
    // The installed version may be older than the cause.
    const known = declared.cause === "none" ? undefined : packageErrorOf(info);
    return known
      ? { message: known.message, cause: { accepts: "anything", needsNoOtherKey: true, ...known.cause } }
      : declared;
  },
);

/** The class whose constructor runs first for `new info()`. */
export const constructorOwner = inherited<ClassInfo, ClassInfo>(
  (info) => info.parent,
  (info, owner) => (owner && info.origin === "source" && constructorDeclarations(info).length === 0 ? owner : info),
);

/** Like `signatureOf`, but of several declared overloads takes one that fits the arguments of `call`. */
export function signatureFor(info: ClassInfo, call: Invocation): Signature {
  const owner = constructorOwner(info);
  const types = typesOf(info.file);
  if (owner.origin !== "declared" || !types || packageErrorOf(owner)) return signatureOf(owner);
  return declaredSignature(types, owner.declared.type, owner.parent && signatureOf(owner.parent), call);
}

function builtinSignature(name: string): Signature {
  const index = standardErrors.get(name);
  if (index === undefined) return unknownSignature;
  return { message: { index }, cause: { index: index + 1, key: "cause", accepts: "anything", needsNoOtherKey: true } };
}

function sourceSignature(info: SourceClass, parent: Signature): Signature {
  const constructor = constructorOf(info);
  if (!constructor) return constructorDeclarations(info).length > 0 || info.node.declare ? unknownSignature : parent;

  const shift = passesArgumentsOn(constructor);
  const moved = <Kind extends Slot>(slot: Kind) =>
    shift && slot.index >= shift.from ? { ...slot, index: slot.index + shift.by } : undefined;
  const message = messageSourceOf(constructor, parent.message) ?? (parent.message && moved(parent.message));

  const source = causeSourceOf(constructor, parent.cause);
  if (typeof source === "object") {
    const slot = withSlotType(constructor, source);
    const isWiped = hasCauseField(info) && !writesToThis(constructor).some(({ key }) => key === "cause");
    return {
      message,
      cause: isWiped || losesDefault(constructor, parent.cause) ? { ...slot, accepts: "unsure" } : slot,
    };
  }
  const passed = typeof parent.cause === "object" ? moved(parent.cause) : undefined;
  if (passed) return { message, cause: hasNarrowRest(constructor) ? { ...passed, accepts: "unsure" } : passed };
  const hasAccessor = info.node.body.body.some(
    (member) => member.type === "MethodDefinition" && keyName(member) === "cause",
  );
  return { message, cause: hasAccessor || parent.cause === "unknown" ? "unknown" : source };
}

/** Whether a cause that this constructor hands on would displace a default of a package's class, and so change a response. */
export function losesDefault({ superCalls }: Constructor, slot: Signature["cause"]): boolean {
  if (typeof slot !== "object") return false;
  const { index, displaces } = slot;
  return (
    !!displaces &&
    superCalls.some(
      ({ arguments: { [index]: options } }) =>
        options?.type !== "ObjectExpression" || ("copyOf" in displaces && !propertyNamed(options, displaces.key)),
    )
  );
}

/** Whether the declared type of a passed-on rest parameter may refuse what the parent takes. */
function hasNarrowRest({ file, parameters, overloads }: Constructor): boolean {
  const last = parameters.at(-1);
  if (overloads.length > 0) return true;
  if (!last?.annotation) return false;
  return !last.isRest || !/^(?:any\[\]|ConstructorParameters<)/.test(file.sourceCode.getText(last.annotation));
}

/** Callers see only the overloads, so the longest must have the slot and begin as all the others do. */
function withSlotType({ file, parameters, overloads }: Constructor, slot: Slot): CauseSlot {
  const lists = overloads.map(parametersOf).toSorted((a, b) => b.length - a.length);
  const [visible = parameters] = lists;
  const typeAt = (list: typeof parameters, index: number) => {
    const annotation = list[index]?.annotation;
    return annotation && codeOf(file.sourceCode, annotation);
  };
  const agree = lists.every((list) => list.every((_, index) => typeAt(list, index) === typeAt(visible, index)));
  const others = lists.length > 0 ? visible.slice(lists.at(-1)?.length).filter(({ index }) => index > slot.index) : [];
  const parameter = agree && others.every(({ isOptional }) => isOptional) ? visible[slot.index] : undefined;
  const required = lists.length > 0 ? visible.filter(({ index, isOptional }) => index < slot.index && !isOptional) : [];
  return {
    ...slot,
    follows: required.length,
    ...(parameter ? slotTypeOf(file, parameter, slot.key) : { accepts: "unsure", needsNoOtherKey: false }),
  };
}
