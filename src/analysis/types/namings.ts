import type { Node } from "../../core/ast.js";

/** A `name` that is the same for every instance, those of subclasses included. */
export interface FixedName {
  /** A name on the instance hides one on the prototype, whichever class put it there. */
  readonly place: "instance" | "prototype" | "getter";
  /** Undefined for a constant whose value is out of sight. */
  readonly text: string | undefined;
  /** The expression that gives it, if that is in this file. */
  readonly value?: Node;
}

/** How an error comes by its `name`. `"dynamic"` if that is worked out at run time, or by code that cannot be seen. */
export type Naming = FixedName | "dynamic";

/** Platform functions that are given an error or its class, and are known not to name it behind the reader's back. */
export const transparentCall = /^(?:Object|Reflect|console)\.|(?:^|\.)captureStackTrace$/;

/** What several places that may each set the name come to. */
export function soleNaming(namings: readonly Naming[]): Naming | undefined {
  return namings.length > 1 ? "dynamic" : namings[0];
}
