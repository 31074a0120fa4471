import path from "node:path";
import { cachedFolder, runTool } from "./cache.js";
import { listOf, oneOf } from "./command.js";
import { readSources } from "./sources.js";

/** The corpus: npm packages that ship their source, and the folder that holds it. */
const pinned = [
  ["@apollo/server", "5.5.4", "src"],
  ["eslint", "10.17.0", "lib"],
  ["ethers", "6.17.0", "src.ts"],
  ["fastify", "5.12.10", "lib"],
  ["mongodb", "7.10.1", "src"],
  ["mongoose", "9.13.6", "lib"],
  ["openai", "6.49.0", "src"],
  ["puppeteer-core", "24.43.1", "src"],
  ["rxjs", "7.8.2", "src"],
  ["@trpc/server", "11.25.2", "src"],
  ["undici", "7.30.5", "lib"],
  ["webpack", "5.114.1", "lib"],
];

const packages = new Map(pinned.map((entry) => [flatName(entry[0]), entry]));

function flatName(npmName) {
  return npmName.replace(/^@/, "").replace("/", "-");
}

/** The names of the packages that the values of `--package` ask for: all of them, if there are none. */
export function choosePackages(values) {
  const names = [...packages.keys()];
  const chosen = listOf(values).map((value) => oneOf("package", flatName(value), names));
  return names.filter((name) => chosen.length === 0 || chosen.includes(name));
}

/** A package of the corpus, fetched if need be. Its sources are named from its `root`, and all hold code that runs. */
export function readPackage(name) {
  const [npmName, version, folder] = packages.get(name);
  const root = cachedFolder(`corpus/${name}@${version}`, (scratch) => {
    console.error(`Fetching ${npmName}@${version}`);
    const tarball = runTool(scratch, "npm", "pack", `${npmName}@${version}`, "--loglevel=error");
    runTool(scratch, "tar", "-xzf", tarball);
    return path.join(scratch, "package");
  });
  const files = readSources(path.join(root, folder), { skips: () => false, prefix: `${folder}/` });
  return { name, root, sources: files.filter(({ file }) => !file.endsWith(".d.ts")) };
}
