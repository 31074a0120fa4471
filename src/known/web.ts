import type { Library } from "./library.js";

/** The web platform's APIs, many of which Node has too. */
export const web: Library = {
  globals: {
    timer: ["setTimeout", "setInterval"],
    abortTimer: ["AbortSignal.timeout"],
    rejects: ["fetch"],
    plainFetch: ["fetch"],
    refusesWithTypeError: [
      ...["fetch", "Headers", "Request", "Response", "Response.json", "Response.redirect", "URL", "URLSearchParams"],
      ...["WebAssembly.compile", "WebAssembly.compileStreaming", "WebAssembly.instantiate"],
      ...["WebAssembly.instantiateStreaming", "URLPattern"],
    ],
    refusesWithRangeError: ["Response", "Response.json", "Response.redirect", "TextDecoder", "WebAssembly.Memory"],
  },
  methods: {
    refusesWithTypeError: [
      ...["arrayBuffer", "blob", "bytes", "decode", "formData", "json", "text"],
      ...["enqueue", "getReader", "getWriter", "pipeThrough", "pipeTo", "tee"],
    ],
  },
  instances: [
    {
      maker: /^Headers$/,
      usualName: /headers$/i,
      methods: { refusesWithTypeError: ["append", "delete", "get", "has", "set"] },
    },
    {
      maker: /^(?:\.getReader|ReadableStream\w+Reader)$/,
      usualName: /reader$/i,
      methods: { refusesWithTypeError: ["cancel", "read", "releaseLock"] },
    },
    {
      maker: /^(?:\.getWriter|WritableStreamDefaultWriter)$/,
      usualName: /writer$/i,
      methods: { refusesWithTypeError: ["abort", "close", "write"] },
    },
    {
      maker: /^ReadableStreamDefaultController$/,
      usualName: /controller$/i,
      methods: { refusesWithTypeError: ["close"] },
    },
  ],
  names: {
    parses: ["URL", "atob"],
    webStorage: ["localStorage", "sessionStorage"],
    browserGlobal: ["window", "document", "navigator", "self", "chrome"],
    event: ["event", "evt", "ev"],
    eventMember: ["target", "currentTarget", "originalEvent", "preventDefault", "detail", "error"],
    addsDomListener: ["addEventListener"],
    repeats: ["setInterval"],
    keepsAlive: ["waitUntil"],
    dedicatedLogger: ["console"],
    assertsTruth: ["console.assert"],
    inlineUrl: [/(?:data|blob|object)_?ur[il]$/i, /base64/i],
    logLevel: ["dir", "table"],
    scheduler: [
      ...["addEventListener", "setTimeout", "setInterval", "queueMicrotask"],
      ...["requestAnimationFrame", "requestIdleCallback", /^\w+Observer$/],
    ],
    foreignErrorClass: [
      /^(?:Media|GeolocationPosition|Overconstrained|QuotaExceeded|RTC|WebTransport|GPU\w*|DOM)Error$/,
    ],
  },
  probes: [{ call: "URL", mostArguments: 2, check: "URL.canParse" }],
};
