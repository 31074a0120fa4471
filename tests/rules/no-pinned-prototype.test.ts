import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("no-pinned-prototype");

const errorClass = (name, parent, statement) =>
  `export class ${name} extends ${parent} { constructor() { super(); ${statement}; } }`;
const pin = (name) => `Object.setPrototypeOf(this, ${name}.prototype)`;
const base = errorClass("StoreError", "Error", pin("StoreError"));
const markedBase = base.replace("StoreError.prototype", "«$&»");
const child = "export class FullError extends StoreError {}";
const mended = { fix: "unsafe", then: "assert.ok(new FullError() instanceof FullError);" };

describe("the harm", () => {
  it("is that a subclass's error is no instance of it", async () => {
    const { FullError } = await run(base + child);
    expect(new FullError()).not.toBeInstanceOf(FullError);
  });

  it("is that a class with another's prototype passes for that one", async () => {
    const { LockError, StoreError } = await run(base + errorClass("LockError", "Error", pin("StoreError")));
    expect(new LockError()).not.toBeInstanceOf(LockError);
    expect(new LockError()).toBeInstanceOf(StoreError);
  });
});

describe("a class that is extended", () => {
  for (const statement of [
    "Object.setPrototypeOf(this, «StoreError.prototype»)",
    "Reflect.setPrototypeOf(this, «StoreError.prototype»)",
    "this.__proto__ = «StoreError.prototype»",
    "if (Object.setPrototypeOf) Object.setPrototypeOf(this, «StoreError.prototype»)",
  ])
    reports(statement, errorClass("StoreError", "Error", statement) + child, {
      message: "`instanceof FullError` is false",
      ...mended,
    });
  reports(
    "a class in a constant",
    `const StoreError = class extends Error { constructor() { super(); Object.setPrototypeOf(this, «StoreError.prototype»); } }; ${child}`,
    { message: "`instanceof FullError` is false", ...mended },
  );
  reports(
    "a cast, and a subclass below an abstract one",
    `${errorClass("StoreError", "Error", "(this as any).__proto__ = «StoreError.prototype»")}
    abstract class DiskError extends StoreError {}
    class FullError extends DiskError {}`,
    { ts: true, message: "`instanceof FullError`", ...mended },
  );
  accepts("a class with no subclass", base);
  accepts("subclasses that all set their own", base + errorClass("FullError", "StoreError", pin("FullError")));
  accepts(
    "an abstract class between two that set their own",
    `${base} abstract class DiskError extends StoreError {} ${errorClass("FullError", "DiskError", pin("FullError"))}`,
    { ts: true },
  );
  for (const statement of [
    pin("new.target"),
    pin("this.constructor"),
    `const kind = new.target; ${pin("kind")}`,
    `${pin("StoreError")}; ${pin("new.target")}`,
    `if (!(this instanceof StoreError)) ${pin("StoreError")}`,
    "Object.setPrototypeOf(details, StoreError.prototype)",
    "Object.setPrototypeOf(this)",
  ])
    accepts(statement, errorClass("StoreError", "Error", statement) + child);
  accepts("a class that is no error", errorClass("Shelf", "Array", pin("Shelf")) + "class Top extends Shelf {}");
});

describe("another class's prototype", () => {
  const wrong = (name) => errorClass("FullError", "Error", `Object.setPrototypeOf(this, «${name}.prototype»)`);
  reports("a sibling's", base + wrong("StoreError"), { message: "the prototype of `StoreError`", ...mended });
  reports("a built-in's", wrong("Error"), { message: "`instanceof FullError` is false", ...mended });
  reports(
    "an import's, with no fix that leaves it unused",
    `import { StoreError } from "./store.js";${wrong("StoreError")}`,
    {
      types: true,
      files: { "store.ts": base },
      compilerOptions: { noUnusedLocals: true },
      message: "the prototype of `StoreError`",
    },
  );
  accepts("its own under another path", errorClass("FullError", "Error", pin("errors.FullError")));
});

describe("with types", () => {
  const beside = (code) => ({ types: true, files: { "full.ts": `import { StoreError } from "./main.js";${code}` } });
  reports("a subclass in another file", markedBase, { ...beside(child), message: "FullError", fix: "unsafe" });
  accepts("one there that sets its own", base, beside(errorClass("FullError", "StoreError", pin("FullError"))));
  accepts(
    "`new.target`, which has the class's own type",
    errorClass("StoreError", "Error", pin("new.target")),
    beside(child),
  );
  accepts("an interface there", base, beside("export interface Full extends StoreError {}"));
});
