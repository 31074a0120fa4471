import type { EmitterRole, NameRole, Role } from "./roles.js";

/** For each role, the names that have it, or patterns for them. */
export type NamesByRole<Roles extends string = Role> = Readonly<Partial<Record<Roles, readonly (string | RegExp)[]>>>;

/** What is known of one library or platform. The first four say how a name is recognised, the surest way first. */
export interface Library {
  /** By import, under any local name. A name is the path from the module, such as `promises.open` or `default`. */
  readonly modules?: Readonly<Record<string, NamesByRole<Role | EmitterRole>>>;
  /** As a global that the file does not declare, such as `Promise.all`. */
  readonly globals?: NamesByRole;
  /** As a member of any object, for objects that are made out of sight. */
  readonly methods?: NamesByRole;
  /** By its name alone, for what is auto-imported, re-exported or imitated. */
  readonly names?: NamesByRole<Role | NameRole | EmitterRole>;
  readonly instances?: readonly Instance[];
  readonly signals?: readonly Signal[];
  readonly probes?: readonly Probe[];
}

/** A kind of object whose methods have names too common to go by alone. */
export interface Instance {
  /** The global that makes it or names its type, or `.name` for a method that returns it. */
  readonly maker: RegExp;
  /** What it is called, for where it is made out of sight. */
  readonly usualName: RegExp;
  readonly methods: Readonly<Partial<Record<"refusesWithTypeError" | "refusesWithRangeError", readonly string[]>>>;
}

/** A call that people make only to see whether it throws. */
export interface Probe {
  /** `module:name`, or the name of a global. */
  readonly call: string;
  /** With more arguments, it asks something else. */
  readonly mostArguments: number;
  /** The function that answers the same question. */
  readonly check: string;
}

/** A function that works by throwing a value, which a framework further up acts on. */
export interface Signal {
  /** The name that it is exported under or, where there is no module, called by. */
  readonly name: string;
  readonly module?: string;
  /** Whether it only makes the value, and so counts where the caller throws that. */
  readonly isInert?: boolean;
  /** The option that makes an inert one throw after all. */
  readonly throwOption?: string;
  /** Whether it is a global class, which is a signal in the files that load `module`. */
  readonly isGlobal?: boolean;
  /** What is known of the thrown value. */
  readonly thrown?: {
    readonly isError: boolean;
    readonly keys: readonly string[];
    /** The properties that only a signal has, so that a handler which tests one has signals in mind. */
    readonly marks: readonly string[];
    /** How the message and marks of all the framework's signals start, and how this one's may. */
    readonly texts?: { readonly prefix: string; readonly own: readonly string[] };
    /** The functions that recognise it. `isName` also stands for `instanceof Name`. */
    readonly predicates: readonly string[];
    /** Functions that sound as if they did, and do not. */
    readonly misfits?: readonly string[];
    /** How a handler passes it on, as the end of a message. */
    readonly remedy: string;
  };
}
