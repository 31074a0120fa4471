import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("require-argument-error");

describe("the class", () => {
  for (const [body, argument, fitting] of [
    ['if (typeof seat !== "number") throw new «Error»("no");', '"4"', "TypeError"],
    ['if (seat != null && !(seat instanceof Map)) { throw «Error»("no"); }', "4", "TypeError"],
    ['if (Array.isArray(seat) === false) throw new «Error»("no");', "4", "TypeError"],
    ['if (false == seat instanceof Map) throw new «Error»("no");', "4", "TypeError"],
    ['if (Number.isInteger(seat) !== true) throw new «Error»("no");', "0.5", "RangeError"],
    ['if (Number.isFinite(seat) !== false) book(); else throw new «Error»("no");', "NaN", "RangeError"],
    ['if (Array.isArray(seat)) book(); else throw new «Error»("no");', "4", "TypeError"],
    ['if (typeof seat !== "number" || seat < 1) throw new «Error»("no");', "0", "TypeError"],
    ['if (!seat) return Promise.reject(new «Error»("seat is required"));', "null", "TypeError"],
    ['if (!Number.isInteger(seat) || 60 < seat) throw new «Error»("no");', "61", "RangeError"],
    ['if (seat > last) throw new «Error»("seat is out of range");', "9", "RangeError"],
    ['if (seat.length > 3) throw new «Error»("at most 3 letters");', '"1234"', "RangeError"],
    ['return new Promise((done, fail) => { if (seat < 1) fail(new «Error»("no")); });', "0", "RangeError"],
  ]) {
    reports(body, `function run(seat, last = 8) { ${body} }`, {
      message: `cannot tell a bad \`seat\` from other failures. Raise \`new ${fitting}(…)\`.`,
      fix: "unsafe",
      then: `await assert.rejects(async () => run(${argument}), ${fitting});`,
    });
  }
  reports(
    "a destructured parameter of a constructor",
    'export class Row { constructor({ size }: { size: number }) { if (size < 1) throw new «Error»("no"); } }',
    { ts: true, message: "`size`", fix: "unsafe" },
  );
  reports(
    "with no fix where the fitting class is shadowed",
    'import { RangeError } from "./faults.js"; function run(seat) { if (seat < 1) throw new «Error»("no"); }',
    { message: "`new RangeError(…)`" },
  );
  for (const [title, code] of Object.entries({
    "a specific class": 'function run(seat) { if (seat < 1) throw new SeatError("no"); }',
    "a failed look-up": 'function run(seat) { if (!seat) throw new Error("seat not found"); }',
    "a rule of the domain": 'function pay(sum) { if (sum > this.balance) throw new Error("insufficient funds"); }',
    "an outcome": 'function check(status) { if (status >= 400) throw new Error("request failed"); }',
    "a test of other state too": 'function run(seat) { if (closed || seat < 1) throw new Error("no"); }',
    "a local variable": 'function run(text) { const seat = +text; if (seat < 1) throw new Error("no"); }',
    "a reassigned parameter": 'function run(seat) { seat = find(seat); if (seat < 1) throw new Error("no"); }',
    "a callback's parameter": 'load().then((rows) => { if (!Array.isArray(rows)) throw new Error("no"); });',
    "sorting by class": 'function run(reply) { if (reply instanceof Refusal) throw new Error("refused"); }',
    "a handler": 'function run(seat) { try { book(); } catch (e) { if (seat < 1) throw new Error("no"); } }',
    "data that runs short": 'function read(data) { if (offset > data.length) throw new Error("invalid table"); }',
  })) {
    accepts(title, code);
  }
});

describe("the name in the message", () => {
  for (const message of [
    '"«row» must be positive"',
    `'The "«row»" argument is too small'`,
    '"book(): «row» is too small: " + limit',
    "`Invalid «row»`",
  ]) {
    const code = `function run(row, seat) { if (seat < 1) throw new RangeError(${message}); }`;
    reports(message, code, {
      message: "The message blames `row`, but the guard tests `seat`.",
      fix: "unsafe",
      output: code.replace("«row»", "seat"),
      then: "const limit = 1; assert.throws(() => run(1, 0), /seat/);",
    });
  }
  for (const [title, body] of Object.entries({
    "the tested name": 'if (seatId < 1) throw new RangeError("seatId must be positive");',
    "both names": 'if (!seatId) throw new TypeError("row must come with a seat ID");',
    "a name that is only a word": 'if (seatId < 1) throw new RangeError("no such place in this row");',
    "a test of both": 'if (seatId > row) throw new RangeError("row must be larger");',
    "a guard under another test": 'if (row) { if (!seatId) throw new TypeError("row is not allowed alone"); }',
    "shifted arguments": 'if (typeof seatId === "function") throw new TypeError("row is required");',
    "a name that is no parameter": 'if (seatId < 1) throw new RangeError("place must be positive");',
  })) {
    accepts(title, `function run(row, seatId) { ${body} }`);
  }
});

accepts("a flag that is off", 'function run(paid) { if (paid === false) throw new Error("paid is required"); }');
accepts("a type that is sorted out", 'function run(a) { if (Array.isArray(a) !== false) throw new Error("no"); }');
