import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const order = casesFor("catch-order");
const suffix = casesFor("require-error-suffix");

const errors = `
  export class DiskError extends Error {}
  export class FullError extends DiskError {}
  export class SlowError extends DiskError {}`;
const commonErrors = errors.replaceAll("export ", "");
const installed = (text, name = "disk") => ({
  [`node_modules/${name}/package.json`]: '{ "type": "module", "types": "index.d.ts" }',
  [`node_modules/${name}/index.d.ts`]: text,
});

function sorter(first, second, isTyped = true) {
  return `
export function sort(e${isTyped ? ": unknown" : ""}) {
  if (e instanceof ${first}) return 1;
  if (${second.startsWith("«") ? `«e instanceof ${second.slice(1)}` : `e instanceof ${second}`}) return 2;
  return 0;
}`;
}

/** Expects that `first` is known to take every `second`, and that the reordered code compiles. */
function shadows(title, head, files, first = "DiskError", second = "FullError", setup = {}) {
  const isTyped = !setup.filename?.endsWith("js");
  let code = head + sorter(first, `«${second}»`, isTyped);
  if (setup.filename?.endsWith(".cjs")) code = code.replace("export ", "");
  const message = "already takes every";
  order.reports(title, code, { types: true, files, message, fix: "unsafe", ...setup, ...(!isTyped && { then: "" }) });
}

function keepsApart(title, head, files, first, second) {
  order.accepts(title, head + sorter(first, second), { types: true, files });
}

const both = (source) => `import { DiskError, FullError } from "${source}";`;

describe("imported classes", () => {
  const files = { "errors.ts": errors };
  shadows("a named import", both("./errors.js"), files);
  shadows(
    "renaming re-exports",
    'import { A, B } from "./top.js";',
    {
      ...files,
      "mid.ts": 'export { DiskError as A, FullError as B } from "./errors.js";',
      "top.ts": 'export * from "./mid.js";',
    },
    "A",
    "B",
  );
  shadows("a namespace import", 'import * as io from "./errors.js";', files, "io.DiskError", "io.FullError");
  shadows(
    "a re-exported namespace",
    'import { io } from "./top.js";',
    { ...files, "top.ts": 'export * as io from "./errors.js";' },
    "io.DiskError",
    "io.FullError",
  );
  shadows(
    "a destructured namespace",
    'import * as io from "./errors.js"; const { DiskError: A, FullError: B } = io;',
    files,
    "A",
    "B",
  );
  shadows("a constant alias", `${both("./errors.js")} const Base = DiskError;`, files, "Base");
  shadows(
    "an alias in another file",
    'import { A, B } from "./top.js";',
    {
      ...files,
      "top.ts": `${both("./errors.js")} export const A = DiskError; export const B = FullError;`,
    },
    "A",
    "B",
  );
  shadows(
    "a table of classes",
    'import { kinds } from "./top.js";',
    {
      ...files,
      "top.ts": `${both("./errors.js")} export const kinds = { disk: DiskError, FullError } as const;`,
    },
    "kinds.disk",
    "kinds.FullError",
  );
  shadows(
    "default exports",
    'import A from "./a.js"; import B from "./b.js";',
    {
      "a.ts": "export default class extends Error {}",
      "b.ts": 'import A from "./a.js"; class B extends A {} export default B;',
    },
    "A",
    "B",
  );
  shadows("class expressions", both("./errors.js"), {
    "errors.ts":
      "export const DiskError = class extends Error {}; export const FullError = class extends DiskError {};",
  });
  shadows("generics", both("./errors.js"), {
    "errors.ts":
      "export class DiskError<T> extends Error { at?: T } export class FullError<T> extends DiskError<T[]> {}",
  });
  shadows("an abstract base and a private constructor", both("./errors.js"), {
    "errors.ts":
      "export abstract class DiskError extends Error {} export class FullError extends DiskError { private constructor() { super(); } }",
  });
  shadows("a mixin", both("./errors.js"), {
    "errors.ts": `export class DiskError extends Error {}
      const tagged = <B extends new (...a: any[]) => Error>(Base: B) => class extends Base { tag = 1; };
      export class FullError extends tagged(DiskError) {}`,
  });
  shadows("a local subclass", 'import { DiskError } from "./errors.js"; class FullError extends DiskError {}', files);
  shadows(
    "a built-in base",
    'import { FullError } from "./errors.js";',
    { "errors.ts": "export class FullError extends RangeError {}" },
    "RangeError",
  );
  shadows("a declaration file", both("./errors.js"), { "errors.d.ts": errors });
  shadows("a package", both("disk"), installed(errors));
  shadows(
    "a package with `export =`",
    'import disk from "disk";',
    {
      "node_modules/disk/package.json": '{ "types": "index.d.ts" }',
      "node_modules/disk/index.d.ts": `declare namespace disk { ${commonErrors} } export = disk;`,
    },
    "disk.DiskError",
    "disk.FullError",
  );
  shadows(
    "classes declared as an interface and a constant",
    both("disk"),
    installed(`
    export interface DiskError extends Error { disk: string }
    export const DiskError: { new (): DiskError; prototype: DiskError };
    export interface FullError extends DiskError { free: number }
    export const FullError: { new (): FullError; prototype: FullError };`),
  );
});

describe("JavaScript", () => {
  const common = { filename: "main.cjs" };
  const required = 'const { DiskError, FullError } = require("./errors.cjs");';
  const inCommon = (title, head, text, first, second) =>
    shadows(title, head, { "errors.cjs": text }, first, second, common);
  shadows("modules", both("./errors.js"), { "errors.js": errors }, undefined, undefined, { filename: "main.js" });
  inCommon("an exported object", required, `${commonErrors} module.exports = { DiskError, FullError };`);
  inCommon(
    "a whole module",
    'const io = require("./errors.cjs");',
    `${commonErrors} module.exports = { DiskError, Full: FullError };`,
    "io.DiskError",
    "io.Full",
  );
  inCommon(
    "assigned exports",
    required,
    `${commonErrors} exports.DiskError = DiskError; exports.FullError = FullError;`,
  );
  shadows(
    "a class a module",
    'const A = require("./a.cjs"); const B = require("./b.cjs");',
    {
      "a.cjs": "module.exports = class DiskError extends Error {};",
      "b.cjs": 'const A = require("./a.cjs"); class FullError extends A {} module.exports = FullError;',
    },
    "A",
    "B",
    common,
  );
});

describe("classes that are not the same", () => {
  const files = { "errors.ts": errors, "other.ts": errors };
  const all = 'import { DiskError, FullError, SlowError } from "./errors.js";';
  keepsApart("siblings of one shape", all, files, "FullError", "SlowError");
  keepsApart(
    "namesakes in two files",
    'import * as a from "./errors.js"; import * as b from "./other.js";',
    files,
    "a.DiskError",
    "b.FullError",
  );
  keepsApart(
    "a variable that may hold a subclass",
    `${all} declare const Kind: typeof DiskError;`,
    files,
    "Kind",
    "FullError",
  );
  keepsApart(
    "a choice of classes",
    `${all} const Kind = Date.now() ? FullError : SlowError;`,
    files,
    "Kind",
    "FullError",
  );
  keepsApart(
    "a variable that is reassigned",
    `${all} let Kind = DiskError; Kind = SlowError;`,
    files,
    "Kind",
    "FullError",
  );
  const factory = {
    "make.ts":
      "export const make = () => class extends Error {}; export const A = make(), B = make(); export class C extends B {}",
  };
  keepsApart("two classes of one factory", 'import { A, B } from "./make.js";', factory, "A", "B");
  keepsApart("a subclass of the factory's other class", 'import { A, C } from "./make.js";', factory, "A", "C");
  keepsApart(
    "two entries of a table",
    `${all} declare const kinds: Record<string, typeof DiskError>, a: string, b: string;`,
    files,
    "kinds[a]",
    "kinds[b]",
  );
  keepsApart(
    "one property of two objects",
    `${all} declare const a: { kind: typeof DiskError }, b: typeof a;`,
    files,
    "a.kind",
    "b.kind",
  );
  shadows("a subclass of a factory's class", 'import { B, C } from "./make.js";', factory, "B", "C");
  keepsApart(
    "a class that only implements the other",
    both("./errors.js"),
    {
      "errors.ts":
        "export class DiskError extends Error {} export class FullError extends Error implements DiskError {}",
    },
    "DiskError",
    "FullError",
  );
  keepsApart(
    "a class that only merges with an interface",
    both("./errors.js"),
    {
      "errors.ts":
        "export class DiskError extends Error {} export interface FullError extends DiskError {} export class FullError {}",
    },
    "DiskError",
    "FullError",
  );
  keepsApart(
    "a base with its own `instanceof`",
    both("./errors.js"),
    {
      "errors.ts": errors.replace("{}", "{ static override [Symbol.hasInstance](x: unknown) { return x === 1; } }"),
    },
    "DiskError",
    "FullError",
  );
});

describe("what is an error class", () => {
  const child = (name, parent) => `import { ${parent} } from "./base.js";\nexport class ${name} extends ${parent} {}`;
  const base = (text) => ({ types: true, files: { "base.ts": text } });
  const reported = { message: "`Jam` is an error class", fix: "unsafe" };
  const isError = (title, parent, text) =>
    suffix.reports(title, child("«Jam»", parent), { ...reported, ...base(text) });
  const isNone = (title, parent, text) => suffix.accepts(title, child("Jam", parent), base(text));

  isError("a parent of any name", "Fault", "class Root extends TypeError {} export class Fault extends Root {}");
  isError("the built-in under another name", "Fault", "export const Fault = Error;");
  isError(
    "a constructor known by what it makes",
    "Fault",
    "export declare const Fault: new () => Error & { code: string };",
  );
  suffix.reports("a constructor function, by its name", child("«Jam»", "TrayError"), {
    ...reported,
    types: true,
    files: {
      "base.js":
        "export function TrayError() { this.tray = 1; }\nTrayError.prototype = Object.create(Error.prototype);",
    },
  });
  suffix.reports(
    "one mixin over an error and over something else",
    'import { tagged } from "./base.js";\nexport class Tag extends tagged(Date) {}\nexport class «Jam» extends tagged(Error) {}',
    {
      ...reported,
      ...base(
        "export const tagged = <B extends new (...a: any[]) => object>(Base: B) => class extends Base { tag = 1; };",
      ),
    },
  );
  isNone("a parent that only sounds like one", "FormError", "export class FormError {}");
  isNone(
    "a parent with an error's shape",
    "FormError",
    'export class FormError implements Error { name = ""; message = ""; }',
  );
  isNone("another class called Error", "Fault", "class Error {} export class Fault extends Error {}");
  isError(
    "a chain that leaves sight at an error's name",
    "Fault",
    '// @ts-ignore\nimport { HttpError } from "gone"; export class Fault extends HttpError {}',
  );
  isError(
    "a chain that leaves sight at a renamed import",
    "Fault",
    '// @ts-ignore\nimport { HttpError as Base } from "gone"; export class Fault extends Base {}',
  );
  isNone(
    "a chain that leaves sight at another name",
    "Fault",
    'import { Widget } from "gone"; export class Fault extends Widget {}',
  );
});
