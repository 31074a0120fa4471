import { describe, expect, it } from "vitest";
import { run } from "./support/commands.js";
import { expectImportsRead, importer, takesCause, withCause } from "./support/imports.js";
import { install, nodeBinary } from "./support/installs.js";
import { createProject, recommendedConfig } from "./support/projects.js";

/** Prints the heap's size after 1,000 lints and after 5,000, and how many saw the imported class as it then was. */
const longSession = `import fs from "node:fs";
import { ESLint } from "eslint";

const eslint = new ESLint();
const code = fs.readFileSync("store.js", "utf8");
const heaps = [];
let upToDate = 0;
for (let lints = 1; lints <= 5000; lints++) {
  const [body, expected] = lints % 2 ? ["", "missing"] : ["constructor(text) { super(text); }", "ownTakesNone"];
  const padding = String(lints).padEnd(8000, "x");
  fs.writeFileSync("errors.js", \`export class StoreError extends Error { \${body} } // \${padding}\`);
  const [{ messages }] = await eslint.lintText(code, { filePath: "store.js" });
  if (messages.some(({ messageId }) => messageId === expected)) upToDate++;
  if (lints === 1000 || lints === 5000) {
    gc();
    heaps.push(process.memoryUsage().heapUsed);
  }
}
console.log(JSON.stringify({ heaps, upToDate }));
`;

describe.concurrent("the project's own classes", () => {
  it.for(["lowest-eslint-9", "latest-eslint-9", "javascript"])("are read in the install %s", async (name) => {
    await expectImportsRead(createProject(await install(name), { "eslint.config.js": recommendedConfig }));
  });

  it.for([20, 22, 24])("are read on Node %i", async (major) => {
    const [folder, node] = await Promise.all([install("javascript"), nodeBinary(major)]);
    await expectImportsRead(createProject(folder, { "eslint.config.js": recommendedConfig }, { node }));
  });

  it("are read by each thread of `--concurrency`", async () => {
    const code = importer("./errors.js");
    const names = Array.from({ length: 24 }, (_, index) => `src/store-${index}.js`);
    const project = createProject(await install("javascript"), {
      ...Object.fromEntries(names.map((name) => [name, code])),
      "src/errors.js": takesCause,
      "eslint.config.js": recommendedConfig,
    });
    expect(await project.eslint("--concurrency", "2", "--fix", "src")).toEqual([]);
    expect(names.map(project.read)).toEqual(names.map(() => withCause(code)));
  });

  it("do not pile up in memory over 5,000 lints, with a save before each", async () => {
    const project = createProject(await install("javascript"), {
      "eslint.config.js": recommendedConfig,
      "store.js": importer("./errors.js"),
      "session.js": longSession,
    });
    const { heaps, upToDate } = JSON.parse(await run(project.folder, process.execPath, "--expose-gc", "session.js"));
    expect(upToDate).toBe(5000);
    // Keeping only the text of each version would add 32 MB.
    expect(heaps[1] - heaps[0]).toBeLessThan(10_000_000);
  });
});
