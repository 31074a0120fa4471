import { describe, expect, it } from "vitest";
import { run } from "./support/commands.js";
import { install } from "./support/installs.js";
import { createProject } from "./support/projects.js";

const config = `import exceptions from "eslint-plugin-exceptions";
export default [{ rules: { "exceptions/no-swallowed-signal": "error" }, plugins: { exceptions } }];
`;

/** Each program prints the status of one request. No port is opened. */
const programs = {
  h3: (remedy) => `import { createApp, createError, eventHandler, isError, toWebHandler } from "h3";
    const app = createApp({ onError() {} }).use(eventHandler(() => {
      try { throw createError({ statusCode: 403 }); } catch (e) { ${remedy}; throw createError({ statusCode: 500 }); }
    }));
    console.log("status", String((await toWebHandler(app)(new Request("http://localhost/"))).status));`,
  hono: (remedy) => `import { Hono } from "hono"; import { HTTPException } from "hono/http-exception";
    const app = new Hono().get("/", (c) => {
      try { throw new HTTPException(403); } catch (e) { ${remedy}; return c.text("Failed", 500); }
    });
    console.log("status", String((await app.request("/")).status));`,
};

describe.concurrent("a caught HTTP error", () => {
  it.for(Object.keys(programs))("loses its status in %s, until the advice is followed", async (name) => {
    const project = createProject(await install("servers"), {
      "main.js": programs[name](""),
      "eslint.config.js": config,
    });
    expect(await run(project.folder, process.execPath, "main.js")).toContain("status 500");
    const [{ message }] = await project.eslint("main.js");
    project.write("main.js", programs[name](/`(if .*)`/.exec(message)[1]));
    expect(await run(project.folder, process.execPath, "main.js")).toContain("status 403");
    expect(await project.eslint("main.js")).toEqual([]);
  });
});
