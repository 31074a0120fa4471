import { describe, expect, it } from "vitest";
import { attempt, run } from "./support/commands.js";
import { install } from "./support/installs.js";
import { codeAfter, codeUnder, readPage } from "./support/pages.js";
import { createProject, placesOf } from "./support/projects.js";
import { fixedSample, sample } from "./support/sample.js";

const page = readPage("adoption.md");
const directive = "// eslint-disable-next-line no-console\nconsole.log(load);\n";

describe.concurrent.each([
  ["the latest ESLint 9", "latest-eslint-9"],
  ["ESLint 10", "javascript"],
])("the commands for a large code base, on %s", (_version, name) => {
  it("fix what is safe, let old faults pass, fail on a new one, and forget a mended one", async () => {
    const project = createProject(await install(name), {
      "eslint.config.js": codeAfter(readPage("../README.md"), "**JavaScript**"),
      "old.js": sample + directive,
    });
    const follow = (heading) => run(project.folder, "bash", "-ec", codeUnder(page, heading));
    const suppressions = () => JSON.parse(project.read("eslint-suppressions.json"));
    const lintStatus = async () => (await attempt(project.folder, "npx", "eslint", ".")).status;

    await follow("A large code base");
    expect(project.read("old.js")).toBe(fixedSample + directive);
    expect(suppressions()).toEqual({ "old.js": { "exceptions/no-broken-stack": { count: 1 } } });

    project.write("new.js", fixedSample);
    expect(await lintStatus()).toBe(1);
    expect(placesOf("no-broken-stack", await project.eslint("."))).toEqual(["13:11"]);

    project.write("new.js", "");
    project.write("old.js", "");
    expect(await lintStatus()).toBe(2);
    await follow("Pruning");
    expect(suppressions()).toEqual({});
    expect(await lintStatus()).toBe(0);
  });
});

describe("the page's settings", () => {
  it("keep `--fix` from changing a file, and name a logger", async () => {
    const logsOnly = "export function run() { try { work(); } catch (error) { audit.write(error); } }\n";
    const project = createProject(await install("javascript"), {
      "eslint.config.js": codeUnder(page, "Settings"),
      "main.js": sample,
      "audited.js": logsOnly,
      "handled.js": logsOnly.replace("audit", "queue"),
    });
    const messages = await project.eslint("--fix", ".");
    expect(project.read("main.js")).toBe(sample);
    const swallows = messages.filter(({ ruleId }) => ruleId === "exceptions/no-swallowed-error");
    expect(swallows.map(({ file }) => file)).toEqual(["audited.js"]);
  });
});
