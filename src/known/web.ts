import type { Library } from "./library.js";

/** What browsers have, and Node has taken over from them. */
export const web: Library = {
  globals: {
    timer: ["setTimeout", "setInterval"],
    abortTimer: ["AbortSignal.timeout"],
    rejects: ["fetch"],
    refusesWithTypeError: [
      ...["fetch", "Headers", "Request", "Response", "URL", "URLSearchParams"],
      ...["WebAssembly.compile", "WebAssembly.instantiate"],
    ],
    refusesWithRangeError: ["Response", "TextDecoder", "WebAssembly.Memory"],
  },
  methods: {
    refusesWithTypeError: ["arrayBuffer", "blob", "decode", "enqueue", "formData", "getReader", "json", "text"],
  },
  names: {
    keepsAlive: ["waitUntil"],
    dedicatedLogger: ["console"],
    assertsTruth: ["console.assert"],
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
