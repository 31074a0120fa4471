import fs from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { startEditor } from "./support/editor.js";
import { importer, takesCause, takesNone, withCause } from "./support/imports.js";
import { install } from "./support/installs.js";
import { createProject, recommendedConfig } from "./support/projects.js";
import { fixedSample, sample } from "./support/sample.js";

/** The protocol counts lines and characters from zero. */
function rangeOf(text) {
  const lines = sample.split("\n");
  const line = lines.findIndex((code) => code.includes(text));
  const character = lines[line].indexOf(text);
  return { start: { line, character }, end: { line, character: character + text.length } };
}

const saying = (words) => ({ message: expect.stringContaining(words) });

describe("the ESLint language server", () => {
  let project, editor;

  beforeAll(async () => {
    project = createProject(await install("javascript"), { "eslint.config.js": recommendedConfig });
    editor = await startEditor(project);
  });
  afterAll(() => editor?.close());

  it("clears a squiggle with a quick fix", async () => {
    const document = await editor.open("fix.js", sample);
    const squiggles = await document.squiggles("require-cause");
    expect(squiggles).toMatchObject([{ range: rangeOf("new Error"), severity: 1 }]);

    expect(await document.apply(squiggles[0], "Fix this")).toBe(fixedSample);
    expect(await document.squiggles("require-cause")).toEqual([]);
    expect(await document.squiggles("no-broken-stack")).toHaveLength(1);
  });

  it("clears a squiggle with a suggestion", async () => {
    const document = await editor.open("suggestion.js", sample);
    const squiggles = await document.squiggles("no-broken-stack");
    expect(squiggles).toMatchObject([{ range: rangeOf("error.message"), severity: 1 }]);

    expect(await document.apply(squiggles[0], "Let `error` itself propagate")).toBe(
      sample.replace(/try \{\s+write\(\);[^]*?error\.message;\s+\}/, "write();"),
    );
    expect(await document.squiggles("no-broken-stack")).toEqual([]);
    expect(await document.squiggles("require-cause")).toHaveLength(1);
  });

  it("applies only the safe fix on save", async () => {
    const document = await editor.open("save.js", sample);
    expect(await document.fixOnSave()).toBe(fixedSample);
  });

  it("changes a squiggle when the imported file is saved", async () => {
    project.write("saved.js", takesNone);
    const document = await editor.open("saves.js", importer("./saved.js"));
    expect(await document.squiggles("require-cause")).toMatchObject([saying("Give it one in saved.js")]);

    project.write("saved.js", takesCause);
    expect(await document.squiggles("require-cause")).toMatchObject([saying("Pass `{ cause: error }`")]);
    expect(await document.fixOnSave()).toBe(withCause(importer("./saved.js")));
  });

  it("changes a squiggle when a missing import is created", async () => {
    const document = await editor.open("creates.js", importer("./created.js"));
    expect(await document.squiggles("require-cause")).toMatchObject([saying("if that takes a cause")]);

    project.write("created.js", takesCause);
    expect(await document.squiggles("require-cause")).toMatchObject([saying("Pass `{ cause: error }`")]);
  });

  it("comes to see an alias that is added to the tsconfig", async () => {
    project.write("aliased/errors.js", takesCause);
    const document = await editor.open("aliased/main.js", importer("@/errors.js"));
    const squiggles = () => document.squiggles("require-cause");
    expect(await squiggles()).toMatchObject([saying("if that takes a cause")]);

    const compilerOptions = { allowJs: true, target: "es2022", paths: { "@/*": ["./*"] } };
    project.write("aliased/tsconfig.json", JSON.stringify({ compilerOptions }));
    await expect.poll(squiggles, { timeout: 60_000 }).toMatchObject([saying("Pass `{ cause: error }`")]);
  });

  it("links a squiggle to the page of its rule", async () => {
    const document = await editor.open("page.js", sample);
    const [squiggle] = await document.squiggles("no-broken-stack");
    const { url } = await document.showDocumentation(squiggle);
    expect(squiggle.codeDescription.href).toBe(url);
    expect(fs.readFileSync(new URL(url), "utf8")).toMatch(/^# no-broken-stack\n/);
  });
});
