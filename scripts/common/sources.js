import fs from "node:fs";
import path from "node:path";

const foreignFolders = new Set(["node_modules", "bower_components", "vendor", "dist", "build", "out", "coverage"]);

/**
 * The JavaScript and TypeScript files under `folder`, in a fixed order, each with its `name` relative to it.
 * Minified files and links are left out, and so are the folders that `skips` names: by default, dependencies,
 * build output and hidden ones.
 */
export function readSources(folder, { skips = isForeign, prefix = "" } = {}) {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    const name = prefix + entry.name;
    if (entry.isDirectory()) return skips(entry.name) ? [] : readSources(file, { skips, prefix: `${name}/` });
    return entry.isFile() && isCode(name) ? { name, file, text: fs.readFileSync(file, "utf8") } : [];
  });
}

function isForeign(folderName) {
  return folderName.startsWith(".") || foreignFolders.has(folderName);
}

function isCode(name) {
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(name) && !/\.min\.[cm]?js$/.test(name);
}
