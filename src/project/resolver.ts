import { existsSync, realpathSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import type * as Oxc from "oxc-resolver";
import { filesAbove } from "./disk.js";

const options: Oxc.NapiResolveOptions = {
  extensions: [".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs", ".mts", ".cts"],
  // TypeScript code imports `./errors.ts` as `./errors.js`.
  extensionAlias: {
    ".js": [".ts", ".tsx", ".js", ".jsx"],
    ".jsx": [".tsx", ".jsx"],
    ".mjs": [".mts", ".mjs"],
    ".cjs": [".cts", ".cjs"],
  },
  conditionNames: ["source", "import", "require", "node", "default"],
  mainFields: ["source", "main", "module"],
};

/** The project's own source file that an import names. Undefined for an installed package, and for what is not found. */
export function resolveImport(importer: string, specifier: string): string | undefined {
  if (isBuiltin(specifier) || !path.isAbsolute(importer)) return undefined;
  const resolvers = currentResolvers();
  if (!resolvers) return undefined;
  const { withTsconfig, plain } = resolvers;
  const isRelative = specifier.startsWith(".");
  // A tsconfig that cannot be read fails every request, though most need nothing of it.
  let found = (isRelative ? undefined : ask(withTsconfig, importer, specifier)) ?? ask(plain, importer, specifier);
  if (isRelative && !(found && existsSync(found))) {
    // The file may have been made or moved since the resolver last looked.
    plain.clearCache();
    found = ask(plain, importer, specifier);
  }
  if (!isRelative && (!found || (isProjectSource(found) && isBuilt(found))))
    found = sourceOfBuild(plain, importer, specifier) ?? found;
  return found && isProjectSource(found) ? found : undefined;
}

/** Whether a path is that of code which the project's authors can change. */
export function isProjectSource(filename: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(filename) && !/\.d\.[cm]?ts$|[\\/]node_modules[\\/]/.test(filename);
}

function ask(resolver: Oxc.ResolverFactory, importer: string, specifier: string): string | undefined {
  return resolver.resolveFileSync(importer, specifier).path;
}

const buildFolders = ["dist", "build", "lib", "out"];
const nestedBuildFolders = buildFolders.flatMap((folder) => ["esm", "cjs", "src"].map((inner) => `${folder}/${inner}`));
/** A bundler makes all of these from `index.ts`. */
const builtNames = ["*.js", "*.mjs", "*.cjs"];

function isBuilt(filename: string): boolean {
  return filename.split(path.sep).some((folder) => buildFolders.includes(folder));
}

/** A workspace's package, or a `#name` import, may point at `dist/errors.js`, whose source is `src/errors.ts`. */
function sourceOfBuild(resolver: Oxc.ResolverFactory, importer: string, specifier: string): string | undefined {
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const [installed] = specifier.startsWith("#") ? [] : filesAbove(importer, `node_modules/${name}/package.json`);
  // A package may also import itself by its name.
  const link = installed ?? filesAbove(importer, "package.json")[0];
  const root = link && path.dirname(link);
  const source = root && path.join(root, "src");
  if (!source || !existsSync(source) || !isProjectSource(path.join(realpathSync(source), "index.js"))) return undefined;
  const askWith = (folders: string[]) => {
    const builds = folders.flatMap((folder) => builtNames.map((built) => path.join(root, folder, built)));
    const alias = Object.fromEntries(builds.map((built) => [built, [path.join(source, "*")]]));
    return ask(resolver.cloneWithOptions({ ...options, alias, extensionAlias: {} }), importer, specifier);
  };
  // The resolver takes aliases in no fixed order, so `dist` and `dist/esm` cannot be given together.
  return askWith(buildFolders) ?? askWith(nestedBuildFolders);
}

/** In milliseconds. An editor's ESLint runs for days, and must come to see a moved file or a new alias. */
const cacheLifetime = 2000;

let loaded: { withTsconfig: Oxc.ResolverFactory; plain: Oxc.ResolverFactory } | "failed" | undefined;
let cacheExpires = 0;

function currentResolvers() {
  loaded ??= loadResolvers();
  if (loaded === "failed") return undefined;
  if (Date.now() > cacheExpires) {
    loaded.withTsconfig.clearCache();
    loaded.plain.clearCache();
    cacheExpires = Date.now() + cacheLifetime;
  }
  return loaded;
}

function loadResolvers(): NonNullable<typeof loaded> {
  try {
    const { ResolverFactory } = createRequire(import.meta.url)("oxc-resolver") as typeof Oxc;
    return { withTsconfig: new ResolverFactory({ ...options, tsconfig: "auto" }), plain: new ResolverFactory(options) };
  } catch {
    // It is a native module, and not every platform has a build. Imports are then unseen.
    return "failed";
  }
}
