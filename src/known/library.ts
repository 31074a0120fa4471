import type { EmitterRole, NameRole, Role } from "./roles.js";

/** For each role, the names that have it, or patterns for them. */
export type NamesByRole<Roles extends string = Role> = Readonly<Partial<Record<Roles, readonly (string | RegExp)[]>>>;

/** The data for one library or platform. The first four keys are ways to match a name, the most precise first. */
export interface Library {
  /** By import, under any local name. A name is the path from the module, such as `promises.open` or `default`. */
  readonly modules?: Readonly<Record<string, NamesByRole<Role | EmitterRole>>>;
  /** As a global that the file does not declare, such as `Promise.all`. */
  readonly globals?: NamesByRole;
  /** As a member of any object, for objects whose creation the analysis cannot find. */
  readonly methods?: NamesByRole;
  /** By its name alone, for what is auto-imported, re-exported or imitated. */
  readonly names?: NamesByRole<Role | NameRole | EmitterRole>;
  readonly instances?: readonly Instance[];
  readonly signals?: readonly Signal[];
  readonly probes?: readonly Probe[];
  readonly errorClasses?: readonly PackageError[];
  /** How the loggers that `modules` make take an error. */
  readonly logShape?: LogShape;
}

/** The arguments with which a logger prints an error. */
export interface LogShape {
  /** Whether the text comes before the error or after it. Undefined if the logger takes none. */
  readonly text: "first" | "last" | undefined;
  /** Whether the error is also printed when it comes alone. */
  readonly isTextOptional?: boolean;
  /** The field that holds the error, if it is not an argument itself. */
  readonly key?: string;
}

/** An error class that a package exports, and the arguments, or properties of them, that take its message and cause. */
export interface PackageError {
  readonly package: string;
  readonly name: string;
  /** Whether it is a function that returns the error. */
  readonly isFactory?: boolean;
  readonly message: { readonly index: number; readonly key?: string };
  readonly cause: {
    readonly index: number;
    readonly key?: string;
    readonly accepts?: "error";
    readonly follows?: number;
    readonly displaces?: DisplacedDefault;
  };
}

/** An option whose default is lost when a cause is passed. A fix writes it out, so that the response stays the same. */
export type DisplacedDefault =
  /** The default of a string argument that the options replace. A first argument that is an object makes it needless. */
  | { readonly key: string; readonly text: string }
  /** It defaults to what the cause holds, and only without a cause to the option `copyOf`. */
  | { readonly key: string; readonly copyOf: string };

/** A kind of object whose method names are too common to match on every object, as with `headers.get`. */
export interface Instance {
  /** The global that makes it or names its type, or `.name` for a method that returns it. */
  readonly maker: RegExp;
  /** The usual name of a variable that holds it, used when its creation cannot be found. */
  readonly usualName: RegExp;
  readonly methods: Readonly<Partial<Record<"refusesWithTypeError" | "refusesWithRangeError", readonly string[]>>>;
}

/** A call that people make only to see whether it throws. */
export interface Probe {
  /** `module:name`, or the name of a global. */
  readonly call: string;
  /** A call with more arguments tests something that `check` does not. */
  readonly mostArguments: number;
  /** The function that makes the same test without throwing, such as `URL.canParse`. */
  readonly check: string;
}

/** The keys under which an error or its options hold an HTTP status. */
export const statusKeys: readonly string[] = ["status", "statusCode"];

/** A function that works by throwing a value, which a framework further up acts on. */
export interface Signal {
  /** The name that `module` exports it under. With no `module`, the name that it is called by. */
  readonly name: string;
  readonly module?: string;
  /** Whether it only returns the value, so that the caller must throw it: `throw redirect("/")`. */
  readonly isInert?: boolean;
  /** The option that makes an `isInert` function throw the value itself: `redirect({ throw: true })`. */
  readonly throwOption?: string;
  /** Whether it returns a promise that rejects with the value. */
  readonly isAsync?: boolean;
  /** The option that stops it from throwing: `signIn(id, { redirect: false })`. */
  readonly quietOption?: string;
  /** Whether it is a global, which is a signal in the files that load `module` and the packages that depend on it. */
  readonly isGlobal?: boolean;
  /** The exports of `module` that return an object with this function, if it is no export itself. */
  readonly makers?: readonly string[];
  /** The major versions of a dependency for which this entry holds. It comes before the entry for any version. */
  readonly versions?: { readonly of: string; readonly from: number; readonly to: number };
  /** Whether its first argument is an HTTP status, or has one under one of `statusKeys`. */
  readonly takesStatus?: boolean;
  /** Whether it is an ordinary error too, which a handler may mean to catch. It is lost only if a 4xx becomes a 5xx. */
  readonly isHttpError?: boolean;
  /** What is known of the thrown value. */
  readonly thrown?: {
    readonly isError: boolean;
    readonly keys: readonly string[];
    /** The properties that only a signal has. A handler that tests one, as in `e.digest`, is checking for signals. */
    readonly marks: readonly string[];
    /** Prefixes of the message and marks: `prefix` for all the framework's signals, and `own` for this one. */
    readonly texts?: { readonly prefix: string; readonly own: readonly string[] };
    /** The mark that goes on after its `own` text, and so never equals it. */
    readonly longerMark?: string;
    /** The functions that recognise it. `isName` also stands for `instanceof Name`. */
    readonly predicates: readonly string[];
    /** Functions whose names suggest that they recognise it, but which return false for it. */
    readonly misfits?: readonly string[];
    /** The advice that ends a report's message: how the handler should rethrow it. */
    readonly remedy: string;
  };
}
