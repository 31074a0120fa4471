import { describe, expect, it } from "vitest";
import { applyFixes } from "../support/lint.js";
import { attempt } from "./support/commands.js";
import { install } from "./support/installs.js";
import { createProject } from "./support/projects.js";

const config = `import exceptions from "eslint-plugin-exceptions";
export default [exceptions.configs.correctness];
`;

const peers = `import { once } from "node:events";
import net from "node:net";

export async function portOf(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

export async function closedPort() {
  const server = net.createServer();
  const port = await portOf(server);
  await once(server.close(), "close");
  return port;
}

/** A server that answers each message with \`reply(message)\`. \`drop\` ends its connections. */
export async function peer(reply) {
  const sockets = [];
  const server = net.createServer((socket) => {
    sockets.push(socket.on("error", () => {}).on("data", (data) => socket.write(reply(String(data)))));
  });
  return { port: await portOf(server), drop: () => sockets.forEach((socket) => socket.end()) };
}

// The first error that is logged ends the program well.
console.error = (...values) => {
  console.log("logged", values.at(-1) instanceof Error);
  process.exit(0);
};
`;

const crash = { status: 1, stdout: "", stderr: expect.stringContaining("Unhandled 'error' event") };
const logged = { status: 0, stdout: "logged true\n" };

/** Each program's `main` is faulty. `before` is what running it comes to, and `after` what it does once mended. */
const programs = {
  "a redis client whose connection drops": {
    code: `import { createClient } from "redis";
export async function main() {
  const { port, drop } = await peer((text) => "+OK\\r\\n".repeat(text.match(/^\\*/gm).length));
  const client = createClient({ RESP: 2, socket: { host: "127.0.0.1", port } });
  await client.connect();
  drop();
}`,
    before: crash,
    after: logged,
  },
  "a duplicate of a redis client that has a listener": {
    code: `import { createClient } from "redis";
export async function main() {
  const { port, drop } = await peer((text) => "+OK\\r\\n".repeat(text.match(/^\\*/gm).length));
  const client = createClient({ RESP: 2, socket: { host: "127.0.0.1", port } }).on("error", console.warn);
  const copy = client.duplicate();
  await copy.connect();
  drop();
}`,
    before: crash,
    after: logged,
  },
  "a WebSocket from handleUpgrade that gets a message over its limit": {
    code: `import http from "node:http";
import WebSocket, { WebSocketServer } from "ws";
export async function main() {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 1 });
  const server = http.createServer().on("upgrade", (request, socket, head) => {
    sockets.handleUpgrade(request, socket, head, (accepted) => {
      accepted.on("message", console.log);
    });
  });
  const client = new WebSocket("ws://127.0.0.1:" + (await portOf(server)));
  client.on("error", () => {}).on("open", () => client.send("long"));
}`,
    before: crash,
    after: logged,
  },
  "a pg pool whose idle connection drops": {
    code: `import pg from "pg";
const { Pool } = pg;
export async function main() {
  // AuthenticationOk, then ReadyForQuery.
  const { port, drop } = await peer(() => Buffer.from("520000000800000000" + "5a0000000549", "hex"));
  const pool = new Pool({ host: "127.0.0.1", port, user: "test", ssl: false });
  (await pool.connect()).release();
  drop();
}`,
    before: crash,
    after: logged,
  },
  "a WebSocket that cannot connect": {
    code: `import WebSocket from "ws";
export async function main() {
  const port = await closedPort();
  const opened = new Promise((resolve) => new WebSocket("ws://127.0.0.1:" + port).on("open", resolve));
  await opened.catch(console.error);
}`,
    before: crash,
    after: logged,
  },
  "an accepted WebSocket that gets a message over its limit": {
    code: `import http from "node:http";
import WebSocket, { WebSocketServer } from "ws";
export async function main() {
  const server = http.createServer();
  new WebSocketServer({ server, maxPayload: 1 }).on("connection", (socket) => {
    socket.on("message", console.log);
  });
  const client = new WebSocket("ws://127.0.0.1:" + (await portOf(server)));
  client.on("error", () => {}).on("open", () => client.send("long"));
}`,
    before: crash,
    after: logged,
  },
  "an MQTT client that cannot connect": {
    code: `import mqtt from "mqtt";
export async function main() {
  const client = mqtt.connect("mqtt://127.0.0.1:" + (await closedPort()), { reconnectPeriod: 0 });
  client.on("connect", console.log);
}`,
    before: { status: 0, stdout: "", stderr: "" },
    after: logged,
  },
  "an Express error handler with three parameters": {
    code: `import http from "node:http";
import express from "express";
export async function main() {
  const app = express().set("env", "test");
  app.get("/", (request, response, next) => next(new Error("down")));
  app.use((error, request, response) => response.status(503).end());
  console.log((await fetch("http://127.0.0.1:" + (await portOf(http.createServer(app))))).status);
  process.exit(0);
}`,
    before: { status: 0, stdout: "500\n" },
    after: { status: 0, stdout: "503\n" },
  },
};

describe.concurrent("with the real library", () => {
  it("Express gives the callback of `listen` its error, which is not reported", async () => {
    const project = createProject(await install("emitters"), {
      "work.js": `import express from "express";
import { peer } from "./peers.js";
const { port } = await peer(String);
express().listen(port, "127.0.0.1", (error) => console.error(error));
`,
      "peers.js": peers,
      "eslint.config.js": config,
    });
    expect(await attempt(project.folder, process.execPath, "work.js")).toMatchObject(logged);
    expect(await project.eslint("work.js")).toEqual([]);
  });

  it.for(Object.keys(programs))("%s does harm, and its suggestion mends it", async (title) => {
    const { code, before, after } = programs[title];
    const project = createProject(await install("emitters"), {
      "work.js": `import { closedPort, peer, portOf } from "./peers.js";\n${code}\n`,
      "start.js": 'import { main } from "./work.js";\nawait main();\n',
      "peers.js": peers,
      "eslint.config.js": config,
    });
    const outcome = () => attempt(project.folder, process.execPath, "start.js");
    expect(await outcome()).toMatchObject(before);

    const messages = await project.eslint("work.js");
    expect(messages).toHaveLength(1);
    project.write("work.js", applyFixes(project.read("work.js"), [messages[0].suggestions[0].fix]));
    expect(await outcome()).toMatchObject(after);
  });
});
