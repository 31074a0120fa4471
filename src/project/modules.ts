import { readFileSync, statSync } from "node:fs";
import type { SourceCode } from "../core/ast.js";
import { cached, entryOf } from "../core/cache.js";
import { currentLint, type File } from "../core/file.js";
import { indexOf, type NodeIndex } from "../core/node-index.js";
import { stampOf } from "./disk.js";
import { parse, parserOfLint } from "./parser.js";
import { resolveImport } from "./resolver.js";

/** A file of the project that the linted one imports. It is parsed only once something in it is wanted. */
export interface Module {
  readonly filename: string;
  readonly text: string;
}

interface Entry extends Module {
  readonly stamp: string;
  parsed?: { readonly parser: unknown; readonly tree: (NodeIndex & { sourceCode: SourceCode }) | undefined };
}

/** In bytes. A larger file is generated, and would take longer to parse than the linted one. */
const largestFile = 300_000;
/** In characters of parsed text. A tree takes about a hundred times the memory of its text. */
const cacheSize = 600_000;

/** The files that were read, from the least to the most recently used. */
const entries = new Map<string, Entry>();
let usedSize = 0;

/** The module that `specifier` names in `importer`, if it is the project's own and can be read. */
export function importedModule(importer: File, specifier: string): Module | undefined {
  if (!importer.settings.readImports) return undefined;
  return entryOf(importsOf(importer), specifier, () => {
    const filename = resolveImport(importer.filename, specifier);
    return filename === undefined ? undefined : moduleAt(filename);
  });
}

const importsOf = cached<File, Map<string, Module | undefined>>(() => new Map());
const modulesOfLint = cached<object, Map<string, Module | undefined>>(() => new Map());

/** The module in a file. Each lint looks once to see whether the file has been saved again. */
export function moduleAt(filename: string): Module | undefined {
  const { file } = currentLint();
  if (filename === file.filename)
    return entryOf(modulesOfLint(file), filename, () => ({ filename, text: file.sourceCode.text }));
  return entryOf(modulesOfLint(file), filename, () => {
    const stamp = stampOf(filename);
    const known = entries.get(filename);
    const entry = known?.stamp === stamp ? known : read(filename, stamp);
    if (known) forget(known);
    if (entry) keep(entry);
    return entry;
  });
}

function read(filename: string, stamp: string | undefined): Entry | undefined {
  try {
    if (stamp === undefined || statSync(filename).size > largestFile) return undefined;
    return { filename, stamp, text: readFileSync(filename, "utf8") };
  } catch {
    // It may not be read, or has just been deleted.
    return undefined;
  }
}

/** Text alone weighs little, but must count for the cache to stay bounded. */
function sizeOf({ text, parsed }: Entry): number {
  return 100 + (parsed ? text.length : text.length >> 6);
}

function forget(entry: Entry): void {
  if (entries.get(entry.filename) !== entry) return;
  entries.delete(entry.filename);
  usedSize -= sizeOf(entry);
}

function keep(entry: Entry): void {
  entries.set(entry.filename, entry);
  usedSize += sizeOf(entry);
  for (const oldest of entries.values()) {
    if (usedSize <= cacheSize) break;
    forget(oldest);
  }
}

/** The module as a `File`, which every analysis takes. Undefined if it does not parse. */
export const fileOfModule = cached((module: Module): File | undefined => {
  const { file: linted, files } = currentLint();
  if (module.filename === linted.filename) return linted;
  const entry = module as Entry;
  const parser = parserOfLint();
  if (!entry.parsed || entry.parsed.parser !== parser) {
    forget(entry);
    const sourceCode = parse(entry.filename, entry.text);
    entry.parsed = { parser, tree: sourceCode && Object.assign(indexOf(sourceCode), { sourceCode }) };
    keep(entry);
  }
  const { tree } = entry.parsed;
  const { cwd, ecmaVersion, settings } = linted;
  const file = tree && { ...tree, filename: entry.filename, cwd, ecmaVersion, settings };
  if (file) files.set(file.sourceCode.ast, file);
  return file;
});
