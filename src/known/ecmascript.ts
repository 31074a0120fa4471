import type { Library } from "./library.js";

/** The string methods that search for text, and those that only reformat it. */
export const textSearches = new Set(["includes", "startsWith", "endsWith", "match", "indexOf", "search"]);
export const reformatters = new Set(["toLowerCase", "toUpperCase", "toString", "trim", "slice", "substring"]);

const numberTypes = [
  "Int8",
  "Uint8",
  "Int16",
  "Uint16",
  "Int32",
  "Uint32",
  "Float32",
  "Float64",
  "BigInt64",
  "BigUint64",
];

export const ecmascript: Library = {
  globals: {
    rejects: ["Promise.all", "Promise.any", "Promise.race", "Promise.reject", "Promise.try"],
    gathersPromises: ["Promise.all", "Promise.any", "Promise.race"],
    readsInput: ["JSON.parse"],
    makesArray: ["Array.from", "Object.entries", "Object.keys", "Object.values"],
    neverRejects: ["Promise.allSettled"],
    refusesWithTypeError: ["BigInt", /^Intl\./, "JSON.stringify", "Object.defineProperty", "Object.setPrototypeOf"],
    refusesWithRangeError: [
      ...["Array", "ArrayBuffer", "BigInt", "DataView", /^Intl\./, "String.fromCodePoint", /^Temporal\./],
      ...numberTypes.map((type) => `${type}Array`),
    ],
  },
  methods: {
    refusesWithRangeError: [
      ...["localeCompare", "normalize", "repeat", "toExponential", "toFixed", "toISOString", "toPrecision"],
      ...["toLocaleDateString", "toLocaleString", "toLocaleTimeString"],
      ...numberTypes.flatMap((type) => [`get${type}`, `set${type}`]),
    ],
  },
  instances: [
    {
      maker: /^Intl\./,
      usualName: /(?:format(?:ter)?|fmt)$/i,
      methods: {
        refusesWithTypeError: ["formatRange", "formatRangeToParts"],
        refusesWithRangeError: ["format", "formatRange", "formatRangeToParts", "formatToParts", "of"],
      },
    },
  ],
  names: {
    visitsItems: ["forEach", "map", "flatMap", "filter", "reduce", "some", "every", "find"],
    describes: ["stringify", "now", "toISOString", "join", "split", "Date", "Error"],
    parses: ["BigInt", "RegExp", "decodeURI", "decodeURIComponent"],
    makesText: ["stringify", "concat", "join"],
    predicate: [...textSearches, ...reformatters, "test", "exec", "some", "every", "String"],
  },
};

/** A stack overflow and a cycle in JSON have no class or code of their own, so only the message identifies them. */
export const engineErrorMessages =
  /call stack|stack.*overflow|too much recursion|circular structure|cyclic object|circular\|cyclic/i;
