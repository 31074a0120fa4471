// Each measurement runs in a process of its own, which starts as cold as a user's does. See `runJob`.
import path from "node:path";
import { createLinter } from "../common/linter.js";
import { loadPeerStack } from "../common/peers.js";
import { readProject } from "./projects.js";
import { shapes } from "./shapes.js";
import { cpuTime, createTimedLinter } from "./stopwatch.js";

const loaders = {
  "no rules": () => ({}),
  recommended: async () => (await import("../../dist/index.js")).configs.recommended,
  all: async () => (await import("../../dist/index.js")).configs.all,
  "untyped peers": loadPeerStack,
  "typed rules": async () => (await import("./typed-rules.js")).config,
};

/** Without these, a small shape runs interpreted, and the large one pays for all the compiling. */
const warmUpLints = 30;

const jobs = {
  /** The time to lint a whole project once. Loading the plugins and reading the linted files come before. */
  async time({ project, setup }) {
    const { root, sources } = readProject(project);
    const config = [await loaders[setup]()];
    const typed = setup === "typed rules" && (await import("./typed-rules.js"));
    const start = cpuTime();
    if (typed) config.push(typed.parserConfig(root, sources));
    const lint = createTimedLinter(root, config);
    let rules = 0;
    let files = 0;
    for (const source of sources) {
      const outcome = await lint(source);
      rules += outcome.rules;
      if (!outcome.parseError) files++;
    }
    return { whole: cpuTime() - start, rules, files };
  },

  /** The peak of resident memory, in megabytes. Only this setup's plugins are loaded. */
  async memory({ project, setup }) {
    const { root, sources } = readProject(project);
    const lint = createLinter({ cwd: root, config: await loaders[setup]() });
    // ESLint's command line keeps every result until it prints them.
    const results = [];
    for (const source of sources) results.push(await lint(source));
    return process.resourceUsage().maxRSS / 1024;
  },

  /** The time to import a plugin. ESLint and the TypeScript parser are loaded already, and count for none. */
  async import({ url }) {
    const start = cpuTime();
    await import(url);
    return cpuTime() - start;
  },

  /** The time that `all` adds to a shape at each size: the best of a few tries, once V8 has compiled the rules. */
  async growth({ shape, sizes, tries }) {
    const cwd = process.cwd();
    const linters = [createTimedLinter(cwd, {}), createTimedLinter(cwd, await loaders.all())];
    const sources = sizes.map((size) => ({ file: path.join(cwd, "shape.mjs"), text: shapes[shape](size) }));
    const best = sources.map(() => linters.map(() => Infinity));
    for (let lints = 0; lints < warmUpLints; lints++) await linters[1](sources[0]);
    for (let attempt = 0; attempt < tries; attempt++) {
      for (const [row, source] of sources.entries()) {
        for (const [column, lint] of linters.entries()) {
          const { rules, parseError } = await lint(source);
          if (parseError) throw new SyntaxError(`The shape "${shape}" does not parse: ${parseError.message}`);
          best[row][column] = Math.min(best[row][column], rules);
        }
      }
    }
    return best.map(([without, withRules]) => withRules - without);
  },
};

const [name, input] = process.argv.slice(2);
console.log(JSON.stringify(await jobs[name](JSON.parse(input))));
