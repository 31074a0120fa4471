import { cached, cachedAcrossFiles } from "../../core/cache.js";
import { programOfLint, type File } from "../../core/file.js";
import { oldestNodeOf } from "../../project/package-json.js";
import { compilerOptionsOf, type CompilerOptions } from "../../project/tsconfig.js";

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

/** Whether a field with no value is set to `undefined`. Below ES2022, TypeScript takes it for a type unless told not to. */
export const definesBareFields = cached((file: File): boolean => {
  const configs = optionsInForce(file);
  const defines = ({ useDefineForClassFields, target }: (typeof configs)[number]) =>
    useDefineForClassFields ?? (target === undefined || yearOf(target) >= 2022);
  return !isTypeScript(file) || configs.length === 0 || configs.some(defines);
});

/** Whether Flow checks the file. It refuses a parameter that has no annotation. */
export function isFlow({ sourceCode }: File): boolean {
  return sourceCode.getAllComments().some(({ value }) => /(?:^|[\s*])@flow\b/.test(value));
}

/** The compiler's own options where there are types, or else those of the project's configs. */
function optionsInForce(file: File) {
  const typed = programOfLint()?.getCompilerOptions();
  return typed ? [typed] : compilerOptionsOf(file);
}

function hasOption(file: File, name: "checkJs" | "noUnusedLocals"): boolean {
  return optionsInForce(file).some((options) => options[name]);
}

/**
 * Whether `new Error(message, { cause })`, which came with ES2022, will do here. Undefined if a config does not say, or
 * if only some of those that build the file allow it. An old Node ignores the argument, so `engines` has no say.
 */
export const targetHasCause = cached((file: File): boolean | undefined => {
  if (file.ecmaVersion < 2022) return false;
  const program = programOfLint();
  if (program && !librariesOf(program).hasCause) return false;
  if (!isTypeChecked(file)) return true;
  const answers = compilerOptionsOf(file).map(({ lib, target }) => (lib ?? (target && [target]))?.some(declaresCause));
  if (program) return answers.includes(false) ? undefined : true;
  if (answers.every((answer) => answer)) return true;
  return answers.includes(false) && !answers.includes(true) ? false : undefined;
});

/** Of the libraries named `.error`, only ES2022's has `cause`: `esnext.error` has just `Error.isError`. */
function declaresCause(library: string): boolean {
  return /^(?:es\w+(?:\.full)?|es2022\.error)$/i.test(library) && yearOf(library) >= 2022;
}

/** Whether a fix may write a cause at all. Where that is not known, `targetHasCause` decides whether it is safe. */
export function supportsCause(file: File): boolean {
  return targetHasCause(file) !== false;
}

const librariesOf = cachedAcrossFiles((program: NonNullable<ReturnType<typeof programOfLint>>) => ({
  hasCause: program.getSourceFiles().some(({ fileName }) => fileName.endsWith("lib.es2022.error.d.ts")),
}));

/** The edition that brought each piece of syntax that fixes write, and the first Node to run it. */
const firstSupported = {
  "object spread": { year: 2018, node: [8, 3] },
  "optional chaining": { year: 2020, node: [14, 0] },
  "class field": { year: 2022, node: [12, 0] },
  "top-level await": { year: 2022, node: [14, 8] },
} as const;

export type Syntax = keyof typeof firstSupported;

/** Whether the parser, the compile target and the oldest supported Node all take this syntax. */
export function supportsSyntax(file: File, syntax: Syntax): boolean {
  const { year, node } = firstSupported[syntax];
  const [major, minor] = oldestNodeOf(file) ?? node;
  const runs = (major - node[0] || minor - node[1]) >= 0;
  const isOlder = ({ target }: CompilerOptions) => target !== undefined && yearOf(target) < year;
  if (!isTypeScript(file)) return runs && file.ecmaVersion >= year && !compilerOptionsOf(file).some(isOlder);
  // The compiler rewrites what its target lacks.
  return runs || (compilerOptionsOf(file).length > 0 && compilerOptionsOf(file).every(isOlder));
}

/** The year of `"ES2020"`, or of the number that the compiler has for it: 2 is ES2015. */
function yearOf(edition: string | number): number {
  if (typeof edition === "number") return edition + 2013;
  return /^esnext/i.test(edition) ? Infinity : Number(/\d{4}/.exec(edition)?.[0] ?? 2015);
}
