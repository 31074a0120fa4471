import fs from "node:fs";
import path from "node:path";

const foreignFolders = new Set(["node_modules", "bower_components", "vendor", "dist", "build", "out", "coverage"]);

/**
 * The JavaScript and TypeScript files under `folder`, in a fixed order, each with its `name` relative to it.
 * Dependencies, build output, hidden folders, minified files and links are left out.
 */
export function readSources(folder, prefix = "") {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    const name = prefix + entry.name;
    if (entry.isDirectory()) return isForeign(entry.name) ? [] : readSources(file, `${name}/`);
    return entry.isFile() && isCode(name) ? { name, file, text: fs.readFileSync(file, "utf8") } : [];
  });
}

function isForeign(folderName) {
  return folderName.startsWith(".") || foreignFolders.has(folderName);
}

function isCode(name) {
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(name) && !/\.min\.[cm]?js$/.test(name);
}
