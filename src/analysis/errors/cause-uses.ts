import type { Node } from "../../core/ast.js";
import { cached, inherited } from "../../core/cache.js";
import { standardErrors } from "../../known/error-classes.js";
import { definesBareFields } from "../code/target.js";
import type { Slot } from "../types/slots.js";
import type { ClassInfo, SourceClass } from "./classes.js";
import { anyInChain } from "./families.js";
import { instanceMembers } from "./members.js";
import { outlineOf, stepsFrom, type ClassOutline, type ValueStep } from "./outlines.js";
import { touchesCause } from "./self-uses.js";

/** What a class does with a cause: hands it to the built-in and no more, more than that, or who knows. */
export type CauseTreatment = "forwards" | "doesMore" | "unread";

/** A value that a new cause changes. */
interface TrackedValue {
  /** The keys that lead from it to the cause. Undefined if it may differ in any way. */
  readonly path: readonly string[] | undefined;
  /** Whether it was missing before. */
  readonly isNew: boolean;
}

interface TrackedArgument extends TrackedValue {
  readonly index: number;
}

type Exit = TrackedValue & { readonly step: ValueStep };

/** What becomes of a cause that is put in `slot`. `isNew` says that the call has no such argument yet. */
export function treatmentOfCause(info: ClassInfo, { index, key }: Slot, isNew: boolean): CauseTreatment {
  const ofMembers = treatmentByMembers(info);
  if (ofMembers === "doesMore") return ofMembers;
  const ofConstructors = treatmentByConstructors(info, { index, path: key === undefined ? [] : [key], isNew }, "cause");
  return ofConstructors === "forwards" ? ofMembers : ofConstructors;
}

/** Whether the argument at `index` becomes the message as it is, and has no other effect. */
export function onlyHandsMessageOn(info: ClassInfo, index: number): boolean {
  return treatmentByConstructors(info, { index, path: [], isNew: true }, "message") === "forwards";
}

type Goal = "cause" | "message";

const knownTreatments = cached<ClassInfo, Map<string, CauseTreatment>>(() => new Map());

function treatmentByConstructors(start: ClassInfo, given: TrackedArgument, goal: Goal): CauseTreatment {
  const asked: [ClassInfo, string][] = [];
  let next: TrackedArgument | CauseTreatment = given;
  for (let info: ClassInfo | undefined = start; typeof next === "object"; info = info?.parent) {
    const question: string = goal + JSON.stringify(next);
    if (info) asked.push([info, question]);
    next = info ? (knownTreatments(info).get(question) ?? handedUp(info, next, goal)) : "unread";
  }
  for (const [info, question] of asked) knownTreatments(info).set(question, next);
  return next;
}

/** The argument in which one constructor gives the cause to its parent's, or else the verdict. */
function handedUp(info: ClassInfo, given: TrackedArgument, goal: Goal): TrackedArgument | CauseTreatment {
  const { index, path } = given;
  if (info.origin === "builtin") {
    const messageIndex = standardErrors.get(info.name);
    const arrives = goal === "cause" ? messageIndex === index - 1 : messageIndex === index && path?.length === 0;
    return arrives ? "forwards" : "doesMore";
  }
  const outline = outlineOf(info);
  if (!outline) return "unread";
  if (!outline.parameters) return given;

  const listFrom = (first: number) => ({ path: path && [String(index - first), ...path], isNew: true });
  const starts = outline.parameters.flatMap(({ node: part, isRest }, position): [Node, TrackedValue][] => {
    if (isRest) return position <= index ? [[part, listFrom(position)]] : [];
    return position === index ? [[part, given]] : [];
  });
  for (const part of outline.argumentLists) starts.push([part, listFrom(0)]);

  const exits = exitsOf(starts);
  if (goal === "cause" && exits.length > 0 && exits.every(({ step }) => step.as === "cause")) return "forwards";
  const handed = exits.map(argumentOfSuper);
  const [first] = handed;
  if (!first || handed.some((other) => other?.index !== first.index)) return "doesMore";
  return handed.length === 1 ? first : { index: first.index, path: undefined, isNew: true };
}

function argumentOfSuper({ step, path, isNew }: Exit): TrackedArgument | undefined {
  if (step.as !== "argument" || step.callee !== "super") return undefined;
  if (!step.isSpread) return { index: step.index, path, isNew };
  return path && { index: step.index + Number(path[0]), path: path.slice(1), isNew };
}

/** Whether any code in the chain, such as a getter or `toJSON`, reads the instance's cause or lets other code do so. */
const treatmentByMembers = inherited<ClassInfo, CauseTreatment>(
  (info) => info.parent,
  (info, above = "forwards") => {
    if (info.origin === "builtin" || above === "doesMore") return above;
    const outline = outlineOf(info);
    if (!outline) return "unread";
    return hasCauseMember(info, outline) || touchesCause(outline) ? "doesMore" : above;
  },
);

function hasCauseMember({ file }: ClassInfo, { causeMember }: ClassOutline): boolean {
  return causeMember === "bare field" ? definesBareFields(file) : causeMember !== undefined;
}

/** Code that takes more steps than this, or goes in a circle, counts as doing more. */
const mostTrackedValues = 200;

/** Follows values through a class's code, to the steps at which the cause leaves sight or has an effect. */
function exitsOf(starts: readonly [Node, TrackedValue][]): Exit[] {
  const exits: Exit[] = [];
  const pending = [...starts];
  for (const [part, carrier] of pending) {
    for (const step of stepsFrom(part)) {
      const next = pending.length < mostTrackedValues ? trackedAfter(step, carrier) : "exit";
      if (next === "exit") exits.push({ ...carrier, step });
      else if (next && "to" in step) pending.push([step.to, next]);
    }
  }
  return exits;
}

/** Undefined where the step gives the same with the cause as without. */
function trackedAfter(step: ValueStep, { path, isNew }: TrackedValue): TrackedValue | "exit" | undefined {
  const head = path?.[0];
  switch (step.as) {
    case "itself":
      return { path, isNew };
    case "operand":
      return { path: undefined, isNew: true };
    case "default":
      return isNew && step.fallback === "other" ? "exit" : { path, isNew: isNew && step.fallback === "nothing" };
    case "owner":
      if (head === undefined || step.key === undefined || step.key === "length") return "exit";
      if (step.key === head) return { path: path?.slice(1), isNew: true };
      return isNew && !step.isOptional ? "exit" : undefined;
    case "property":
      return step.key === undefined ? "exit" : { path: path && [step.key, ...path], isNew: false };
    case "rest":
      if (head === undefined) return "exit";
      return step.keys.includes(head) ? undefined : { path, isNew: false };
    case "spread":
      return path && (head === undefined || step.keys.includes(head)) ? "exit" : { path, isNew: false };
    default:
      return "exit";
  }
}

/** Whether setting `cause` on a finished instance may throw: the class has a getter for it, or locks its instances. */
export const refusesLateCause = anyInChain((info) => {
  const outline = outlineOf(info);
  const locks = (step: ValueStep) =>
    step.as === "argument" && /^Object\.(?:freeze|seal|preventExtensions)$/.test(step.callee ?? "");
  if (!outline) return false;
  return outline.causeMember === "getter" || outline.instances.some((part) => stepsFrom(part).some(locks));
});

/** A field is set after `super` returns, so one named `cause` wipes what `super` was given. */
export function hasCauseField(info: SourceClass): boolean {
  return instanceMembers(info, "cause").some(
    (member) =>
      member.type === "PropertyDefinition" && !member.declare && (!!member.value || definesBareFields(info.file)),
  );
}
