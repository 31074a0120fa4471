import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";

/** The folder of a file and each one above it, nearest first. None for a file that is not on disk, such as `<input>`. */
export function foldersAbove(filename: string): string[] {
  const folders: string[] = [];
  if (!path.isAbsolute(filename)) return folders;
  for (let folder = path.dirname(filename); folder !== folders.at(-1); folder = path.dirname(folder))
    folders.push(folder);
  return folders;
}

export function filesAbove(filename: string, name: string): string[] {
  return foldersAbove(filename)
    .map((folder) => path.join(folder, name))
    .filter((found) => existsSync(found));
}

/** Changes whenever the file is saved. Undefined for what is missing, is no file, or cannot be reached. */
export function stampOf(name: string): string | undefined {
  try {
    const stats = statSync(name, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined;
  } catch {
    // A loop of symbolic links, or a folder that may not be read.
    return undefined;
  }
}

/**
 * Makes a reader that parses a file again only once it has changed, since an editor's ESLint runs for days.
 * `parse` adds any other file that it opens to `read`. A missing or broken file gives undefined.
 */
export function fileReader<Value>(
  parse: (name: string, text: string, read: string[]) => Value,
): (name: string) => Value | undefined {
  const known = new Map<string, { value: Value; read: string[]; stamps: string }>();
  return (name) => {
    const entry = known.get(name);
    if (entry && entry.stamps === entry.read.map(stampOf).join()) return entry.value;
    try {
      const read = [name];
      const value = parse(name, readFileSync(name, "utf8"), read);
      known.set(name, { value, read, stamps: read.map(stampOf).join() });
      return value;
    } catch {
      // The compiler and npm report a broken config better than a lint rule could.
      return undefined;
    }
  };
}

/** The names in a folder, or none if it cannot be read. */
export function namesInFolder(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // An editor may lint a file whose folder does not exist yet.
    return [];
  }
}
