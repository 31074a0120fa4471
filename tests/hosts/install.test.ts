import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, inject, it } from "vitest";
import { checkout, run } from "./support/commands.js";
import { eslint10, install } from "./support/installs.js";
import { createProject, recommendedConfig } from "./support/projects.js";
import { expectReportsAndFixes } from "./support/sample.js";

/** A repository of the working tree as it stands, committed or not, without what git ignores. */
async function createRepository() {
  const folder = path.join(inject("root"), "repository");
  const names = await run(checkout, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  const isFile = (name) => fs.statSync(path.join(checkout, name), { throwIfNoEntry: false })?.isFile();
  for (const name of names.split("\0").filter(isFile)) {
    fs.cpSync(path.join(checkout, name), path.join(folder, name));
  }
  await run(folder, "git", "init");
  await run(folder, "git", "add", ".");
  await run(folder, "git", "-c", "user.name=test", "-c", "user.email=", "commit", "--no-gpg-sign", "-m", "Snapshot");
  return folder;
}

function packagesIn(folder) {
  const { packages } = JSON.parse(fs.readFileSync(path.join(folder, "package-lock.json"), "utf8"));
  return Object.keys(packages).map((location) => location.split("node_modules/").at(-1));
}

describe.concurrent.each([
  ["the tarball", () => install("javascript")],
  ["a git URL", async () => install("git", [eslint10, `git+${pathToFileURL(await createRepository()).href}`])],
])("an install from %s", (_source, installPlugin) => {
  it("reports and fixes, and brings no TypeScript with it", async () => {
    const folder = await installPlugin();
    await expectReportsAndFixes(createProject(folder, { "eslint.config.js": recommendedConfig }));
    expect(packagesIn(folder)).toContain("eslint-plugin-exceptions");
    expect(packagesIn(folder).filter((name) => /^@?typescript/.test(name))).toEqual([]);
  });
});

describe.concurrent("an install in a TypeScript 7 project", () => {
  it("reports and fixes", async () => {
    await expectReportsAndFixes(
      createProject(await install("typescript-7"), { "eslint.config.js": recommendedConfig }),
    );
  });

  it("type-checks", async () => {
    const project = createProject(await install("typescript-7"), { "config.ts": recommendedConfig });
    const result = await project.exec("tsc", "--noEmit", "--strict", "--module", "nodenext", "config.ts");
    expect(result).toMatchObject({ status: 0, stdout: "" });
  });
});
