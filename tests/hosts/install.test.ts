import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { attempt, checkout, run } from "./support/commands.js";
import { expectImportsRead } from "./support/imports.js";
import { binary, eslint10, install, nodeBinary } from "./support/installs.js";
import { readPage } from "./support/pages.js";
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

/** Installs ESLint and the plugin in a new project, with one version of npm, and resolves to how that went. */
async function installWith(major, source, files = {}) {
  // npm 12 needs Node 22, also for the npm that it starts to build a git dependency.
  const [npmFolder, node] = await Promise.all([install(`npm-${major}`), nodeBinary(22)]);
  const { folder } = createProject(inject("root"), { "package.json": '{ "type": "module" }', ...files });
  const npm = [node, binary(npmFolder, "npm"), "install", "--save-dev", "--no-audit", "--no-fund"];
  const withNode = ["bash", "-c", 'PATH="$0:$PATH" exec "$@"', path.dirname(node)];
  return { folder, ...(await attempt(folder, ...withNode, ...npm, eslint10, source)) };
}

describe.concurrent("an install", () => {
  const sources = { "the tarball": inject("tarball") };
  const [, allowGit] = /`(allow-git=\w+)`/.exec(readPage("adoption.md"));

  beforeAll(async () => {
    sources["a git URL"] = `git+${pathToFileURL(await createRepository()).href}`;
  });

  // npm warns about a `prepare` script even in a tarball, where it never runs one, and runs no `prepack` for a git URL.
  // So `prepack` builds the tarball, and `preprepare` builds a clone, whether the user's or npm's own.
  it.each([
    ["the tarball", 11, {}],
    ["the tarball", 12, {}],
    ["a git URL", 11, {}],
    ["a git URL", 12, { ".npmrc": allowGit }],
  ])("from %s with npm %i works, warns of no script, and brings no TypeScript", async (source, major, files) => {
    const { folder, status, stderr } = await installWith(major, sources[source], files);
    expect(status, stderr).toBe(0);
    expect(stderr).not.toMatch(/install.scripts/);
    await expectReportsAndFixes(createProject(folder, { "eslint.config.js": recommendedConfig }));
    await expectImportsRead(createProject(folder, { "eslint.config.js": recommendedConfig }));
    expect(packagesIn(folder)).toContain("eslint-plugin-exceptions");
    expect(packagesIn(folder).filter((name) => /^@?typescript/.test(name))).toEqual([]);
  });

  it("from a git URL is refused by npm 12 without the page's line", async () => {
    const { status, stderr } = await installWith(12, sources["a git URL"]);
    expect(status).toBe(1);
    expect(stderr).toContain("EALLOWGIT");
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
