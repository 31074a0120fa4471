import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-catch-all");

const handling = (body, keyword = "catch") => `function run() { try { step(); } ${keyword} (fault) { ${body} } }`;
const message = "This recovers from every error, bugs included. Test `fault`";

describe("handlers", () => {
  for (const body of [
    "",
    "return null;",
    "console.warn(fault); return [];",
    "show(fault.message);",
    "/* The cache is optional. */ useDefaults();",
    "if (fault instanceof Error) return fault.message; return null;",
    "if (isQuiet) return 0; return 1;",
    "pause(500);",
  ]) {
    reports(`{ ${body} }`, handling(body, "«catch»"), { message });
  }
  reports("no parameter", "function run() { for (;;) try { step(); } «catch» { continue; } }", {
    message: "Test the caught error",
  });
  reports("`.catch`", "const run = () => step().«catch»((fault) => null);", { message });
  reports("`.then`", "const run = () => step().«then»(use, (fault) => null);", { message });

  for (const body of [
    "throw fault;",
    'throw new Error("failed");',
    "if (isLast) throw fault;",
    "return Promise.reject(fault);",
    'if (fault.code === "ENOENT") return null; throw fault;',
    "if (fault instanceof DiskError) return 0; return 1;",
    'return fault.code === "EPERM";',
    "return isMissing(fault);",
    "return undo().then(() => { throw fault; });",
    "done(fault);",
    "failures.push(fault);",
    "return { ok: false, fault };",
    'done(new Error("failed"));',
    "process.exit(1);",
    "process.exitCode = 1;",
    'assert(false, "unreadable");',
    'context.throw(400, "unreadable");',
    'response.status(500).send("failed");',
    "return new Response(null, { status: 503 });",
    "response.statusCode = 500;",
  ]) {
    accepts(body, handling(body));
  }
  accepts("a call of a function that throws", `function giveUp() { throw new Error("no"); } ${handling("giveUp();")}`);
});

describe("places with no caller left", () => {
  const attempt = "try { step(); } catch { useDefaults(); }";
  accepts("the top level", attempt);
  accepts("main", `function main() { ${attempt} }`);
  accepts("a listener", `button.addEventListener("click", () => { ${attempt} });`);
  accepts("a timer", `setInterval(() => { ${attempt} }, 1000);`);
  accepts("the end of a discarded chain", "function run() { step().catch(() => useDefaults()); }");
  accepts("a promise that others wait for", "function run() { const job = step(); job.catch(() => {}); return job; }");
});
