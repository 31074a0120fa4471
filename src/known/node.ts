import type { Library, NamesByRole } from "./library.js";

const adders = ["on", "once", "addListener", "prependListener", "prependOnceListener"];
const timers = ["setTimeout", "setInterval"];
const assert: NamesByRole = {
  assertsTruth: ["default", "ok", "strict", "strict.ok"],
  assertsLikeness: [/^(?:strict\.)?(?:equal|\w+Equal)$/],
};
const wideTypes = ["Int", "UInt", "Int16", "UInt16", "Int32", "UInt32", "BigInt64", "BigUInt64", "Float", "Double"];
const bufferTypes = ["Int8", "UInt8", ...wideTypes.flatMap((type) => [`${type}BE`, `${type}LE`])].flatMap((type) =>
  type.includes("UInt") ? [type, type.replace("UInt", "Uint")] : type,
);
const buffer = {
  refusesWithTypeError: ["Buffer.from"],
  refusesWithRangeError: ["Buffer.alloc", "Buffer.allocUnsafe", "Buffer.allocUnsafeSlow", "Buffer.from"],
} satisfies NamesByRole;

export const nodeJs: Library = {
  modules: {
    assert,
    "assert/strict": assert,
    buffer,
    crypto: {
      refusesWithTypeError: ["createCipheriv", "createDecipheriv"],
      refusesWithRangeError: ["timingSafeEqual", "randomInt"],
    },
    http: { refusesWithTypeError: ["validateHeaderName", "validateHeaderValue"] },
    process: { exit: ["exit", "abort"] },
    stream: { streamClass: ["Readable", "Writable", "Duplex", "Transform"] },
    timers: { timer: timers, promiseTimer: timers.map((name) => `promises.${name}`) },
    "timers/promises": { promiseTimer: timers },
    url: { refusesWithTypeError: ["URL", "URLSearchParams", "fileURLToPath"] },
    util: {
      makesLogFunction: ["debuglog", "debug"],
      refusesWithTypeError: ["parseArgs", "MIMEType"],
      refusesWithRangeError: ["TextDecoder"],
    },
  },
  globals: {
    exit: ["process.exit", "process.abort"],
    ...buffer,
  },
  methods: {
    refusesWithRangeError: bufferTypes.flatMap((type) => [`read${type}`, `write${type}`]),
  },
  names: {
    addsListener: adders,
    removesListener: ["off", "removeListener"],
    readsInput: [/[a-z]Sync$/],
    streamHook: ["read", "write", "writev", "transform", "flush", "final"],
    logStream: ["stdout", "stderr"],
    scheduler: [...adders, "listen", "watch", "setImmediate", "nextTick"],
    plainResponseMember: ["end", "write", "writeHead", "setHeader", "statusCode"],
    status: ["statusCode", "writeHead"],
    status500: ["INTERNAL_SERVER_ERROR", "HTTP_STATUS_INTERNAL_SERVER_ERROR"],
    describes: ["inspect"],
    makesText: ["inspect", "format"],
  },
  probes: [
    { call: "url:URL", mostArguments: 2, check: "URL.canParse" },
    // With a mode, `accessSync` asks about permissions.
    { call: "fs:accessSync", mostArguments: 1, check: "fs.existsSync" },
    { call: "fs:statSync", mostArguments: 1, check: "fs.existsSync" },
  ],
};
