import { cached } from "../core/cache.js";
import type { File } from "../core/file.js";
import { fileReader, filesAbove } from "./disk.js";
import { hasExports } from "./exports.js";

interface Manifest {
  readonly type?: unknown;
  readonly engines?: { readonly node?: unknown };
  readonly dependencies?: Readonly<Record<string, unknown>>;
}

const readManifest = fileReader((_, text) => JSON.parse(text.trimStart()) as Manifest | null);

/** The `package.json` of the file's own package, and then those of the workspaces around it. */
const manifestsOf = cached(({ filename }: File) => filesAbove(filename, "package.json").map(readManifest));

/** The oldest Node that `engines` allows, as major and minor. A workspace's package may leave that to the root. */
export function oldestNodeOf(file: File): readonly [number, number] | undefined {
  const range = manifestsOf(file)
    .map((manifest) => manifest?.engines?.node)
    .find((value) => typeof value === "string");
  const versions = (range?.split("||") ?? []).flatMap((alternative): [number, number][] => {
    // The first version that is no upper bound: the 12.22 of `<20 >=12.22`.
    const [, major, minor] = /(?<!<=?\s*v?|[\d.])(\d+)(?:\.(\d+))?/.exec(alternative) ?? [];
    return major ? [[Number(major), Number(minor ?? 0)]] : [];
  });
  return versions.sort((a, b) => a[0] - b[0] || a[1] - b[1])[0];
}

/** The version ranges of what the file's own package depends on, by name. */
export function dependenciesOf(file: File): Readonly<Record<string, unknown>> {
  return manifestsOf(file)[0]?.dependencies ?? {};
}

/** Whether the file's top-level names are its own. Those of a script are shared with the page's other scripts. */
export const isModule = cached((file: File): boolean => {
  const { filename, loads, sourceCode } = file;
  // A script may call `import()` too.
  const hasImports = loads.some(({ node }) => node.type !== "ImportExpression");
  if (hasExports(file) || hasImports || /\.[cm][jt]s$/.test(filename)) return true;
  return sourceCode.ast.sourceType !== "script" && manifestsOf(file)[0]?.type === "module";
});
