import { existsSync, readdirSync, readFileSync } from "node:fs";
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

/** In milliseconds. An editor's ESLint runs for days, and must come to see a change in a file that a config extends. */
const lifetime = 5000;

/** Makes a reader that parses a file again only once it has changed. A missing or broken file gives undefined. */
export function configReader<Value>(parse: (name: string, text: string) => Value): (name: string) => Value | undefined {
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

/** The names in a folder, or none if it cannot be read. */
export function namesInFolder(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // An editor may lint a file whose folder does not exist yet.
    return [];
  }
}
