import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-generic-wrap");

const handling = (body) => `function run() { try { step(); } catch (fault) { ${body} } }`;
const wrap = 'throw new Error("failed", { cause: fault });';
const marked = wrap.replace("Error", "«Error»");
const message = "hides from callers that this was `QuotaError`.";

describe("sorted errors", () => {
  for (const body of [
    `if (fault instanceof QuotaError) ${marked} throw fault;`,
    `if (!(fault instanceof QuotaError)) throw fault; note(); ${marked}`,
    `if (!(fault instanceof QuotaError)) retry(); else ${marked}`,
    `if (fault instanceof DiskError) return; else if (fault instanceof QuotaError) ${marked}`,
    `if (fault instanceof QuotaError && isFinal(fault)) ${marked}`,
    `if (fault instanceof QuotaError) { if (isFinal(fault)) ${marked} }`,
    `if (fault instanceof QuotaError && !(fault instanceof SoftQuotaError)) ${marked}`,
    `switch (true) { case fault instanceof QuotaError: ${marked} default: throw fault; }`,
    `switch (fault.constructor) { case QuotaError: ${marked} }`,
    'throw fault instanceof QuotaError ? «Error»("failed") : fault;',
    'if (fault instanceof QuotaError) { const outer = new «Error»("failed"); outer.cause = fault; throw outer; }',
  ]) {
    reports(body, handling(body), { message });
  }
  reports(
    "either of two classes",
    handling(`if (fault instanceof QuotaError || fault instanceof URIError) ${marked}`),
    {
      message: "`QuotaError` or `URIError`",
    },
  );
  reports(
    "a promise handler",
    'step().catch((fault) => (fault instanceof QuotaError ? Promise.reject(new «Error»("failed")) : 0));',
    { message },
  );
  reports(
    "an imported class, with types",
    `import { Quota } from "./quota.js"; ${handling(`if (fault instanceof Quota) ${marked}`)}`,
    { message: "`Quota`", types: true, files: { "quota.ts": "export class Quota extends Error {}" } },
  );
});

describe("errors that are not sorted into a class", () => {
  for (const body of [
    wrap,
    `if (fault instanceof Error) ${wrap}`,
    `if (fault instanceof QuotaError) throw fault; ${wrap}`,
    `if (fault instanceof QuotaError) note(); ${wrap}`,
    `if (!(fault instanceof QuotaError)) note(); ${wrap}`,
    `if (fault instanceof QuotaError) retry(); else ${wrap}`,
    `if (fault instanceof QuotaError || isLast) ${wrap}`,
    `if (fault instanceof QuotaError || isFinal(fault)) ${wrap}`,
    `if (fault.code === "ENOENT") ${wrap}`,
    `if (fault instanceof Response) ${wrap}`,
    `if (other instanceof QuotaError) ${wrap}`,
    `switch (true) { case fault instanceof QuotaError: default: ${wrap} }`,
    `switch (true) { case isLast: note(); case fault instanceof QuotaError: ${wrap} }`,
  ]) {
    accepts(body, handling(body));
  }
});

describe("wraps that callers can tell apart", () => {
  for (const raise of [
    'throw new UploadError("failed", { cause: fault });',
    'throw new RangeError("failed", { cause: fault });',
    'throw Object.assign(new Error("failed"), { code: "EQUOTA" });',
    'const outer = new Error("failed"); outer.status = 429; throw outer;',
  ]) {
    accepts(raise, handling(`if (fault instanceof QuotaError) { ${raise} }`));
  }
  accepts(
    "an `Error` that is not the built-in",
    `import { Error } from "./errors.js"; ${handling(`if (fault instanceof QuotaError) ${wrap}`)}`,
  );
});
