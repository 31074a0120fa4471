import buffer from "node:buffer";
import crypto from "node:crypto";
import http from "node:http";
import url from "node:url";
import util from "node:util";
import { describe, expect, it } from "vitest";
import { libraries } from "../../src/known/index.js";

/** What is known to have a role: `name` for a global, `Name.*` for its members, `.name` for a method, or `module:name`. */
function namesWith(role) {
  return libraries.flatMap(({ globals, methods, modules = {} }) => [
    ...(globals?.[role] ?? []).map((name) => (name.source ? `${/\w+/.exec(name.source)}.*` : name)),
    ...(methods?.[role] ?? []).map((name) => `.${name}`),
    ...Object.entries(modules).flatMap(
      ([source, meanings]) => meanings[role]?.map((name) => `${source}:${name}`) ?? [],
    ),
  ]);
}

async function readTwice(method) {
  const response = new Response("a");
  await response.text();
  return response[method]();
}

function locked() {
  const stream = new ReadableStream();
  stream.getReader();
  return stream;
}

function released(holder) {
  holder.releaseLock();
  return holder;
}

/** For each entry of the table, a call with bad input. Families of entries are covered by `familyMisuse`. */
const misuses = {
  TypeError: {
    fetch: () => fetch("no address"),
    Headers: () => new Headers({ "no spaces": "1" }),
    Request: () => new Request("no address"),
    Response: () => new Response("body", { status: 204 }),
    URL: () => new URL("no address"),
    URLSearchParams: () => new URLSearchParams([["no pair"]]),
    BigInt: () => BigInt(undefined),
    "Buffer.from": () => Buffer.from("a", "no encoding"),
    "Intl.*": () => new Intl.NumberFormat("en", { style: "currency" }),
    "JSON.stringify": () => JSON.stringify(1n),
    "Object.defineProperty": () => Object.defineProperty(Object.freeze({}), "a", {}),
    "Object.setPrototypeOf": () => Object.setPrototypeOf(Object.freeze({}), null),
    "WebAssembly.compile": () => WebAssembly.compile("no bytes"),
    "WebAssembly.compileStreaming": () => WebAssembly.compileStreaming(new Response("no bytes")),
    "WebAssembly.instantiateStreaming": () => WebAssembly.instantiateStreaming(new Response("no bytes")),
    URLPattern: () => new URLPattern("no base"),
    "WebAssembly.instantiate": () => WebAssembly.instantiate("no bytes"),
    "Response.json": () => Response.json(1n),
    "Response.redirect": () => Response.redirect("no address"),
    ".getWriter": (stream = new WritableStream()) => [stream.getWriter(), stream.getWriter()],
    ".pipeThrough": () => locked().pipeThrough(new TransformStream()),
    ".pipeTo": () => locked().pipeTo(new WritableStream()),
    ".tee": () => locked().tee(),
    "buffer:Buffer.from": () => buffer.Buffer.from("a", "no encoding"),
    "url:URLSearchParams": () => new url.URLSearchParams([["no pair"]]),
    ".arrayBuffer": () => readTwice("arrayBuffer"),
    ".bytes": () => readTwice("bytes"),
    ".blob": () => readTwice("blob"),
    ".json": () => readTwice("json"),
    ".text": () => readTwice("text"),
    ".formData": () => new Response("no form").formData(),
    ".decode": () => new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.of(0xff)),
    ".enqueue": () => new ReadableStream({ start: (controller) => [controller.close(), controller.enqueue(1)] }),
    ".getReader": (stream = new ReadableStream()) => [stream.getReader(), stream.getReader()],
    "url:URL": () => new url.URL("no address"),
    "url:fileURLToPath": () => url.fileURLToPath("data:,"),
    "util:parseArgs": () => util.parseArgs({ args: ["--unknown"] }),
    "util:MIMEType": () => new util.MIMEType("no type"),
    "http:validateHeaderName": () => http.validateHeaderName("no spaces"),
    "http:validateHeaderValue": () => http.validateHeaderValue("a", "\n"),
    "crypto:createCipheriv": () => crypto.createCipheriv("aes-128-cbc", Buffer.alloc(16), "short"),
    "crypto:createDecipheriv": () => crypto.createDecipheriv("aes-128-cbc", Buffer.alloc(16), "short"),
  },
  RangeError: {
    BigInt: () => BigInt(0.5),
    "Buffer.from": () => Buffer.from(new ArrayBuffer(1), 2),
    "buffer:Buffer.from": () => buffer.Buffer.from(new ArrayBuffer(1), 2),
    "Response.json": () => Response.json(1, { status: 1 }),
    "Response.redirect": () => Response.redirect("data:,", 200),
    DataView: () => new DataView(new ArrayBuffer(1), 2),
    "Intl.*": () => new Intl.DateTimeFormat("en", { timeZone: "Nowhere" }),
    Response: () => new Response("", { status: 1 }),
    "String.fromCodePoint": () => String.fromCodePoint(-1),
    "Temporal.*": () => globalThis.Temporal.PlainDate.from("no date"),
    TextDecoder: () => new TextDecoder("no encoding"),
    "WebAssembly.Memory": () => new WebAssembly.Memory({ initial: 2, maximum: 1 }),
    ".localeCompare": () => "a".localeCompare("b", "no locale"),
    ".normalize": () => "a".normalize("no form"),
    ".repeat": () => "a".repeat(-1),
    ".toExponential": () => (1).toExponential(101),
    ".toFixed": () => (1).toFixed(101),
    ".toPrecision": () => (1).toPrecision(0),
    ".toISOString": () => new Date("no date").toISOString(),
    "crypto:timingSafeEqual": () => crypto.timingSafeEqual(Buffer.alloc(1), Buffer.alloc(2)),
    "crypto:randomInt": () => crypto.randomInt(2, 1),
    "util:TextDecoder": () => new util.TextDecoder("no encoding"),
  },
};

function familyMisuse(name) {
  const method = name.slice(1);
  if (/Array(?:Buffer)?$/.test(name)) return () => new globalThis[name](-1);
  if (name.includes("Buffer.alloc")) return () => buffer.Buffer[name.split(".")[1]](-1);
  if (name.startsWith(".toLocale")) return () => new Date(0)[method]("no locale");
  if (/^\.[gs]et/.test(name)) return () => new DataView(new ArrayBuffer(0))[method](0, name.includes("Big") ? 0n : 0);
  if (name.startsWith(".read")) return () => Buffer.alloc(0)[method](0, 1);
  return name.startsWith(".write") ? () => Buffer.alloc(0)[method](name.includes("Big") ? 0n : 0, 0, 1) : undefined;
}

/** For a maker of each kind of instance, a call of one of its methods with bad input. */
const instanceMisuses = {
  Headers: (method) => new Headers()[method]("no spaces", "1"),
  ".getReader": (method) => {
    const reader = new ReadableStream().getReader();
    // Older engines throw this error from `releaseLock`. Newer ones give it to the read that was pending.
    return method === "releaseLock" ? Promise.all([reader.read(), reader.releaseLock()]) : released(reader)[method]();
  },
  ".getWriter": (method) => released(new WritableStream().getWriter())[method](),
  ReadableStreamDefaultController: (method) =>
    new ReadableStream({ start: (controller) => [controller.close(), controller[method]()] }),
  "Intl.DateTimeFormat": (method, kind) => {
    if (method === "of") return new Intl.DisplayNames("en", { type: "region" }).of("no region");
    return new Intl.DateTimeFormat()[method](...(kind === "RangeError" ? [NaN, NaN] : []));
  },
};

async function expectRefusal(misuse, kind) {
  expect(misuse).toBeDefined();
  const error = await (async () => misuse())().catch((raised) => raised);
  expect(error).toMatchObject({
    name: kind,
    message: expect.not.stringMatching(/is not a (?:function|constructor)/),
  });
}

describe.each(["TypeError", "RangeError"])("bad input raises %s", (kind) => {
  it.for(namesWith(`refusesWith${kind}`))("in %s", async (name, { skip }) => {
    skip(name === "Temporal.*" && !("Temporal" in globalThis), "this Node has no Temporal");
    skip(name === "URLPattern" && !("URLPattern" in globalThis), "this Node has no URLPattern");
    await expectRefusal(misuses[kind][name] ?? familyMisuse(name), kind);
  });

  const methods = libraries
    .flatMap(({ instances = [] }) => instances)
    .flatMap(({ maker, methods }) => (methods[`refusesWith${kind}`] ?? []).map((method) => [method, maker]));
  it.for(methods)("in %s of %s", async ([method, maker]) => {
    const [, misuse] = Object.entries(instanceMisuses).find(([name]) => maker.test(name));
    await expectRefusal(() => misuse(method, kind), kind);
  });
});

it("a dynamic import refuses bad input with a TypeError", async () => {
  await expect(import(/* @vite-ignore */ "data:application/json,1")).rejects.toMatchObject({ name: "TypeError" });
});
