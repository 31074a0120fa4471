/**
 * Platform APIs that report bad input, not a bug, with a `TypeError` or a `RangeError`.
 * A name that starts with a dot is a method of any object, and `Intl.*` is every member of `Intl`.
 * A Node module's export is written `module:name`. Each entry is checked by a test that runs it.
 */
export const inputErrors: Readonly<Record<"TypeError" | "RangeError", ReadonlySet<string>>> = {
  TypeError: new Set([
    ...["fetch", "Headers", "Request", "Response", "URL", "URLSearchParams", "import"],
    ...["BigInt", "Buffer.from", "Intl.*", "JSON.stringify", "Object.defineProperty", "Object.setPrototypeOf"],
    ...["WebAssembly.compile", "WebAssembly.instantiate"],
    ...[".arrayBuffer", ".blob", ".decode", ".enqueue", ".formData", ".getReader", ".json", ".text"],
    ...[
      "url:URL",
      "url:fileURLToPath",
      "util:parseArgs",
      "util:MIMEType",
      "http:validateHeaderName",
      "http:validateHeaderValue",
    ],
    ...["crypto:createCipheriv", "crypto:createDecipheriv"],
  ]),
  RangeError: new Set([
    ...["Array", "ArrayBuffer", "BigInt", "Buffer.alloc", "Buffer.allocUnsafe", "DataView", "Intl.*", "Response"],
    ...["String.fromCodePoint", "Temporal.*", "TextDecoder", "WebAssembly.Memory"],
    ...["Int", "Uint"].flatMap((sign) => [8, 16, 32].map((bits) => `${sign}${bits}Array`)),
    ...["BigInt64Array", "BigUint64Array", "Float32Array", "Float64Array"],
    ...[".localeCompare", ".normalize", ".repeat", ".toExponential", ".toFixed", ".toISOString", ".toPrecision"],
    ...[".toLocaleDateString", ".toLocaleString", ".toLocaleTimeString"],
    ...["Int8", "Uint8", "Int16", "Uint16", "Int32", "Uint32", "Float32", "Float64", "BigInt64", "BigUint64"].flatMap(
      (type) => [`.get${type}`, `.set${type}`],
    ),
    ...[
      "Int8",
      "UInt8",
      ...["Int16", "UInt16", "Int32", "UInt32", "Float", "Double"].flatMap((type) => [`${type}BE`, `${type}LE`]),
    ].flatMap((type) => [`.read${type}`, `.write${type}`]),
    ...["crypto:timingSafeEqual", "crypto:randomInt", "util:TextDecoder"],
  ]),
};
