/** What a function, object or type can be to the rules. `hasRole` finds it by import, as a global, as a method or by name. */
export type Role =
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
  /** Returns something that emits `"error"` when it fails. A client outlives its calls, which fail by themselves. */
  | "makesEmitter"
  | "makesClient"
  /** What it returns has a listener from the start, which does nothing. */
  | "dropsErrors"
  /** Starts the program that it is given, or Node itself. */
  | "startsProgram"
  | "startsNode"
  /** Keeps the process running, to serve others. */
  | "startsServing"
  /** Returns a server, which hands a socket to each listener for a `connectionEvent`. */
  | "makesServer"
  /** Returns an application or router that knows an error handler by its four parameters, or is the type of one. */
  | "makesRouter"
  /** The type of a function that must take those four parameters. */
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
  /** Returns a promise that rejects when those in its argument do. */
  | "gathersPromises"
  /** `fetch`, or a wrapper around it. */
  | "fetch"
  /** Reads or parses what comes from outside, with no promise, and throws when that fails. */
  | "readsInput"
  /** `fetch` itself, which resolves whatever the status is. A wrapper may have checked that. */
  | "plainFetch"
  /** Gives a server a function that answers requests. */
  | "addsRoute"
  /** Raises that class for bad input, and not for a bug. */
  | "refusesWithTypeError"
  | "refusesWithRangeError"
  /** Ends the process. */
  | "exit"
  /** Tells other code of a failure, most often by throwing. */
  | "fails"
  /** Throws the error that it is given again. */
  | "rethrows"
  /** Records or shows an error, or builds a response from it. */
  | "recordsError"
  /** Throws unless its argument is fit for use. */
  | "checks"
  /** What validation schemas are built from, such as `z`. */
  | "schemaLibrary"
  /** Asserts that its first argument is true, or that its first two are alike. */
  | "assertsTruth"
  | "assertsLikeness"
  /** Takes secrets out of a text. */
  | "redacts"
  /** An HTTP client, or a call of one, whose errors hold the whole request with its headers. */
  | "requestKeepingClient";

/** What a bare name can mean: that of a method, a variable or an event. `isNameOf` asks, so only `names` can give these. */
export type NameRole =
  /** An object whose `logLevel` methods write to a log. */
  | "logger"
  /** An object of which every method writes to a log, but for a `nonLoggingMethod`. */
  | "dedicatedLogger"
  /** A method of a `logger`, such as `warn`. */
  | "logLevel"
  /** A method of a logger that writes nothing, such as `flush`. */
  | "nonLoggingMethod"
  /** Logs at the level of a warning or above. */
  | "errorLevel"
  /** A stream that is a log when it is written to. */
  | "logStream"
  /** A method of an emitter, such as `on`. */
  | "addsListener"
  /** A method of an emitter, such as `off`. */
  | "removesListener"
  /** The same as `addsListener`, on a target that is no emitter and so chains no calls. */
  | "addsDomListener"
  /** May call its callback many times, unless that is for a `lastEvent`. */
  | "repeats"
  /** An event that an emitter has only once, such as "close". */
  | "lastEvent"
  /** An event after which an emitter is in use, and so can still fail. */
  | "startEvent"
  /** Is given the list of values that its callback depends on, and calls none of them. */
  | "takesDependencies"
  /** A program or folder that every machine has: its name, or the expression or function that gives it. */
  | "existingPath"
  /** A variable that holds what `makesRouter` returns. */
  | "router"
  /** A method that runs its callback for each item. */
  | "visitsItems"
  /** Makes or holds a `data:` or `blob:` URL. */
  | "inlineUrl"
  /** Gives up something that work in progress may need: a connection, a lock, a file. */
  | "releases"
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
  | "mustRun"
  /** A method of a schema that returns something else, such as `parse`. */
  | "runsSchema"
  /** Only describes a value, or reads the time for a log line. */
  | "describes"
  /** Reduces an error to text. */
  | "makesText"
  /** Answers a question and does nothing else. */
  | "predicate"
  /** A predicate that every ordinary error passes. */
  | "fitsAnyError"
  /** Runs its callback as a test, or to see whether it throws. */
  | "test"
  | "expectation"
  /** A setting that chooses how much a program shows. */
  | "debugSwitch"
  /** A key, header or variable that holds a credential. */
  | "credential"
  /** A global error class that the linting process does not have. */
  | "foreignErrorClass"
  /** The start of a comment that is meant for a tool. */
  | "directive";

/** What a method or event of an emitter can mean. `names` gives it for all emitters, and `modules` for that module's. */
export type EmitterRole =
  /** The event by which a server hands over a socket. */
  | "connectionEvent"
  /** A method that returns its emitter, or resolves to it. Under a module, it is a method of that module's emitters. */
  | "returnsEmitter"
  /** A member of an emitter that gets its errors, as a listener would. */
  | "receivesErrors";
