/** What a value that is missing gives way to: `undefined` or `null`, `{}`, or anything else. */
export type Fallback = "nothing" | "empty" | "other";

/** One step that a value takes through code. `to` is the expression or pattern that has it next. */
export type ValueStep<Part> =
  | { readonly as: "itself" | "operand"; readonly to: Part }
  | { readonly as: "default"; readonly to: Part; readonly fallback: Fallback }
  | {
      readonly as: "owner";
      readonly to: Part;
      readonly key: string | undefined;
      readonly isOptional: boolean;
      readonly isAssigned?: boolean;
    }
  | { readonly as: "property"; readonly to: Part; readonly key: string | undefined }
  /** `keys` are the others that the pattern or object names. */
  | { readonly as: "rest" | "spread"; readonly to: Part; readonly keys: readonly (string | undefined)[] }
  | { readonly as: "argument"; readonly callee: string | undefined; readonly index: number; readonly isSpread: boolean }
  | { readonly as: "result" | "new" | "other" };

/** A class's code, in terms that ESLint's syntax tree and the compiler's can both supply. */
export interface ClassOutline<Part> {
  /** Undefined if the constructor is inherited. */
  readonly parameters: readonly { readonly part: Part; readonly isRest: boolean }[] | undefined;
  /** Each `arguments` in the constructor. */
  readonly argumentLists: readonly Part[];
  /** Each `this` that is an instance, and each `super` that stands for one. */
  readonly instances: readonly Part[];
  /** Each `this` that is the class, and each `new.target`. */
  readonly classes: readonly Part[];
  /** Its member named `cause`. A bare field has no value. */
  readonly causeMember: "getter" | "bare field" | "other" | undefined;
  stepsFrom(part: Part): readonly ValueStep<Part>[];
}
