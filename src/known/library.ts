/** What a name can mean to the rules. */
export type Role =
  /** An object whose `logLevel` methods write to a log. */
  | "logger"
  /** An object of which every method writes to a log, but for a `loggerChore`. */
  | "dedicatedLogger"
  | "logLevel"
  | "loggerChore"
  /** Logs at the level of a warning or above. */
  | "alarmLevel"
  /** A function that writes to a log by itself. */
  | "logFunction"
  /** Returns a `logger`, or a `logFunction`. */
  | "makesLogger"
  | "makesLogFunction"
  /** Returns a pino logger, or is the type of one. */
  | "makesPino"
  | "pinoType"
  /** Returns an object whose `log` is pino's; is such an object, its type, or that of a function given one. */
  | "makesFastify"
  | "fastifyObject"
  | "wrapsFastifyPlugin"
  /** A stream that is a log when it is written to. */
  | "logStream"
  /** Calls its argument later, from the event loop or a framework, and ignores what that returns. */
  | "scheduler"
  /** Takes a promise to keep the platform running for, and tells no caller how it ends. */
  | "keepsAlive"
  /** Returns its argument in a new guise. */
  | "adapter"
  /** Returns its argument itself. */
  | "memoizer"
  /** Makes a method run for an event. */
  | "listenerDecorator"
  | "addsListener"
  | "removesListener"
  /** The same as `addsListener`, on a target that is no emitter and so chains no calls. */
  | "addsDomListener"
  /** May call its callback many times, unless that is for a `lastEvent`. */
  | "repeats"
  | "lastEvent"
  /** An event after which an emitter is in use, and so can still fail. */
  | "startEvent"
  /** Is given the list of values that its callback depends on, and calls none of them. */
  | "takesDependencies"
  /** Returns something that emits `"error"` when it fails. A client outlives its calls, which fail by themselves. */
  | "makesEmitter"
  | "makesClient"
  /** What it returns has a listener from the start, which does nothing. */
  | "dropsErrors"
  /** Starts the program that it is given, or Node itself. */
  | "startsProgram"
  | "startsNode"
  /** A program or folder that every machine has: its name, or the expression or function that gives it. */
  | "existingPath"
  /** Keeps the process running, to serve others. */
  | "startsServing"
  /** Returns a server, which hands a socket to each listener for a `connectionEvent`. */
  | "makesServer"
  | "connectionEvent"
  /** A method that returns its emitter, or resolves to it. Under a module, it is a method of that module's emitters. */
  | "returnsEmitter"
  /** A member of an emitter that gets its errors, as a listener would. */
  | "hearsErrors"
  /** Returns an application or router that knows an error handler by its four parameters, or is the type of one. */
  | "makesRouter"
  | "router"
  | "errorMiddlewareType"
  /** Takes a delay in milliseconds: after its callback, or first. */
  | "timer"
  | "promiseTimer"
  /** Takes a delay in milliseconds, and returns a signal that aborts after it. */
  | "abortTimer"
  /** Returns a promise that can reject, or one that cannot. */
  | "rejects"
  | "neverRejects"
  /** Returns a promise that only lets time pass. */
  | "sleeps"
  /** Changes stored data. */
  | "writes"
  /** Returns an array. */
  | "makesArray"
  /** A method that runs its callback for each item. */
  | "visitsItems"
  /** Returns a promise that rejects when those in its argument do. */
  | "gathersPromises"
  | "fetch"
  /** Reads or parses what comes from outside, with no promise, and throws when that fails. */
  | "readsInput"
  /** `fetch` itself, which resolves whatever the status is. A wrapper may have checked that. */
  | "plainFetch"
  /** Makes or holds a `data:` or `blob:` URL. */
  | "inlineUrl"
  /** Gives a server a function that answers requests. */
  | "addsRoute"
  /** Raises that class for bad input, and not for a bug. */
  | "refusesWithTypeError"
  | "refusesWithRangeError"
  /** Gives up something that work in progress may need: a connection, a lock, a file. */
  | "releases"
  /** Ends the process. */
  | "exit"
  /** Tells other code of a failure, most often by throwing. */
  | "fails"
  /** Throws the error that it is given again. */
  | "rethrows"
  /** Records or shows an error, or builds a response from it. */
  | "recordsError"
  /** The request, as a route or middleware takes it. */
  | "request"
  /** The object that a request is answered through. */
  | "response"
  /** A method of the `response` that ends the request. */
  | "answers"
  /** A member that Node's own `response` has, with no framework. */
  | "plainResponseMember"
  /** Sets or holds the status of a response. */
  | "status"
  /** A constant for the status 500. */
  | "status500"
  /** Stops work, or takes back what it left. */
  | "undoes"
  /** Answers someone or cleans up, and so must not be skipped. */
  | "finishes"
  /** Throws unless its argument is fit for use. */
  | "checks"
  /** What schemas are built from, and the methods of a schema that return something else. */
  | "schemaLibrary"
  | "runsSchema"
  /** Only describes a value, or reads the time for a log line. */
  | "describes"
  /** Reduces an error to text. */
  | "makesText"
  /** Answers a question and does nothing else. */
  | "asks"
  /** A predicate that every ordinary error passes. */
  | "fitsAnyError"
  /** Asserts that its first argument is true, or that its first two are alike. */
  | "assertsTruth"
  | "assertsLikeness"
  /** Runs its callback as a test, or to see whether it throws. */
  | "test"
  | "expectation"
  /** Takes secrets out of a text. */
  | "redacts"
  /** An HTTP client, or a call of one, whose errors hold the whole request with its headers. */
  | "requestKeepingClient"
  /** A key, header or variable that holds a credential. */
  | "credential"
  /** A global error class that the linting process does not have. */
  | "foreignErrorClass"
  /** The start of a comment that is meant for a tool. */
  | "directive";

/** For each role, the names that have it, or patterns for them. */
export type Meanings = Readonly<Partial<Record<Role, readonly (string | RegExp)[]>>>;

/** What is known of one library or platform. The first four say how a name is recognised, the surest way first. */
export interface Library {
  /** By import, under any local name. A name is the path from the module, such as `promises.open` or `default`. */
  readonly modules?: Readonly<Record<string, Meanings>>;
  /** As a global that the file does not declare, such as `Promise.all`. */
  readonly globals?: Meanings;
  /** As a member of any object, for objects that are made out of sight. */
  readonly methods?: Meanings;
  /** By its name alone, for what is auto-imported, re-exported or imitated. */
  readonly names?: Meanings;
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
  readonly methods: Meanings;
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
