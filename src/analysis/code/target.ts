import type * as GetTsconfig from "get-tsconfig";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { cached } from "../cache.js";
import type { File } from "../file.js";
import { typesOf } from "../types/checker.js";

/** Whether fixes in this file write type annotations. */
export const isTypeScript = cached(({ filename, sourceCode }: File): boolean => {
  if (/\.[cm]?tsx?$/.test(filename)) return true;
  return !/\.[cm]?jsx?$/.test(filename) && /<script\b[^>]*\blang=["']?tsx?\b/.test(sourceCode.text);
});

/** Whether the compiler checks this file though it is JavaScript, where a fix cannot add a cast. */
export const isCheckedJavaScript = cached((file: File): boolean => {
  if (isTypeScript(file)) return false;
  const { sourceCode } = file;
  const isOptedIn = sourceCode
    .getCommentsBefore(sourceCode.ast.body[0] ?? sourceCode.ast)
    .some(({ value }) => /^\s*@ts-check\b/.test(value));
  return isOptedIn || hasOption(file, "checkJs");
});

/** Whether a name that a fix leaves unused would fail to compile. */
export function forbidsUnusedNames(file: File): boolean {
  return (isTypeScript(file) || isCheckedJavaScript(file)) && hasOption(file, "noUnusedLocals");
}

function hasOption(file: File, name: "checkJs" | "noUnusedLocals"): boolean {
  return (typesOf(file)?.program.getCompilerOptions() ?? nearestCompilerOptions(file))[name] ?? false;
}

/** Whether the code's target has `new Error(message, { cause })`, which came with ES2022. */
export const supportsCause = cached((file: File): boolean => {
  if (file.ecmaVersion < 2022) return false;
  const types = typesOf(file);
  if (types) return types.program.getSourceFiles().some(({ fileName }) => fileName.endsWith("lib.es2022.error.d.ts"));
  if (!isTypeScript(file) && !isCheckedJavaScript(file)) return true;
  const { lib, target } = nearestCompilerOptions(file);
  const libraries = lib ?? (target ? [target] : undefined);
  return (
    libraries?.some((name) => /^es(?:next|202[2-9]|20[3-9]\d)(?:\.full)?$|^es(?:next|2022)\.error$/i.test(name)) ?? true
  );
});

const load = createRequire(import.meta.url);

/** Without type information, the nearest tsconfig.json is the best guide to what a fix must compile under. */
const nearestCompilerOptions = cached(({ filename }: File): GetTsconfig.TsConfigJson.CompilerOptions => {
  const config = path.isAbsolute(filename) ? nearestConfig(path.dirname(filename)) : undefined;
  if (!config) return {};
  // Loaded here, since most runs never write a fix in a project that has one.
  const { parseTsconfig } = load("get-tsconfig") as typeof GetTsconfig;
  try {
    return parseTsconfig(config).compilerOptions ?? {};
  } catch {
    // The compiler reports a broken tsconfig.json better than a lint rule could.
    return {};
  }
});

function nearestConfig(start: string): string | undefined {
  for (let folder = start, inner = ""; folder !== inner; inner = folder, folder = path.dirname(folder)) {
    const config = path.join(folder, "tsconfig.json");
    if (existsSync(config)) return config;
  }
  return undefined;
}
