import { describe, expect, it } from "vitest";
import { protectedSamples, withoutComments } from "../support/directives.js";
import { install } from "./support/installs.js";
import { createProject, recommendedConfig } from "./support/projects.js";

describe.concurrent("`eslint --fix` honours a comment against a core rule that the preset turns off", () => {
  it.for(["lowest-eslint-9", "latest-eslint-9", "javascript"])("in the install %s", async (name) => {
    const files = Object.fromEntries(protectedSamples.map(({ code }, index) => [`src/${index}.js`, code]));
    const project = createProject(await install(name), { ...files, "eslint.config.js": recommendedConfig });

    // An ESLint older than 9.35 has no `preserve-caught-error`, and says so of each comment that names it.
    const isOurs = ({ ruleId }) => ruleId !== "preserve-caught-error";
    for (let run = 0; run < 2; run++) expect((await project.eslint("--fix", "src")).filter(isOurs)).toEqual([]);
    protectedSamples.forEach(({ code, reason }, index) => {
      const output = project.read(`src/${index}.js`);
      expect(withoutComments(output), output).toBe(withoutComments(code));
      expect(output).toContain(reason);
    });
  });
});
