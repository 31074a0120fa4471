import type { DisplacedDefault } from "../../known/library.js";

/** Where a constructor takes something: the argument at `index` itself, or its property `key`. */
export interface Slot {
  readonly index: number;
  readonly key?: string;
}

/** What a fix may pass as the cause without a type error or another change in behaviour. */
export interface SlotType {
  /** Whether the slot's type takes `unknown`, needs an `Error`, or could not be read. */
  readonly accepts: "anything" | "error" | "unsure";
  /** Whether a fix may pass just `{ cause }`: no other key is required, and no default value would be lost. */
  readonly needsNoOtherKey: boolean;
}

export interface CauseSlot extends Slot, SlotType {
  /** How many arguments a call must already have, since the overload with this slot does not take `undefined` there. */
  readonly follows?: number;
  readonly displaces?: DisplacedDefault;
}

/** Where a constructor takes its message and its cause. */
export interface Signature {
  readonly message: Slot | undefined;
  /** `"none"` if the constructor is known to take no cause. */
  readonly cause: CauseSlot | "none" | "unknown";
}

export const unknownSignature: Signature = { message: undefined, cause: "unknown" };

export const messageName = /^_?(?:message|msg|(?:error|err)(?:Message|Msg))$/;
export const optionsName = /^_?(?:options|opts|errorOptions|init)$/;
export const causeName = /^_?(?:cause|(?:inner|original|orig|previous|underlying|wrapped)(?:Err(?:or)?|Exception)?)$/;
