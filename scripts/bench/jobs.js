// Each measurement runs in a process of its own, which starts as cold as a user's does. See `runJob`.
import path from "node:path";
import { createLinter } from "../common/linter.js";
import { withProgress } from "../common/output.js";
import { readPackage } from "../common/packages.js";
import { loadPeerStack } from "../common/peers.js";
import { shapes } from "./shapes.js";
import { cpuTime, createTimedLinter } from "./stopwatch.js";

const loaders = {
  "no rules": () => ({}),
  recommended: async () => (await import("../../dist/index.js")).configs.recommended,
  all: async () => (await import("../../dist/index.js")).configs.all,
  "peer stack": loadPeerStack,
};

/** Without these, a small shape runs interpreted, and the large one pays for all the compiling. */
const warmUpLints = 30;

function readCorpus(packages) {
  const corpus = packages.map(readPackage);
  return { cwd: path.dirname(corpus[0].root), sources: corpus.flatMap(({ sources }) => sources) };
}

const jobs = {
  /** The times of each file under each setup. Setups take turns on every file, so a slow spell hits them alike. */
  async time({ label, packages, setups, round }) {
    const { cwd, sources } = readCorpus(packages);
    const linters = [];
    for (const setup of setups) linters.push(createTimedLinter(cwd, await loaders[setup]()));
    const times = setups.map(() => []);
    let first = round;
    for (const source of withProgress(label, sources)) {
      for (const turn of setups.keys()) {
        const index = (first + turn) % setups.length;
        times[index].push(await linters[index](source));
      }
      first++;
    }
    return times;
  },

  /** The peak of resident memory, in megabytes. Only this setup's plugins are loaded. */
  async memory({ label, packages, setup }) {
    const { cwd, sources } = readCorpus(packages);
    const lint = createLinter({ cwd, config: await loaders[setup]() });
    // ESLint's command line keeps every result until it prints them.
    const results = [];
    for (const source of withProgress(label, sources)) results.push(await lint(source));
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
          best[row][column] = Math.min(best[row][column], (await lint(source)).rules);
        }
      }
    }
    return best.map(([without, withRules]) => withRules - without);
  },
};

const [name, input] = process.argv.slice(2);
console.log(JSON.stringify(await jobs[name](JSON.parse(input))));
