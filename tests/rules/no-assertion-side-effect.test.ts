import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-assertion-side-effect");

describe("changes", () => {
  for (const condition of [
    "«seat = 4»",
    "«--open» >= 0",
    "«delete seats[id]»",
    "«this.rows[0].shift()» && this.rows.pop()",
    "«pending?.delete(id)»",
    "isSorted(«rows.sort()»)",
    "«seen.add(id)».size > 1",
    "«cursor.next()».done",
    '«Reflect.set(seat, "taken", true)»',
  ]) {
    reports(condition, `const seen = new Set(); assert(${condition});`, { message: "changes state inside `assert`" });
  }
  for (const condition of [
    "seat === 4 && seats.has(id) && isFree(seat)",
    '[...rows].sort()[0] && rows.slice().reverse()[0] && path.split("/").pop()',
    "price.add(tax).gt(0) && price.shift(2) && seat.next()",
    "Object.assign({}, seat).free",
    "rows.every((row) => { let count = 0; count += row.length; return count; })",
    "seat, `check ${++count} failed`",
    "",
  ]) {
    accepts(`assert(${condition})`, `assert(${condition});`);
  }
});

describe("checks", () => {
  for (const [call, name] of Object.entries({
    "invariant(«rows.pop()»);": "invariant",
    "console.assert(«rows.pop()»);": "console.assert",
    "assert.strictEqual(last, «rows.pop()»);": "assert.strictEqual",
    'import check from "node:assert/strict"; check(«rows.pop()»);': "check",
    'const { ok } = require("assert"); ok(«rows.pop()»);': "ok",
  })) {
    reports(call, call, { message: `inside \`${name}\`` });
  }
  accepts("other calls", "ok(rows.pop()); assert.throws(() => rows.pop()); parser.assert(rows.pop());");
  accepts("a test's callback", 'it.each(rows)("pops", () => { assert.equal(rows.pop(), 4); });');
  accepts("a test file", "assert(rows.pop());", { filename: "rows.spec.js" });
});
