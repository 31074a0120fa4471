import { cached, cachedAcrossFiles } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { compilerOptionsOf, oldestNodeOf, type CompilerOptions } from "./project.js";

/** Whether fixes in this file write type annotations. */
export const isTypeScript = cached(({ filename, sourceCode }: File): boolean => {
  if (/\.(?:[cm]?tsx?|astro)$/.test(filename)) return true;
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

export function isTypeChecked(file: File): boolean {
  return isTypeScript(file) || isCheckedJavaScript(file);
}

/** Whether a name that a fix leaves unused would fail to compile. */
export function forbidsUnusedNames(file: File): boolean {
  return isTypeChecked(file) && hasOption(file, "noUnusedLocals");
}

/** Whether a field with no value is set to `undefined`. TypeScript can be told to take it for a type alone. */
export const definesBareFields = cached((file: File): boolean => {
  const configs = optionsInForce(file);
  return (
    !isTypeScript(file) || configs.length === 0 || configs.some((options) => options.useDefineForClassFields !== false)
  );
});

function programOf({ sourceCode }: File) {
  return sourceCode.parserServices?.program ?? undefined;
}

/** The compiler's own options where there are types, or else those of the project's configs. */
function optionsInForce(file: File) {
  const typed = programOf(file)?.getCompilerOptions();
  return typed ? [typed] : compilerOptionsOf(file);
}

function hasOption(file: File, name: "checkJs" | "noUnusedLocals"): boolean {
  return optionsInForce(file).some((options) => options[name]);
}

/**
 * Whether `new Error(message, { cause })`, which came with ES2022, will do here. Undefined if a config does not say.
 * An old Node ignores the argument, so `engines` has no say.
 */
export const targetHasCause = cached((file: File): boolean | undefined => {
  if (file.ecmaVersion < 2022) return false;
  const program = programOf(file);
  if (program) return librariesOf(program).hasCause;
  if (!isTypeScript(file) && !isCheckedJavaScript(file)) return true;
  const answers = compilerOptionsOf(file).map(({ lib, target }) =>
    (lib ?? (target && [target]))?.some((name) => /^es\w+(?:\.full|\.error)?$/i.test(name) && yearOf(name) >= 2022),
  );
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
});

/** Whether a fix may write a cause at all. Where that is not known, the policy makes it a suggestion. */
export function supportsCause(file: File): boolean {
  return targetHasCause(file) !== false;
}

const librariesOf = cachedAcrossFiles((program: NonNullable<ReturnType<typeof programOf>>) => ({
  hasCause: program.getSourceFiles().some(({ fileName }) => fileName.endsWith("lib.es2022.error.d.ts")),
}));

/** The edition that brought each piece of syntax that fixes write, and the first Node to run it. */
const arrivals = {
  "object spread": { year: 2018, node: [8, 3] },
  "optional chaining": { year: 2020, node: [14, 0] },
  "class field": { year: 2022, node: [12, 0] },
  "static block": { year: 2022, node: [16, 11] },
  "top-level await": { year: 2022, node: [14, 8] },
} as const;

export type Syntax = keyof typeof arrivals;

/** Whether the parser, the compile target and the oldest supported Node all take this syntax. */
export function supportsSyntax(file: File, syntax: Syntax): boolean {
  const { year, node } = arrivals[syntax];
  const [major, minor] = oldestNodeOf(file) ?? node;
  const runs = (major - node[0] || minor - node[1]) >= 0;
  const isOlder = ({ target }: CompilerOptions) => target !== undefined && yearOf(target) < year;
  const options = compilerOptionsOf(file);
  // The compiler rewrites what its target lacks. JavaScript runs as it is written.
  if (isTypeScript(file)) return runs || (options.length > 0 && options.every(isOlder));
  return runs && file.ecmaVersion >= year && !options.some(isOlder);
}

function yearOf(edition: string): number {
  return /^esnext/i.test(edition) ? Infinity : Number(/\d{4}/.exec(edition)?.[0] ?? 2015);
}
