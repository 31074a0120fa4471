import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("require-serializable-error");

const message = "`JSON.stringify` drops the message of `SeatError`, though it keeps `row`";
const sent = (code) => `JSON.parse(JSON.stringify(${code}))`;
const then = `assert.deepEqual(${sent('new SeatError("taken", 7)')}, { name: "Error", message: "taken", row: 7 });`;
const fixed = { message, fix: "unsafe", then };

describe("data", () => {
  reports("a field", "class «SeatError» extends Error {\n  row = 7;\n}", {
    ...fixed,
    output:
      "class SeatError extends Error {\n  row = 7;\n\n  toJSON() {\n    return { ...this, name: this.name, message: this.message };\n  }\n}",
  });
  reports(
    "a parameter property",
    "export class «SeatError»<T> extends Error { constructor(m: string, readonly row: T) { super(m); } }",
    {
      ...fixed,
      ts: true,
    },
  );
  reports(
    "merged details",
    "class «SeatError» extends Error { constructor(m, row) { super(m); Object.assign(this, { row }, m.x); } }",
    {
      ...fixed,
      message: "keeps its data",
    },
  );
  reports("checked JavaScript", "export class «SeatError» extends Error { row = 7; }", {
    ...fixed,
    types: true,
    filename: "main.js",
    compilerOptions: { checkJs: true },
  });
  accepts(
    "standard properties",
    "class SeatError extends Error { name = 'SeatError'; constructor(cause) { super(); this.cause = cause; } }",
  );
  accepts(
    "what JSON never shows",
    "class SeatError extends Error { static rows = 9; #row; [mark] = true; retry = () => {}; }",
  );
  accepts(
    "a hidden property",
    'class SeatError extends Error { constructor(r) { super(); Object.defineProperty(this, "row", { value: r }); } }',
  );
  accepts("an ambient class", "declare class SeatError extends Error { row: number }", { ts: true });
  accepts("a class that is no error", "class Seat extends Place { row = 7; }");
});

describe("the chain", () => {
  accepts("its own method", "class SeatError extends Error { row = 7; toJSON() {} }");
  accepts(
    "an inherited method",
    "class TripError extends Error { toJSON() {} } class SeatError extends TripError { row = 7; }",
  );
  accepts(
    "a method on the prototype",
    "class SeatError extends Error { row = 7; } SeatError.prototype.toJSON = serialize;",
  );
  accepts("an unseen parent", "class SeatError extends TripError { row = 7; }");
  reports("a static method", "class «SeatError» extends Error { row = 7; static toJSON() {} }", fixed);
  reports(
    "two levels, which one method serves",
    "class «TripError» extends Error { trip = 1; }\nclass «SeatError» extends TripError { row = 7; }",
    {
      message: ["`trip`", "`row`"],
      fix: "unsafe",
      ts: true,
      then: `assert.deepEqual(${sent('new SeatError("taken")')}, { name: "Error", message: "taken", trip: 1, row: 7 });`,
    },
  );
  reports(
    "with no fix above a subclass's method",
    "class «SeatError» extends Error { row = 7; }\nclass AisleError extends SeatError { toJSON() { return 1; } }",
    {
      message,
      ts: true,
    },
  );
  reports(
    "with no fix before object spread",
    "class «SeatError» extends Error { constructor(r) { super(); this.row = r; } }",
    {
      message,
      languageOptions: { ecmaVersion: 2017 },
    },
  );
});

describe("with types", () => {
  const code = (name) => `import { TripError } from "./trip.js";\nexport class ${name} extends TripError { row = 7; }`;
  const parent = (body) => ({ types: true, files: { "trip.ts": `export class TripError extends Error { ${body} }` } });
  accepts("an imported parent's method", code("SeatError"), parent("toJSON() { return {}; }"));
  reports("an imported parent with none", code("«SeatError»"), { message, fix: "unsafe", ...parent("") });
  reports("with no fix under a parent that needs the method too", code("«SeatError»"), {
    message,
    ...parent("trip = 1;"),
  });
  reports("with no fix above a method in another file", "export class «SeatError» extends Error { row = 7; }", {
    message,
    types: true,
    files: {
      "aisle.ts":
        'import { SeatError } from "./main.js"; class AisleError extends SeatError { toJSON() { return 1; } }',
    },
  });
});
