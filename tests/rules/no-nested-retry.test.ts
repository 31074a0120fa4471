import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-nested-retry");

const retry = (work, handler = "await pause();") =>
  `for (let n = 0; n < 3; n++) { try { return await ${work}; } catch (e) { ${handler} } }`;
const send = `async function send() { ${retry("post()")} }`;
const caller = (body) => `${send}\nasync function deliver(hosts, queue, port) { ${body} }`;
const helper = `async function persist(work) { ${retry("work()")} }`;
const message = "attempts multiply";

describe("retry loops", () => {
  for (const loop of [
    "while (true) { try { await «send»(); break; } catch { await pause(); } }",
    "let left = 3; do { try { return await «send»(); } catch (e) { if (--left === 0) throw e; } } while (left);",
    "let done = false; while (!done) { try { await «send»(); done = true; } catch { await pause(); } }",
    "for (;;) { try { await «send»(); } catch { continue; } return; }",
    "let timeout = 100; for (;;) { try { return await «send»({ timeout }); } catch { timeout *= 2; } }",
    "for (const ms of [10, 100]) { try { return await «send»(); } catch { await pause(ms); } }",
    "for (let i = 0; i < 3; i++) { try { console.log(i); await sleep(i * 9); return await «send»(); } catch { note(); } }",
    "for (let attempt = 1; attempt < 4; attempt++) { try { const r = await «send»(attempt); if (r.ok) return r; } catch { note(); } }",
    "for (let i = 0; i < MAX_RETRIES; i++) { const r = await «send»().catch(() => null); if (r) return r; }",
  ]) {
    reports(loop, caller(loop), { message: "`send` retries on line 1 and is itself retried by the loop on line 2" });
  }
});

describe("loops that are no retry", () => {
  for (const loop of [
    "for (const host of hosts) { try { return await send(host); } catch { note(); } }",
    "for (let i = 0; i < hosts.length; i++) { const host = hosts[i]; try { return await send(host); } catch { note(); } }",
    "for (let i = 0; i < entries.length; i++) { try { if (await send()) return; } catch { note(); } }",
    "while (queue.length) { try { return await send(queue.shift()); } catch { note(); } }",
    "for (;;) { try { return await send(port); } catch { port += 1; } }",
    "for (;;) { try { return await send(port); } catch { port = above(port); } }",
    "while (running) { try { if (!(await send())) break; } catch { note(); } }",
    "for (;;) { try { return await send(); } catch (e) { note(); throw e; } }",
    "for (;;) { try { return await send(); } catch { note(); } break; }",
  ]) {
    accepts(loop, caller(loop));
  }
});

describe("nesting", () => {
  reports(
    "a loop in the attempt",
    "for (;;) { try { «while» (true) { try { open(); break; } catch { note(); } } break; } catch { note(); } }",
    { message: "runs inside the one on line 1" },
  );
  reports(
    "a function in between",
    `${send} const relay = () => send(); async function run() { ${retry("«relay»()")} }`,
    { message },
  );
  reports(
    "methods",
    `class Client { async #send() { ${retry("post()")} } async run() { ${retry("«this.#send»()")} } }`,
    { message },
  );
  reports("a callback of a retry helper", `${send} ${helper} persist(() => «send»());`, { message });
  reports("a function given to a retry helper", `${send} ${helper} persist(«send»);`, { message });
  reports("a helper inside itself", `${helper} persist(() => «persist»(post));`, { message });
  const only = (kind) => `if (!(e instanceof ${kind})) throw e;`;
  const pair = (inner, outer, call) =>
    `async function a() { ${retry("post()", inner)} } async function b() { ${retry(call, outer)} }`;
  reports("two that retry the same kind", pair(only("Busy"), only("Busy"), "«a»()"), { message });
  reports("one that retries every kind", pair(only("Busy"), "note();", "«a»()"), { message });
  accepts("two that retry different kinds", pair(only("Busy"), only("Expired"), "a()"));
  accepts("two in a row", caller(`await send(); ${retry("post()")}`));
  accepts("a call in the handler", caller(retry("post()", "await send();")));
  accepts("a callback that runs later", caller(retry("schedule(() => send())")));
  accepts("a function that calls itself", `async function wipe(dir) { ${retry("wipe(dir.child)")} }`);
  accepts("one use of a retry helper", `${helper} persist(() => post());`);
});

reports(
  "a loop directly inside another",
  "for (let i = 0; i < 3; i++) try { «for» (let j = 0; j < 3; j++) try { return read(); } catch (e) { if (j === 2) throw e; } } catch { pause(); }",
  { message: "runs inside", filename: "main.cjs" },
);
