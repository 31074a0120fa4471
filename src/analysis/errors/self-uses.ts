import { cached } from "../../core/cache.js";
import { declaredOutline } from "../types/declared-outlines.js";
import type { ClassOutline, ValueStep } from "../types/outlines.js";
import type { ClassInfo } from "./classes.js";
import { anyInChain } from "./families.js";
import { localOutline } from "./local-outlines.js";

type Outline = ClassOutline<unknown>;
type Step = ValueStep<unknown>;

export const outlineOf = cached((info: ClassInfo): Outline | undefined => {
  if (info.origin === "local") return localOutline(info);
  return info.origin === "typed" ? declaredOutline(info.declared) : undefined;
});

/** The steps that some values take, under any alias. */
function stepsOf(outline: Outline, starts: readonly unknown[]): Step[] {
  const parts = new Set(starts);
  const steps: Step[] = [];
  for (const part of parts) {
    for (const step of outline.stepsFrom(part)) {
      if (step.as === "itself") parts.add(step.to);
      else steps.push(step);
    }
  }
  return steps;
}

const setsUp =
  /\.(?:captureStackTrace|[gs]etPrototypeOf|definePropert(?:y|ies))$|^Object\.(?:assign|freeze|seal|keys|entries)$/;

/** Whether a step lets other code see all of an instance. A copy has only what is enumerable. */
function showsInstance(step: Step): boolean {
  if (step.as === "argument") return step.index > 0 || !setsUp.test(step.callee ?? "");
  return !["owner", "result", "spread", "rest"].includes(step.as);
}

/** Whether a class's code, such as a getter or `toJSON`, uses the instance's cause or lets other code do so. */
export function touchesCause(outline: Outline): boolean {
  return stepsOf(outline, outline.instances).some((step) =>
    step.as === "owner" ? (step.key ?? "cause") === "cause" : showsInstance(step),
  );
}

/** Whether a step may read a `name`, which `toString` does too. */
function takesName(step: Step): boolean {
  return step.as === "owner" && !step.isAssigned && /^(?:name|toString)$/.test(step.key ?? "name");
}

/** The steps that a class takes in its own code: as a static `this`, as `new.target` or as `this.constructor`. */
function stepsOfClass(outline: Outline): Step[] {
  const constructors = stepsOf(outline, outline.instances).flatMap((step) =>
    step.as === "owner" && step.key === "constructor" ? [step.to] : [],
  );
  return stepsOf(outline, [...outline.classes, ...constructors]);
}

function showsClass(step: Step): boolean {
  if (step.as === "argument") return !step.callee?.endsWith("captureStackTrace");
  return !["owner", "operand", "new"].includes(step.as);
}

/** Makes a test of the code of a class and its ancestors. Code that is out of sight may do anything. */
function chainMay(test: (outline: Outline) => boolean): (info: ClassInfo) => boolean {
  return anyInChain((info) => {
    const outline = outlineOf(info);
    return !outline || test(outline);
  });
}

export const mayUseOwnCause = chainMay(touchesCause);

export const mayReadClassName = chainMay(
  (outline) =>
    stepsOf(outline, outline.instances).some(showsInstance) ||
    stepsOfClass(outline).some((step) => takesName(step) || showsClass(step)),
);

/** Whether the class's own code may call its constructor without naming it, or hand it to code that does. */
export const mayMakeOwnKind = chainMay((outline) =>
  stepsOfClass(outline).some((step) => step.as === "new" || showsClass(step)),
);
