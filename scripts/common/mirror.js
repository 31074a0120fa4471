import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/**
 * Writes `sources` to a scratch folder under their own absolute paths, and gives `use` the way to find one there.
 * The configs and dependencies beside and above them are linked, so that imports and targets are as they were.
 */
export async function withMirror(sources, use) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "exceptions-")));
  const mirrored = (file) => path.join(scratch, path.relative(path.parse(file).root, file));
  const folders = new Set(sources.map(({ file }) => path.dirname(file)));
  for (const folder of folders) folders.add(path.dirname(folder));
  try {
    for (const folder of folders) {
      fs.mkdirSync(mirrored(folder), { recursive: true });
      for (const file of configsIn(folder)) fs.copyFileSync(file, mirrored(file));
      const modules = path.join(folder, "node_modules");
      if (fs.existsSync(modules) && !folders.has(modules)) fs.symlinkSync(modules, mirrored(modules), "junction");
    }
    for (const { file, text } of sources) fs.writeFileSync(mirrored(file), text);
    return await use(mirrored);
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

function configsIn(folder) {
  const names = fs.readdirSync(folder).filter((name) => /^(?:package|[jt]sconfig.*)\.json$/.test(name));
  return names.map((name) => path.join(folder, name));
}
