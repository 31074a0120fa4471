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

const setUpCallee =
  /\.(?:captureStackTrace|[gs]etPrototypeOf|definePropert(?:y|ies))$|^Object\.(?:assign|freeze|seal|keys|entries)$/;

/** Whether a step passes the instance to other code. `{ ...this }` does not: it copies only enumerable properties. */
function exposesInstance(step: ValueStep): boolean {
  if (step.as === "argument") return step.index > 0 || !setUpCallee.test(step.callee ?? "");
  return !["owner", "result", "spread", "rest"].includes(step.as);
}

/** Whether a class's code, such as a getter or `toJSON`, uses the instance's cause or lets other code do so. */
export function touchesCause(outline: ClassOutline): boolean {
  return stepsOf(outline.instances).some((step) =>
    step.as === "owner" ? (step.key ?? "cause") === "cause" : exposesInstance(step),
  );
}

/** Whether a step may read a `name`, which `toString` does too. */
function mayReadName(step: ValueStep): boolean {
  return step.as === "owner" && !step.isAssigned && /^(?:name|toString)$/.test(step.key ?? "name");
}

/** The steps that a class takes in its own code: as a static `this`, as `new.target` or as `this.constructor`. */
function stepsOfClass(outline: ClassOutline): ValueStep[] {
  const constructors = stepsOf(outline.instances).flatMap((step) =>
    step.as === "owner" && step.key === "constructor" ? [step.to] : [],
  );
  return stepsOf([...outline.classes, ...constructors]);
}

function exposesClass(step: ValueStep): boolean {
  if (step.as === "argument") return !step.callee?.endsWith("captureStackTrace");
  return !["owner", "operand", "new"].includes(step.as);
}

/** Makes a predicate for whether a class or an ancestor passes `test`, or has code that cannot be read. */
function chainMay(test: (outline: ClassOutline) => boolean): (info: ClassInfo) => boolean {
  return anyInChain((info) => {
    const outline = outlineOf(info);
    return !outline || test(outline);
  });
}

export const mayUseOwnCause = chainMay(touchesCause);

export const mayReadClassName = chainMay(
  (outline) =>
    stepsOf(outline.instances).some(exposesInstance) ||
    stepsOfClass(outline).some((step) => mayReadName(step) || exposesClass(step)),
);

/** Whether the class may construct itself indirectly, as with `new this.constructor()`, or pass itself on. */
export const mayMakeOwnKind = chainMay((outline) =>
  stepsOfClass(outline).some((step) => step.as === "new" || exposesClass(step)),
);
