/** Where a constructor takes something: the argument at `index` itself, or its property `key`. */
export interface Slot {
  readonly index: number;
  readonly key?: string;
}

/** What a fix may write into a cause's slot and still compile and behave. */
export interface SlotType {
  /** Whether the slot's type takes `unknown`, needs an `Error`, or could not be read. */
  readonly accepts: "anything" | "error" | "unsure";
  /** Whether a new object that holds only the cause will do: no other key is required, and no default is displaced. */
  readonly needsNoOtherKey: boolean;
}

export interface CauseSlot extends Slot, SlotType {
  /** How many arguments a call must have already, because the overload with this slot takes `undefined` for none. */
  readonly follows?: number;
}

/** How a class is called. */
export interface Signature {
  readonly message: Slot | undefined;
  /** `"none"` if the constructor is known to take no cause. */
  readonly cause: CauseSlot | "none" | "unknown";
}

export const unknownSignature: Signature = { message: undefined, cause: "unknown" };

export const messageName = /^_?(?:message|msg|(?:error|err)(?:Message|Msg))$/;
export const optionsName = /^_?(?:options|opts|errorOptions|init)$/;
export const causeName = /^_?(?:cause|(?:inner|original|orig|previous|underlying|wrapped)(?:Err(?:or)?|Exception)?)$/;
