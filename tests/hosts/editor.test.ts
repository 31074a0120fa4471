import fs from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { startEditor } from "./support/editor.js";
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

describe("the ESLint language server", () => {
  let editor;

  beforeAll(async () => {
    editor = await startEditor(createProject(await install("javascript"), { "eslint.config.js": recommendedConfig }));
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

    expect(await document.apply(squiggles[0], "Raise `error` itself")).toBe(sample.replace("error.message", "error"));
    expect(await document.squiggles("no-broken-stack")).toEqual([]);
    expect(await document.squiggles("require-cause")).toHaveLength(1);
  });

  it("applies only the safe fix on save", async () => {
    const document = await editor.open("save.js", sample);
    expect(await document.fixOnSave()).toBe(fixedSample);
  });

  it("links a squiggle to the page of its rule", async () => {
    const document = await editor.open("page.js", sample);
    const [squiggle] = await document.squiggles("no-broken-stack");
    const { url } = await document.showDocumentation(squiggle);
    expect(squiggle.codeDescription.href).toBe(url);
    expect(fs.readFileSync(new URL(url), "utf8")).toMatch(/^# no-broken-stack\n/);
  });
});
