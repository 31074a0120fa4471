import { isFlow, supportsCause } from "../../analysis/code/target.js";
import { onlyHandsMessageOn, treatmentOfCause } from "../../analysis/errors/cause-uses.js";
import { escapesFile, isPassedAround } from "../../analysis/errors/class-references.js";
import { classOf, errorClassesIn, type ClassInfo, type SourceClass } from "../../analysis/errors/classes.js";
import { constructorOf, readsOfParameter, type Parameter } from "../../analysis/errors/constructors.js";
import { chainMayHave, classesAtOrAbove } from "../../analysis/errors/families.js";
import { argumentAt } from "../../analysis/errors/forwarding.js";
import { mayMakeOwnKind, mayUseOwnCause } from "../../analysis/errors/self-uses.js";
import { constructorOwner, signatureOf } from "../../analysis/errors/signatures.js";
import type { Invocation, Node } from "../../core/ast.js";
import { cached, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { failsWithout, type ConstructorFaults } from "./faults.js";

/** Whether a call, in this file or another, may make something else or fail to compile once the shortfall is mended. */
export function mayUpsetCallers(info: SourceClass, faults: ConstructorFaults): boolean {
  return (
    mayChangeMessage(info, faults) ||
    mayShowCause(info, faults) ||
    mayDefaultMessage(info, faults) ||
    mayDefault(faults, faults.requiredOptions) ||
    isPassedAround(info) ||
    isFlow(info.file)
  );
}

/** Every `new` and `super` call, by the class whose constructor it runs. */
const callsByOwner = cached((file: File) => {
  const calls: [Invocation, ClassInfo | undefined][] = [
    ...file.constructions.map((call): [Invocation, ClassInfo] => [call, classOf(file, call.callee)]),
    ...errorClassesIn(file).flatMap(
      (info) =>
        constructorOf(info)?.superCalls.map((call): [Invocation, ClassInfo | undefined] => [call, info.parent]) ?? [],
    ),
  ];
  return groupBy(calls, ([, called]) => called && constructorOwner(called));
});

/** The classes whose constructors can be called out of sight, themselves or through a subclass that has none. */
const openOwners = cached((file: File) => new Set(errorClassesIn(file).filter(escapesFile).map(constructorOwner)));
const aboveSelfMakers = cached((file: File) => classesAtOrAbove(file, mayMakeOwnKind));
const clonesAnyKind = cached(({ sourceCode }: File) => /\bnew\s*\(?[\w$]+\.constructor/.test(sourceCode.text));

function mayBePassed(info: SourceClass, index: number): boolean {
  const { file } = info;
  if (openOwners(file).has(info) || aboveSelfMakers(file).has(info) || clonesAnyKind(file)) return true;
  return (callsByOwner(file).get(info) ?? []).some(([call]) => argumentAt(call, index) !== undefined);
}

const mayInheritMessage = chainMayHave(/\bget\s+["']?message\b|\bprototype(?:\.|,\s*["'])message\b/);
const aboveMessageGetters = cached((file: File) => classesAtOrAbove(file, mayInheritMessage));

/** An argument that was ignored would become the message, and a message on the instance hides an accessor. */
function mayChangeMessage(info: SourceClass, { message }: ConstructorFaults): boolean {
  if (!message) return false;
  return mayBePassed(info, message === "absent" ? 0 : message.index) || aboveMessageGetters(info.file).has(info);
}

const aboveCauseUsers = cached((file: File) => classesAtOrAbove(file, mayUseOwnCause));

/** Whether an argument that was ignored may do more than become a non-enumerable `cause`. */
function mayShowCause(info: SourceClass, { cause, message, constructor }: ConstructorFaults): boolean {
  if (!cause) return false;
  // For a target that is known to be old, the author may sooner raise it and write plainer code.
  if (!supportsCause(info.file)) return true;
  if (info.parent && onlyHandsCauseOn(info.parent) && !aboveCauseUsers(info.file).has(info)) return false;
  const last = constructor.parameters.length + (message === "absent" ? 1 : 0);
  return cause === "absent" ? mayBePassed(info, last) || mayBePassed(info, last - 1) : mayBePassed(info, cause.index);
}

/** Options are passed on whole, so a parent that reads any other key of them does more too. */
function onlyHandsCauseOn(parent: ClassInfo): boolean {
  const { cause } = signatureOf(parent);
  if (typeof cause !== "object") return false;
  return treatmentOfCause(parent, cause.key === "cause" ? { index: cause.index } : cause, true) === "forwards";
}

/** Even a `string` may be `undefined`, if it came from `any`. A default then changes all but a crash or a bare message. */
function mayDefaultMessage(info: SourceClass, { constructor, requiredMessage: message }: ConstructorFaults): boolean {
  return !!message && !failsWithout(constructor, message) && !onlyHandsMessageOn(info, message.index);
}

/** Whether a call may pass `undefined` today, which a new default would replace for the rest of the constructor. */
function mayDefault({ constructor }: ConstructorFaults, parameter: Parameter | undefined): boolean {
  if (!parameter || !/^TS(?:UnionType|AnyKeyword|UnknownKeyword)$/.test(parameter.annotation?.type ?? "")) return false;
  const isPassedOn = ({ parent }: Node) => constructor.superCalls.some((call) => call === parent);
  return parameter.node.type === "TSParameterProperty" || !readsOfParameter(constructor, parameter).every(isPassedOn);
}
