import { describe, expect, it } from "vitest";
import { run } from "./support/commands.js";
import { expectReportsInEach, scriptKinds } from "./support/file-kinds.js";
import { install, nodeBinary } from "./support/installs.js";
import { codeUnder, readPage } from "./support/pages.js";
import { createProject, placesOf } from "./support/projects.js";
import { fixedSample, sample } from "./support/sample.js";

/** Programs that fail unless the framework's own compiler takes `text`. */
const compilers = {
  Svelte: `import { compile } from "svelte/compiler";
compile(text, {});`,
  Astro: `import { transform } from "@astrojs/compiler-rs";
const { diagnostics } = await transform(text);
if (diagnostics.length > 0) throw new Error(JSON.stringify(diagnostics));`,
};

const svelte = (tag) => (code, markup) => `${tag}\n${code}</script>\n\n${markup}\n`;
const astro = (code, markup) => `---\n${code}---\n\n${markup}\n`;

const timeoutClass = `class TimeoutException extends Error {
  name = "TimeoutError";
}
const failure = new TimeoutException("Too slow");
`;

describe.concurrent.each([
  ["Svelte", "JavaScript", svelte("<script>")],
  ["Svelte", "TypeScript", svelte('<script lang="ts">')],
  ["Astro", "TypeScript", astro],
])("a component of %s in %s", (framework, language, component) => {
  const name = `App.${framework.toLowerCase()}`;

  /** Lints and fixes the component with the page's config, and checks that the result still compiles. */
  async function lintAndFix(text) {
    // Astro's parser needs Node 22.
    const [folder, node] = await Promise.all([install("plugins"), nodeBinary(22)]);
    const files = { "eslint.config.js": codeUnder(readPage("adoption.md"), framework), [name]: text };
    const project = createProject(folder, files, { node });
    const left = await project.eslint("--fix", ".");
    const output = project.read(name);
    const program = `const text = ${JSON.stringify(output)};\n${compilers[framework]}`;
    await run(project.folder, node, "--input-type=module", "--eval", program);
    return { left, output };
  }

  it("gets reports and fixes at their places, in its script and its markup", async () => {
    const markup = (handler) => `<p>{load(() => { try { return read(); } ${handler} })}</p>`;
    const before = markup('catch { throw new Error("No text"); }');
    const after = markup('catch (error) { throw new Error("No text", { cause: error }); }');
    const { left, output } = await lintAndFix(component(sample, before));
    expect(placesOf("no-broken-stack", left)).toEqual(["14:11"]);
    expect(output).toBe(component(fixedSample, after));
  });

  it("has its classes mended in its own language", async () => {
    const [before, after] =
      language === "TypeScript"
        ? ["message: string", "message?: string, options?: ErrorOptions"]
        : ["message", "message, options"];
    const code = `${timeoutClass}class LoadError extends Error { constructor(${before}) { super(message); } }\n`;
    const { left, output } = await lintAndFix(component(code, "<p>{failure.message}</p>"));
    expect(left).toMatchObject([{ ruleId: "exceptions/require-error-name", suggestions: [{ messageId: "setName" }] }]);
    expect(output).toContain(`constructor(${after})`);
    expect(output).toContain('new TimeoutError("Too slow")');
  });

  it("keeps the name of a class that its markup hands on", async () => {
    const text = component(timeoutClass, "<Retry {TimeoutException} />");
    const { left, output } = await lintAndFix(text);
    expect(placesOf("require-error-suffix", left)).toEqual(["2:7"]);
    expect(output).toBe(text);
  });
});

it.concurrent.each(["Svelte", "Astro"])("the config for %s also lints the project's other files", async (framework) => {
  const [folder, node] = await Promise.all([install("plugins"), nodeBinary(22)]);
  const config = codeUnder(readPage("adoption.md"), framework);
  await expectReportsInEach(createProject(folder, { "eslint.config.js": config }, { node }), scriptKinds);
});
