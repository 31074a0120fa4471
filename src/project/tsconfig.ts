import type * as GetTsconfig from "get-tsconfig";
import { createRequire } from "node:module";
import path from "node:path";
import { cached } from "../core/cache.js";
import type { File } from "../core/file.js";
import { fileReader, foldersAbove, namesInFolder } from "./disk.js";

export type CompilerOptions = GetTsconfig.TsConfigJson.CompilerOptions;

interface Config {
  readonly name: string;
  readonly text: string;
  readonly options: CompilerOptions;
  readonly references: readonly string[];
  /** Whether it has `files` or `include`. Without them it includes its whole folder, whether or not that is meant. */
  readonly listsFiles: boolean;
  includes(filename: string): boolean;
}

/**
 * The options of each config that compiles the file: a library may build it twice, as in `tsconfig.cjs.json`.
 * A config that cannot be read whole gives no options, so that nothing is known of its target.
 */
export const compilerOptionsOf = cached(({ filename }: File): readonly CompilerOptions[] => {
  const found: CompilerOptions[] = [];
  let nearest: CompilerOptions | undefined;
  for (const folder of foldersAbove(filename)) {
    // Above the file's own configs, one that lists no files is only there to be extended, and references lead back down.
    const isAbove = found.length > 0;
    const configs = configsIn(folder, filename, !isAbove);
    const builds = configs.filter((config) => (isAbove ? config?.listsFiles : !isBase(config, configs)));
    found.push(...builds.flatMap((config) => (!config ? {} : config.includes(filename) ? config.options : [])));
    nearest ??= configs[0]?.options;
  }
  // A file that no config lists may still be imported by one that is listed.
  return found.length === 0 && nearest ? [nearest] : found;
});

/** The configs of a folder, `tsconfig.json` first, and those that they reference. Undefined stands for a broken one. */
function configsIn(folder: string, filename: string, withReferences: boolean): (Config | undefined)[] {
  const pattern = /\.[cm]?tsx?$/.test(filename) ? /^tsconfig.*\.json$/ : /^[jt]sconfig.*\.json$/;
  const own = namesInFolder(folder).filter((name) => pattern.test(name));
  const names = new Set(own.sort((a, b) => a.length - b.length).map((name) => path.join(folder, name)));
  const configs = [];
  for (const name of names) {
    const config = readConfig(name);
    configs.push(config);
    if (config && withReferences) for (const reference of config.references) names.add(reference);
  }
  return configs;
}

/** As `tsconfig.base.json` is, where `tsconfig.json` extends it. */
function isBase(config: Config | undefined, others: readonly (Config | undefined)[]): boolean {
  if (!config || config.listsFiles || /^[jt]sconfig\.json$/.test(config.name)) return false;
  return others.some((other) => other?.text.includes(`/${path.basename(config.name, ".json")}`));
}

const load = createRequire(import.meta.url);

/** The matcher knows only the compiler's own extensions. */
const asScript = (name: string) => name.replace(/\.(?:vue|svelte|astro)$/, ".ts");

const readConfig = fileReader((location, text, read): Config => {
  // Loaded here, since many runs never write a fix in a project that has a config.
  const { parseTsconfig, createFilesMatcher } = load("get-tsconfig") as typeof GetTsconfig;
  const visited = new Map<string, string>();
  const config = parseTsconfig(location, visited);
  // The library notes each file that it opens, and so each config that this one extends, as `readFileSync:PATH:utf8`.
  for (const key of visited.keys()) read.push(...(/^readFileSync:(.+):utf8$/.exec(key)?.slice(1) ?? []));
  const name = path.basename(location);
  const options = { allowJs: name.startsWith("jsconfig"), ...config.compilerOptions };
  const { files, include } = config;
  const matches = createFilesMatcher({
    path: location,
    config: { ...config, compilerOptions: options, files: files?.map(asScript), include: include?.map(asScript) },
  });
  const references = (config.references ?? []).map((reference) => {
    const target = path.resolve(path.dirname(location), reference.path);
    return target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
  });
  const includes = (filename: string) => matches(asScript(filename)) !== undefined;
  return { name, text, options, references, listsFiles: Boolean(files ?? include), includes };
});
