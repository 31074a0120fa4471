import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-cause-branching");

const handling = (body, attempt = "step();") => `async function run() { try { ${attempt} } catch (fault) { ${body} } }`;
const branching = (condition, attempt) => handling(`if (${condition}) return; throw fault;`, attempt);
const message = "The cause of `fault` is a detail";

describe("tests of the cause", () => {
  for (const condition of [
    "«fault.cause instanceof DiskError»",
    "!(«fault.cause instanceof TypeError»)",
    '«fault.cause?.code === "ENOSPC"»',
    '«fault.cause.cause.name !== "DiskError"»',
    "«fault.cause.status >= 500»",
    '«fault.cause === "timeout"»',
    "«isDiskError(fault.cause)»",
    '«["ENOSPC", "EIO"].includes(fault.cause.code)»',
    'fault.cause && «fault.cause.code === "EIO"»',
  ]) {
    reports(condition, branching(condition), { message });
  }
  reports("a switch, once", handling("switch («fault.cause.code») { case 1: return; case 2: return; }"), { message });
  reports("an alias", handling("const { cause } = fault; if («cause instanceof DiskError») return;"), { message });
  reports("a cast", branching('«(fault as any).cause.code === "EIO"»'), { message, ts: true });
  reports("a promise handler", "step().catch((fault) => («fault.cause instanceof DiskError» ? 0 : 1));", { message });

  for (const condition of [
    "fault instanceof DiskError",
    "fault.cause",
    "fault.cause !== undefined",
    "fault.cause instanceof Error",
    "isError(fault.cause)",
    'typeof fault.cause === "object"',
    '"code" in fault.cause',
    "fault.cause === signal.reason",
    "fault.cause.errors.length > 0",
    'fault.cause.message === "full"',
    "job.cause instanceof DiskError",
  ]) {
    accepts(condition, branching(condition));
  }
  accepts("logging the cause", handling("console.error(fault.cause?.code); throw fault;"));
});

describe("after fetch", () => {
  const refused = 'fault.cause?.code === "ECONNREFUSED"';
  for (const attempt of ["await fetch(url);", "await globalThis.fetch(url);", "await this.fetchImpl(url);"]) {
    accepts(attempt, branching(refused, attempt));
  }
  accepts("a promise chain", `fetch(url).then(read).catch((fault) => { if (${refused}) retry(); });`);
  accepts("a promise that was kept", `const reply = fetch(url); ${branching(refused, "await reply;")}`);
  accepts(
    "functions of this file that lead to it",
    `const get = (url) => fetch(url); function load() { return get(url); } ${branching(refused, "await load();")}`,
  );
  accepts(
    "a method that leads to it",
    `class Api { get() { return fetch(url); } load() { return this.get().catch((fault) => (${refused} ? 0 : 1)); } }`,
  );
  reports("a fetch outside the try", `fetch(url); ${branching(`«${refused}»`)}`, { message });
  reports("a name that only starts like it", branching(`«${refused}»`, "await fetchRows();"), { message });
});
