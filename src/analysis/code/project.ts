import type * as GetTsconfig from "get-tsconfig";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";

export type CompilerOptions = GetTsconfig.TsConfigJson.CompilerOptions;

interface Project {
  readonly options: CompilerOptions;
  readonly references: readonly string[];
  includes(filename: string): boolean;
}

/**
 * The options of each project that compiles the file, found through `references`.
 * A file that none lists may still be imported by one, so it gets the nearest.
 */
export const compilerOptionsOf = cached(({ filename }: File): readonly CompilerOptions[] => {
  const names = /\.[cm]?tsx?$/.test(filename) ? ["tsconfig.json"] : ["tsconfig.json", "jsconfig.json"];
  const configs = filesAbove(filename, names);
  for (const config of configs) {
    const reached = new Set([config]);
    const owners: CompilerOptions[] = [];
    for (const next of reached) {
      const project = readProject(next);
      if (project?.includes(filename)) owners.push(project.options);
      for (const reference of project?.references ?? []) reached.add(reference);
    }
    if (owners.length > 0) return owners;
  }
  return configs.slice(0, 1).map((config) => readProject(config)?.options ?? {});
});

/** The oldest Node that `engines` allows, as major and minor. A workspace's package may leave that to the root. */
export const oldestNodeOf = cached(({ filename }: File): readonly [number, number] | undefined => {
  const range = filesAbove(filename, ["package.json"])
    .map((name) => readManifest(name)?.nodeRange)
    .find(Boolean);
  const versions = (range?.split("||") ?? []).flatMap((alternative): [number, number][] => {
    const [, major, minor] = /(?<!<=?\s*v?|[\d.])(\d+)(?:\.(\d+))?/.exec(alternative) ?? [];
    return major ? [[Number(major), Number(minor ?? 0)]] : [];
  });
  return versions.sort((a, b) => a[0] - b[0] || a[1] - b[1])[0];
});

/** The version ranges of what the file's own package depends on, by name. */
export const dependenciesOf = cached(({ filename }: File): Readonly<Record<string, unknown>> => {
  const [nearest] = filesAbove(filename, ["package.json"]);
  return (nearest && readManifest(nearest)?.dependencies) || {};
});

function filesAbove(filename: string, names: readonly string[]): string[] {
  const found: string[] = [];
  if (!path.isAbsolute(filename)) return found;
  for (let folder = path.dirname(filename), inner = ""; folder !== inner; inner = folder, folder = path.dirname(folder))
    found.push(...names.map((name) => path.join(folder, name)).filter((name) => existsSync(name)));
  return found;
}

/** In milliseconds. An editor's ESLint runs for days, and must come to see a change in a file that a config extends. */
const lifetime = 5000;

/** Makes a reader that parses a file again only once it has changed. A missing or broken file gives undefined. */
function configReader<Value>(parse: (name: string, text: string) => Value): (name: string) => Value | undefined {
  const known = new Map<string, { text: string; value: Value; expires: number }>();
  return (name) => {
    try {
      const text = readFileSync(name, "utf8");
      const entry = known.get(name);
      if (entry?.text === text && entry.expires > Date.now()) return entry.value;
      const value = parse(name, text);
      known.set(name, { text, value, expires: Date.now() + lifetime });
      return value;
    } catch {
      // The compiler and npm report a broken config better than a lint rule could.
      return undefined;
    }
  };
}

const readManifest = configReader((_, text) => {
  const { engines, dependencies } = JSON.parse(text.trimStart()) as {
    engines?: { node?: unknown };
    dependencies?: Record<string, unknown>;
  };
  return { nodeRange: typeof engines?.node === "string" ? engines.node : undefined, dependencies };
});

const load = createRequire(import.meta.url);

/** The matcher knows only the compiler's own extensions. */
const asScript = (name: string) => name.replace(/\.(?:vue|svelte|astro)$/, ".ts");

const readProject = configReader((name): Project => {
  // Loaded here, since many runs never write a fix in a project that has a config.
  const { parseTsconfig, createFilesMatcher } = load("get-tsconfig") as typeof GetTsconfig;
  const config = parseTsconfig(name);
  const options = { allowJs: path.basename(name) === "jsconfig.json", ...config.compilerOptions };
  const { files, include } = config;
  const matches = createFilesMatcher({
    path: name,
    config: { ...config, compilerOptions: options, files: files?.map(asScript), include: include?.map(asScript) },
  });
  const references = (config.references ?? []).map((reference) => {
    const target = path.resolve(path.dirname(name), reference.path);
    return target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
  });
  return { options, references, includes: (filename) => matches(asScript(filename)) !== undefined };
});
