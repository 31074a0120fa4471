import { describe, expect, it } from "vitest";
import { expectReportsInEach, javascriptKinds, scriptKinds } from "./support/file-kinds.js";
import { install } from "./support/installs.js";
import { codeAfter, readPage } from "./support/pages.js";
import { createProject } from "./support/projects.js";

const configAfter = (words) => ({ "eslint.config.mjs": codeAfter(readPage("../README.md"), words) });

describe.concurrent("the README's config", () => {
  it.each(["latest-eslint-9", "javascript"])("for JavaScript lints each kind of file (%s)", async (name) => {
    await expectReportsInEach(createProject(await install(name), configAfter("**JavaScript**")), javascriptKinds);
  });

  it("for TypeScript lints each kind of file, and the project's JavaScript", async () => {
    await expectReportsInEach(createProject(await install("plugins"), configAfter("**TypeScript**")), scriptKinds);
  });
});

describe.concurrent("the README's config for types", () => {
  const tsconfig = (fields) =>
    JSON.stringify({ compilerOptions: { target: "es2022", module: "preserve", jsx: "preserve" }, ...fields });

  it("lints each kind of file, inside the tsconfig, excluded from it and outside it", async () => {
    const project = createProject(await install("plugins"), {
      ...configAfter("## Other files, and types"),
      "tsconfig.json": tsconfig({ include: ["src"], exclude: ["src/tests"] }),
    });
    await expectReportsInEach(project, scriptKinds, ["src", "src/tests", "scripts"]);
  });

  it.each([
    ["tsconfig.json", {}],
    ["tsconfig.app.json", { "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }' }],
  ])("gives types to each kind of TypeScript file in %s", async (name, others) => {
    // Only types show that the imported class is no error.
    const code = 'import { Failure } from "./failure.js";\nthrow new Failure();\n';
    const files = ["src/a.ts", "src/b.tsx", "src/c.mts", "src/d.cts"];
    const project = createProject(await install("plugins"), {
      "eslint.config.mjs": configAfter("## Other files, and types")["eslint.config.mjs"].replace(
        '"tsconfig.json"',
        `"${name}"`,
      ),
      [name]: tsconfig({ include: ["src"] }),
      ...others,
      "src/failure.ts": "export class Failure {}\n",
      ...Object.fromEntries([...files, "outside.ts"].map((file) => [file, code])),
    });
    const messages = await project.eslint();
    expect(messages.map(({ file, ruleId }) => [file, ruleId])).toEqual(
      files.map((file) => [file, "exceptions/no-throw-non-error"]),
    );
  });
});
