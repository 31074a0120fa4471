import { describe, expect, it } from "vitest";
import { expectReportsInEach, scriptKinds } from "./support/file-kinds.js";
import { importer, takesCause, withCause } from "./support/imports.js";
import { install } from "./support/installs.js";
import { codeUnder, readPage } from "./support/pages.js";
import { createProject, placesOf } from "./support/projects.js";
import { fixedSample, sample } from "./support/sample.js";

async function projectWith(component) {
  const config = codeUnder(readPage("adoption.md"), "Vue");
  return createProject(await install("plugins"), { "eslint.config.js": config, "App.vue": component });
}

const timeoutClass = `class TimeoutException extends Error {
  name = "TimeoutError";
}
const failure = new TimeoutException("Too slow");
`;

describe.concurrent("a Vue single-file component", () => {
  it.each(["<script>", '<script lang="ts">'])(
    "gets reports and fixes in %s, at their places in the file",
    async (tag) => {
      const component = (code) => `<template><p>Hello</p></template>\n${tag}\n${code}</script>\n`;
      const project = await projectWith(component(sample));
      const messages = await project.eslint("App.vue");
      expect(placesOf("require-cause", messages)).toEqual(["7:11"]);
      expect(placesOf("no-broken-stack", messages)).toEqual(["15:11"]);

      await project.eslint("--fix", "App.vue");
      expect(project.read("App.vue")).toBe(component(fixedSample));
    },
  );

  it.each([
    ["<script setup>", "message", "message, options"],
    ['<script setup lang="ts">', "message: string", "message?: string, options?: ErrorOptions"],
  ])("gets fixes in the language of %s", async (tag, before, after) => {
    const code = `class LoadError extends Error { constructor(${before}) { super(message); } }`;
    const project = await projectWith(`${tag}\n${code}\n</script>\n`);
    await project.eslint("--fix", "App.vue");
    expect(project.read("App.vue")).toContain(`constructor(${after})`);
  });

  it.each([
    ["<script>", "errors.js", takesCause],
    ['<script lang="ts">', "errors.ts", takesCause.replace("name", "override readonly name: string")],
  ])("has a class read that %s imports from %s", async (tag, name, text) => {
    const component = `<template><p>Hello</p></template>\n${tag}\n${importer("./errors.js")}</script>\n`;
    const project = await projectWith(component);
    project.write(name, text);
    expect(await project.eslint("--fix", "App.vue")).toEqual([]);
    expect(project.read("App.vue")).toBe(withCause(component));
  });

  it("is linted along with the project's other files", async () => {
    const project = await projectWith(`<script>\n${sample}</script>\n`);
    await expectReportsInEach(project, scriptKinds);
  });

  it("has a class renamed that only the script uses", async () => {
    const component = `<script setup>\n${timeoutClass}</script>\n<template>{{ failure.message }}</template>\n`;
    const project = await projectWith(component);
    await project.eslint("--fix", "App.vue");
    expect(project.read("App.vue")).toBe(component.replaceAll("TimeoutException", "TimeoutError"));
  });

  it.each([
    ["a directive", '<template><p v-if="failure instanceof TimeoutException">Too slow</p></template>'],
    ["an interpolation", "<template>{{ TimeoutException.name }}</template>"],
    ["a shorthand property", '<template><Retry v-bind="{ TimeoutException }" /></template>'],
    ["a same-name binding", "<template><Retry :TimeoutException /></template>"],
    ["a same-name binding in kebab case", "<template><Retry :Timeout-exception /></template>"],
    ["a template in another file", '<template src="./app.html"></template>'],
    ["a template in another language", '<template lang="pug">p(v-if="failure instanceof TimeoutException")</template>'],
    ["a style", '<style>p { content: v-bind("TimeoutException.name"); }</style>'],
  ])("keeps the name of a class that %s uses", async (_place, markup) => {
    const component = `<script setup>\n${timeoutClass}</script>\n${markup}\n`;
    const project = await projectWith(component);
    const messages = await project.eslint("--fix", "App.vue");
    expect(placesOf("require-error-suffix", messages)).toEqual(["2:7"]);
    expect(project.read("App.vue")).toBe(component);
  });

  it.each([
    ["a type parameter uses it", '<script setup lang="ts" generic="T extends Array<TimeoutException>"></script>'],
    ["a component has the new one", "<script setup></script><template><TimeoutError /></template>"],
    ["a component has the new one in kebab case", "<script setup></script><template><timeout-error /></template>"],
  ])("keeps the name of a class when %s", async (_reason, rest) => {
    const component = `<script lang="ts">\n${timeoutClass}</script>\n${rest}\n`;
    const project = await projectWith(component);
    expect(placesOf("require-error-suffix", await project.eslint("--fix", "App.vue"))).toEqual(["2:7"]);
    expect(project.read("App.vue")).toBe(component);
  });

  it("has a class renamed in both of its scripts", async () => {
    const component = `<script>\n${timeoutClass}</script>\n<script setup>\nconst isLate = failure instanceof TimeoutException;\n</script>\n`;
    const project = await projectWith(component);
    await project.eslint("--fix", "App.vue");
    expect(project.read("App.vue")).toBe(component.replaceAll("TimeoutException", "TimeoutError"));
  });
});
