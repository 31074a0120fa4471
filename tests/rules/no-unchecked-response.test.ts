import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("no-unchecked-response");
const globals = {
  fetch: async (url) => (url === "/logo" ? new Response("logo") : new Response("<h1>Gone</h1>", { status: 404 })),
};
const mended = {
  globals,
  message: "may get an error page",
  fix: "unsafe",
  then: 'await assert.rejects(load("/lost"), /status 404/); assert.ok(await load("/logo"));',
};

describe("unchecked responses", () => {
  const download = "export async function load(url) { const reply = await fetch(url); return reply.«arrayBuffer»(); }";
  it("give the error page for the file", async () => {
    const { load } = await run(download.replace(/[«»]/g, ""), { globals });
    expect(Buffer.from(await load("/lost")).toString()).toBe("<h1>Gone</h1>");
  });

  for (const code of [
    download,
    "async function load(url) { let reply; reply = await fetch(url); return reply.«blob»() }",
    "async function load(url) { const job = fetch(url); const reply = await job; return reply.«blob»(); }",
    'async function load(url) { const reply = await fetch(url); return reply.headers.has("a") ? reply.«blob»() : reply.arrayBuffer(); }',
    "const load = (url) => fetch(url).then((reply) => reply.«blob»());",
    "const load = (url) => fetch(url).then(function (reply) { return reply.«blob»(); });",
  ])
    reports(code, code, mended);

  reports(
    "in the file's style",
    `
    async function load(url) {
      const image = await fetch(url) // Cached.
      return image.«blob»()
    }`,
    {
      ...mended,
      output: `
      async function load(url) {
        const image = await fetch(url) // Cached.
        if (!image.ok) throw new Error(\`The request failed with status \${image.status}\`)
        return image.blob()
      }`,
    },
  );
  reports(
    "in TypeScript",
    "export async function load(url: string) { const reply = (await fetch(url)) as Response; return reply!.«blob»(); }",
    { ts: true, ...mended },
  );
  for (const code of [
    "save(await (await window.fetch(url)).«bytes»());",
    'const get = require("node-fetch"); save(await (await get(url)).«arrayBuffer»());',
    'import { fetch } from "undici"; save(await (await fetch(url)).«arrayBuffer»());',
    "const reply = await fetch(url).catch(show); if (reply) save(await reply.«blob»());",
  ])
    reports(`with no fix ${code}`, code, { message: "`if (!" });
});

describe("other responses", () => {
  for (const use of [
    "if (reply.status === 200) save(await reply.blob());",
    "const body = await reply.blob(); if (reply?.ok) save(body);",
    "const { ok } = reply; save(ok, await reply.blob());",
    "verify(reply); save(await reply.blob());",
    "verify(reply.clone()); save(await reply.blob());",
    "return { reply, body: await reply.blob() };",
    "reply = await retry(); save(await reply.blob());",
    "await reply.arrayBuffer();",
    "save(await reply.json());",
  ])
    accepts(use, `async function load(url) { let reply = await fetch(url); ${use} }`);

  for (const request of [
    'fetch("data:,a")',
    "fetch(`blob:${id}`)",
    'fetch("data:image/png;base64," + text)',
    "fetch(canvas.toDataURL())",
    "fetch(file.blobUrl)",
    'fetch(url, { mode: "no-cors" })',
    "fetch(url).then(verify)",
    "fetchWithRetry(url)",
    "client.fetch(url)",
  ])
    accepts(request, `save(await (await ${request}).blob()); ${request}.then((reply) => reply.blob());`);

  accepts("a `fetch` of the project's own", 'import fetch from "./http.js"; save(await (await fetch(url)).blob());');
  accepts("a test", "save(await (await fetch(url)).blob());", { filename: "logo.test.js" });
});
