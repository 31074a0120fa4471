/** What a function, object or type means to the rules. `hasRole` matches it by import, global, method or name. */
export type Role =
  /** A function that writes to a log by itself. */
  | "logFunction"
  /** A `logFunction` that sends the error to a service, with its context. That is never a bare log. */
  | "tracksErrors"
  /** Returns a `logger`, or a `logFunction`. */
  | "makesLogger"
  | "makesLogFunction"
  /** Returns a pino logger, or is the type of one. */
  | "makesPino"
  | "pinoType"
  /** Returns a logger that writes each field as JSON, or a part of one that leaves errors as they are. */
  | "makesJsonLogger"
  | "plainLoggerPart"
  /** A client, or a call of one, whose errors have a `toJSON` and an enumerable `message`. */
  | "hasSerializableErrors"
  /** In order: creates a Fastify server; is or types an object whose `log` is pino's; wraps a Fastify plugin. */
  | "makesFastify"
  | "fastifyObject"
  | "wrapsFastifyPlugin"
  /** Calls its argument later, from the event loop or a framework, and ignores what that returns. */
  | "scheduler"
  /** Keeps the platform running until a promise settles, as `waitUntil` does. No caller gets the rejection. */
  | "keepsAlive"
  /** Returns a function that calls its argument, as `debounce` does. */
  | "adapter"
  /** Returns the function that it is given, as `useCallback` does. */
  | "memoizer"
  /** A decorator that registers a method as an event listener, such as `@HostListener`. */
  | "listenerDecorator"
  /** Returns an emitter of `"error"` events. A client is a long-lived one, whose calls report their own failures. */
  | "makesEmitter"
  | "makesClient"
  /** The emitter that it returns already has an `"error"` listener, which does nothing. */
  | "dropsErrors"
  /** Starts a child process: the given program (`spawn`), or Node itself (`fork`). */
  | "startsProgram"
  | "startsNode"
  /** Starts a server, which keeps the process running, as `listen` does. */
  | "startsServing"
  /** Returns a server, which hands a socket to each listener for a `connectionEvent`. */
  | "makesServer"
  /** Returns an object that needs no listener itself but gives out emitters, as a file handle does. */
  | "makesEmitterOwner"
  /** Returns, or is the type of, an app or router that recognises error middleware by its four parameters. */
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
  /** Returns a promise that only waits, as `sleep` does. */
  | "sleeps"
  /** A class of streams, which calls each `streamHook` and ignores what that returns. */
  | "streamClass"
  /** Changes stored data. */
  | "writes"
  /** Returns an array. */
  | "makesArray"
  /** Returns a promise that rejects when those in its argument do. */
  | "gathersPromises"
  /** `fetch`, or a wrapper around it. */
  | "fetch"
  /** Synchronously reads or parses outside input, and throws if that fails, as `JSON.parse` does. */
  | "readsInput"
  /** `fetch` itself, which resolves whatever the status is. A wrapper may have checked that. */
  | "plainFetch"
  /** Registers a request handler, as `app.get` does. */
  | "addsRoute"
  /** Throws or rejects with that class for invalid input, so the error does not always mean a bug. */
  | "refusesWithTypeError"
  | "refusesWithRangeError"
  /** Ends the process. */
  | "exit"
  /** Reports a failure to other code, most often by throwing, as `fail` or `panic` does. */
  | "fails"
  /** Rethrows the error that it is given. */
  | "rethrows"
  /** Records or shows an error, or builds a response from it. */
  | "recordsError"
  /** Throws if its argument is invalid. */
  | "checks"
  /** What validation schemas are built from, such as `z`. */
  | "schemaLibrary"
  /** Asserts that its first argument is truthy, or compares its first two, as `assert.equal` does. */
  | "assertsTruth"
  | "assertsLikeness"
  /** Starts an application in a browser. */
  | "startsPage"
  /** Removes secrets from a string. */
  | "redacts"
  /** An HTTP client, or a call of one, whose errors hold the whole request with its headers. */
  | "requestKeepingClient";

/** What the name of a method, variable or event means. `isNameOf` checks these, and only `names` can list them. */
export type NameRole =
  /** A method that implements a stream: an option of its constructor or, after `_`, a method of a subclass. */
  | "streamHook"
  /** An object whose `logLevel` methods write to a log. */
  | "logger"
  /** An object whose methods all write to a log, except a `nonLoggingMethod`. */
  | "dedicatedLogger"
  /** A method of a `logger`, such as `warn`. */
  | "logLevel"
  /** A method of a logger that writes nothing, such as `flush`. */
  | "nonLoggingMethod"
  /** Logs at the level of a warning or above. */
  | "errorLevel"
  /** An option of a logger that has no say in how an error is written, such as `level`. */
  | "plainLoggerOption"
  /** A stream whose `write` counts as logging, such as `stderr`. */
  | "logStream"
  /** A method of an emitter, such as `on`. */
  | "addsListener"
  /** A method of an emitter, such as `off`. */
  | "removesListener"
  /** Like `addsListener`, but on an `EventTarget`, where the call does not return the target for chaining. */
  | "addsDomListener"
  /** May call its callback many times, unless that is for a `lastEvent`. */
  | "repeats"
  /** A dotted name whose second argument is given the errors of requests, as in `api.interceptors.response.use`. */
  | "addsInterceptor"
  /** A parameter that holds an event, and a member that an event has and an error has not. */
  | "event"
  | "eventMember"
  /** A class whose instances are promises. */
  | "promiseClass"
  /** An event that is emitted only once, such as "close". */
  | "lastEvent"
  /** An event after which an emitter is in use, and so can still fail. */
  | "startEvent"
  /** Takes a dependency array, as `useEffect(fn, [load])` does, and does not call the functions in it. */
  | "takesDependencies"
  /** A program or folder that every machine has: its name, or the expression or function that gives it. */
  | "existingPath"
  /** A variable that holds what `makesRouter` returns. */
  | "router"
  /** A method that runs its callback for each item. */
  | "visitsItems"
  /** Makes or holds a `data:` or `blob:` URL. */
  | "inlineUrl"
  /** Releases a resource that pending work may still need, such as a connection, a lock or a file. */
  | "releases"
  /** Releases or deletes something, where a failure loses no work. A commit or a write is not that. */
  | "discards"
  /** A function that does nothing, such as `noop`. */
  | "doesNothing"
  /** Reads a value from text, and throws only if the text is malformed. */
  | "parses"
  /** An object of web storage, which throws where it is full or turned off. */
  | "webStorage"
  /** A global that shows that a file runs in a browser. */
  | "browserGlobal"
  /** The request, as a route or middleware takes it. */
  | "request"
  /** The response, as a route or middleware takes it. */
  | "response"
  /** A `response` that the framework ends by itself once an async route returns. */
  | "selfEndingResponse"
  /** A method of the `response` that ends the request. */
  | "answers"
  /** A member that Node's own `response` has, with no framework. */
  | "plainResponseMember"
  /** Sets or holds the status of a response. */
  | "status"
  /** A constant for the status 500. */
  | "status500"
  /** Stops work or reverts its effects, as `cancel` or `restore` does. */
  | "undoes"
  /** Sends a response, notifies other code or cleans up, so a fix must not skip the call. */
  | "mustRun"
  /** A method of a schema that returns something else, such as `parse`. */
  | "runsSchema"
  /** Has no side effect: it formats a value, or reads the time for a log line. */
  | "describes"
  /** Reduces an error to text. */
  | "makesText"
  /** Tests a value and has no side effect. */
  | "predicate"
  /** A predicate that every ordinary error passes. */
  | "fitsAnyError"
  /** Runs its callback as a test, or to see whether it throws. */
  | "test"
  | "expectation"
  /** A flag that controls how much detail a program shows, such as `DEBUG`. */
  | "debugSwitch"
  /** A key, header or variable that holds a credential. */
  | "credential"
  /** A global error class that exists in browsers, but may not in the Node process that runs ESLint. */
  | "foreignErrorClass"
  /** The start of a comment that is meant for a tool. */
  | "directive";

/** What a method or event of an emitter can mean. `names` gives it for all emitters, and `modules` for that module's. */
export type EmitterRole =
  /** The event whose listener receives a server's new socket. */
  | "connectionEvent"
  /** An event whose listener takes over a socket, as its second parameter. */
  | "upgradeEvent"
  /** The event whose listener receives a response. The callback of the call that makes the request is one too. */
  | "responseEvent"
  /** A method whose callback receives a new socket. */
  | "acceptsSocket"
  /** A method that returns a new emitter, with none of its owner's listeners. */
  | "makesOwnEmitter"
  /** A property that holds a stream, which fails if it is written to after its reader has gone. */
  | "inputStream"
  /** Where a module lists these methods, its emitters are checked only if one of them is called. */
  | "startsWork"
  /** A method of a server whose callback runs only on success, and gets no argument. */
  | "callsBackOnSuccess"
  /** A method that returns its emitter, or resolves to it. Under a module, it is a method of that module's emitters. */
  | "returnsEmitter"
  /** A member of an emitter that gets its errors, as a listener would. */
  | "receivesErrors";
