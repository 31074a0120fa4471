import type * as GetTsconfig from "get-tsconfig";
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
export function isCheckedJavaScript(file: File): boolean {
  if (isTypeScript(file)) return false;
  const isOptedIn = file.sourceCode
    .getCommentsBefore(file.sourceCode.ast.body[0] ?? file.sourceCode.ast)
    .some(({ value }) => /^\s*@ts-check\b/.test(value));
  return isOptedIn || (typesOf(file)?.program.getCompilerOptions().checkJs ?? false);
}

/** Whether the code's target has `new Error(message, { cause })`, which came with ES2022. */
export const supportsCause = cached((file: File): boolean => {
  if (file.ecmaVersion < 2022) return false;
  const types = typesOf(file);
  if (types) return types.program.getSourceFiles().some(({ fileName }) => fileName.endsWith("lib.es2022.error.d.ts"));
  const { lib, target } = nearestCompilerOptions(file);
  const libraries = lib ?? (target ? [target] : undefined);
  return (
    libraries?.some((name) => /^es(?:next|202[2-9]|20[3-9]\d)(?:\.full)?$|^es(?:next|2022)\.error$/i.test(name)) ?? true
  );
});

const load = createRequire(import.meta.url);

/** Without type information, the nearest tsconfig.json is the best guide to what a fix must compile under. */
const nearestCompilerOptions = cached((file: File): GetTsconfig.TsConfigJson.CompilerOptions => {
  if (!isTypeScript(file) || !path.isAbsolute(file.filename)) return {};
  // Loaded here, since most runs never write a fix in a TypeScript file.
  const { getTsconfig } = load("get-tsconfig") as typeof GetTsconfig;
  try {
    return getTsconfig(path.dirname(file.filename))?.config.compilerOptions ?? {};
  } catch {
    // The compiler reports a broken tsconfig.json better than a lint rule could.
    return {};
  }
});
