import type { Node } from "../../core/ast.js";
import type { ClassInfo } from "./classes.js";
import { anyInChain } from "./families.js";
import { outlineOf, stepsFrom, type ClassOutline, type ValueStep } from "./outlines.js";

/** The steps that some values take, under any alias. */
function stepsOf(starts: readonly Node[]): ValueStep[] {
  const parts = new Set(starts);
  const steps: ValueStep[] = [];
  for (const part of parts) {
    for (const step of stepsFrom(part)) {
      if (step.as === "itself") parts.add(step.to);
      else steps.push(step);
    }
  }
  return steps;
}

const setsUp =
  /\.(?:captureStackTrace|[gs]etPrototypeOf|definePropert(?:y|ies))$|^Object\.(?:assign|freeze|seal|keys|entries)$/;

/** Whether a step lets other code see all of an instance. A copy has only what is enumerable. */
function showsInstance(step: ValueStep): boolean {
  if (step.as === "argument") return step.index > 0 || !setsUp.test(step.callee ?? "");
  return !["owner", "result", "spread", "rest"].includes(step.as);
}

/** Whether a class's code, such as a getter or `toJSON`, uses the instance's cause or lets other code do so. */
export function touchesCause(outline: ClassOutline): boolean {
  return stepsOf(outline.instances).some((step) =>
    step.as === "owner" ? (step.key ?? "cause") === "cause" : showsInstance(step),
  );
}

/** Whether a step may read a `name`, which `toString` does too. */
function takesName(step: ValueStep): boolean {
  return step.as === "owner" && !step.isAssigned && /^(?:name|toString)$/.test(step.key ?? "name");
}

/** The steps that a class takes in its own code: as a static `this`, as `new.target` or as `this.constructor`. */
function stepsOfClass(outline: ClassOutline): ValueStep[] {
  const constructors = stepsOf(outline.instances).flatMap((step) =>
    step.as === "owner" && step.key === "constructor" ? [step.to] : [],
  );
  return stepsOf([...outline.classes, ...constructors]);
}

function showsClass(step: ValueStep): boolean {
  if (step.as === "argument") return !step.callee?.endsWith("captureStackTrace");
  return !["owner", "operand", "new"].includes(step.as);
}

/** Makes a test of the code of a class and its ancestors. Code that is out of sight may do anything. */
function chainMay(test: (outline: ClassOutline) => boolean): (info: ClassInfo) => boolean {
  return anyInChain((info) => {
    const outline = outlineOf(info);
    return !outline || test(outline);
  });
}

export const mayUseOwnCause = chainMay(touchesCause);

export const mayReadClassName = chainMay(
  (outline) =>
    stepsOf(outline.instances).some(showsInstance) ||
    stepsOfClass(outline).some((step) => takesName(step) || showsClass(step)),
);

/** Whether the class's own code may call its constructor without naming it, or hand it to code that does. */
export const mayMakeOwnKind = chainMay((outline) =>
  stepsOfClass(outline).some((step) => step.as === "new" || showsClass(step)),
);
