import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { lint } from "../support/lint.js";

const { accepts, reports } = casesFor("no-silent-overflow");

describe("arithmetic", () => {
  for (const [code, rounded] of Object.entries({
    "use(«2 ** 64 - 1»);": "18446744073709551616",
    "use(«Math.pow(2, 63) - 1»);": "9223372036854775808",
    "use(«Number.MAX_SAFE_INTEGER + 2»);": "9007199254740992",
    "const limit = globalThis.Number.MAX_SAFE_INTEGER; use(«limit + 2»);": "9007199254740992",
    "use(«-(2 ** 53) - 1»);": "-9007199254740992",
    "const WIDE = 2 ** 60; use(«WIDE + 1» + 1);": "1152921504606846976",
    "const edge = 9_007_199_254_740_991, step = 2; use(«edge + step»);": "9007199254740992",
    "const top = 0x1fffffffffffff, step = 2; use(«top + step»);": "9007199254740992",
    "use(count * («2 ** 64 - 1»));": "18446744073709551616",
    "const prime = 0x7fffffff; use(«prime * prime»);": "4611686014132420608",
    "use(«2 ** 9999999999»);": "Infinity",
  })) {
    reports(code, code, { message: `silently rounded to ${rounded}.` });
  }
  for (const code of [
    "use(2 ** 53 - 1, 2 ** 64, 1024 ** 6, Number.MAX_SAFE_INTEGER + 1);",
    "use(Math.random() * (2 ** 64 - 1), Math.floor(share * (2 ** 64 - 1)), hash / (2 ** 64 - 1));",
    "use(2n ** 64n - 1n);",
    "use(6.02e23 * 3, 1e21 + 1, 10 ** 30, 2 ** -1074, 2 ** 70 / 3);",
    'use(size * 2 ** 60, "2" + 2 ** 60);',
    "let WIDE = 2 ** 60; WIDE = 1; use(WIDE + 1);",
    "function run(Number, Math) { use(Number.MAX_SAFE_INTEGER + 2, Math.pow(3, 60)); }",
    "const A = B * 2, B = A * 2;",
  ]) {
    accepts(code, code);
  }
  it("follows a long chain of constants", () => {
    const links = Array.from({ length: 5000 }, (_, index) => `const N${index} = N${index + 1} * 1;`);
    expect(lint(`use(N0 + 1); ${links.join("\n")} const N5000 = 2 ** 60;`)).toHaveLength(1);
  });
});

describe("shifts", () => {
  reports("one of 40", "use(«1 << 40»);", { message: "shifts by 8, not by 40" });
  for (const code of ["use((«high << 32») | low);", "const WORD = 4 * 8; use(«id >>> WORD»);", "«id >>= 32»;"]) {
    reports(code, code, { message: "shifts by 0, not by 32" });
  }
  accepts(
    "those in range, unknown or of BigInt",
    "use(id >>> 31, id << width, id << (32 - width), id >> 32n); id <<= 8;",
  );
});

describe("timers", () => {
  for (const code of [
    "setInterval(renew, «2 ** 31»);",
    "window.setTimeout(renew, «Infinity»);",
    "const YEAR = 365 * 864e5; setTimeout(renew, «YEAR / 12»);",
    'import { setTimeout as pause } from "node:timers/promises"; await pause(«3e9»);',
    'const timers = require("timers"); timers.setTimeout(renew, «3e9»);',
    "const pause = (ms) => new Promise((done) => setTimeout(done, ms)); pause(«3e9»); pause(5);",
  ]) {
    reports(code, code, { message: "fires early" });
  }
  for (const code of [
    "setTimeout(renew, 2 ** 31 - 1); setTimeout(renew, delay); setTimeout(renew, 0, 3e9); setTimeout();",
    "setTimeout(renew, Math.min(3e9, limit));",
    'import { setTimeout } from "./long-timers.js"; setTimeout(renew, 3e9);',
    "scheduler.setTimeout(renew, 3e9);",
    "function pause(ms) { if (ms > 1e9) inSteps(ms); else setTimeout(renew, ms); } pause(3e9);",
  ]) {
    accepts(code, code);
  }
});

describe("the current time", () => {
  for (const code of [
    "use(«Date.now() | 0»);",
    "use(«~~new Date().getTime()»);",
    "use(«+new Date() >>> 0»);",
    "const now = Date.now(); use(«(now + 5000) >> 0»);",
    "const EPOCH = 1.6e12; use((«(Date.now() - EPOCH) << 22») | serial);",
  ]) {
    reports(code, code, { message: "cuts the current time to 32 bits" });
  }
  reports("a wide shift of it once", "use(«Date.now() >> 32»);", { message: "not by 32" });
  for (const code of [
    "use((Date.now() / 1000) | 0, (Date.now() - start) | 0, performance.now() | 0);",
    "use(Date.now() & 0xffff, Date.now() ^ pid, (Date.now() >>> 8) & 0xff);",
    "const seed = Date.now() >>> 0; makeRandom(Date.now() | 0);",
    "use(BigInt(Date.now()) << 22n);",
    "function run(Date) { use(Date.now() | 0); }",
  ]) {
    accepts(code, code);
  }
});

describe("a signal's timeout", () => {
  reports("one past 31 bits", "AbortSignal.timeout(«2147483648»);", { message: "aborts at once" });
  reports("the last one that Node takes", "AbortSignal.timeout(«2 ** 32 - 1»);", { message: "aborts at once" });
  reports("one past 32 bits", "globalThis.AbortSignal.timeout(«2 ** 32»);", { message: "throws a `RangeError`" });
  reports("one given through a function", "const limit = (ms) => AbortSignal.timeout(ms); limit(«3e9»);", {
    message: "aborts at once",
  });
  accepts("one that fits", "AbortSignal.timeout(2 ** 31 - 1); request.timeout(3e9);");
});
