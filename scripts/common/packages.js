import path from "node:path";
import { cachedFolder, runTool } from "./cache.js";
import { listOf, oneOf } from "./command.js";
import { readSources } from "./sources.js";

/** The corpus: npm packages that ship their source, each with the folders that hold it. */
const libraries = [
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

const applications = [
  ["apostrophe", "4.31.0", "modules", "lib"],
  ["@budibase/server", "3.38.1", "src"],
  ["@flowfuse/flowfuse", "2.4.0", "forge"],
  ["lighthouse", "12.8.2", "core", "cli"],
  ["matrix-react-sdk", "3.114.0", "src"],
  ["@node-red/nodes", "5.0.7", "core"],
  ["@node-red/runtime", "5.0.7", "lib"],
  ["pm2", "7.0.4", "lib"],
  ["@saltcorn/server", "1.6.2", "routes", "auth"],
  ["sillytavern", "1.19.0", "src", "public/scripts"],
];

/** What an application ships besides its own code: tests, other people's code, bundles, and `ee`, under another licence. */
const foreignFolder = /^(?:__)?(?:tests?|fixtures|mocks|vendor|node_modules|ee)(?:__)?$/;
const foreignFile = /\.(?:test|spec|bundle|web)\.[jt]sx?$/;

const packages = new Map([...libraries, ...applications].map((entry) => [flatName(entry[0]), entry]));
const groups = Object.entries({ libraries, applications });

function flatName(npmName) {
  return npmName.replace(/^@/, "").replace("/", "-");
}

/** The names of the packages that the values of `--package` ask for, singly or by group: all, if there are none. */
export function choosePackages(values) {
  const names = [...packages.keys()];
  const chosen = listOf(values).flatMap((value) => {
    const [, members] = groups.find(([group]) => group === value) ?? [];
    return members?.map(([name]) => flatName(name)) ?? oneOf("package", flatName(value), names);
  });
  return names.filter((name) => chosen.length === 0 || chosen.includes(name));
}

/** A package of the corpus, fetched if need be. Its sources are named from its `root`, and all hold code that runs. */
export function readPackage(name) {
  const entry = packages.get(name);
  const [npmName, version, ...folders] = entry;
  const root = cachedFolder(`corpus/${name}@${version}`, (scratch) => {
    console.error(`Fetching ${npmName}@${version}`);
    const tarball = runTool(scratch, "npm", "pack", `${npmName}@${version}`, "--loglevel=error");
    runTool(scratch, "tar", "-xzf", tarball);
    return path.join(scratch, "package");
  });
  const isApplication = applications.includes(entry);
  const skips = (folder) => isApplication && foreignFolder.test(folder);
  const files = folders.flatMap((folder) => readSources(path.join(root, folder), { skips, prefix: `${folder}/` }));
  const runs = ({ file }) => !file.endsWith(".d.ts") && !(isApplication && foreignFile.test(file));
  return { name, root, sources: files.filter(runs) };
}
