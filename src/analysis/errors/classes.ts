import type { Ast, ClassNode, Invocation, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { currentLint, fileAt, type File } from "../../core/file.js";
import { declaredName, isNamedIn, lastName, memberChain, soundsLikeError } from "../../core/names.js";
import { callsNamed, nodesOfType } from "../../core/node-index.js";
import { isCall, isClass, isInvocation, unwrap } from "../../core/syntax.js";
import { builtinErrors, standardErrors } from "../../known/error-classes.js";
import { libraries } from "../../known/index.js";
import type { PackageError } from "../../known/library.js";
import { definitionOf } from "../code/definitions.js";
import { globalName, importOf } from "../code/imports.js";
import { resolve, variableOf } from "../code/variables.js";
import { typesOf } from "../types/checker.js";
import {
  declaredClassAt,
  declaredParent,
  isFromLibrary,
  writtenName,
  type DeclaredClass,
} from "../types/declared-classes.js";
import { sourceOfClass } from "../types/sources.js";
import { declaredClassOfValue } from "../types/value-types.js";

type Origin =
  | { readonly origin: "builtin"; readonly name: string }
  /** Its code can be read: it is in the linted file, or in another of the project's. */
  | { readonly origin: "source"; readonly name: string | undefined; readonly node: ClassNode }
  /** Only the type checker knows it, as it does a class of an installed package. */
  | { readonly origin: "declared"; readonly name: string | undefined; readonly declared: DeclaredClass }
  /** Only its name is known. `key` is equal for two references to the same class. */
  | {
      readonly origin: "unknown";
      readonly name: string | undefined;
      readonly key: unknown;
      readonly isNamedAsError: boolean;
      readonly known?: PackageError;
    };

/** A class and its ancestry. Within a lint, one class is always the same object. */
export type ClassInfo = Origin & {
  /** The file that holds the class's code, if that can be read, and else the linted one. */
  readonly file: File;
  readonly parent: ClassInfo | undefined;
  /** Whether the chain reaches a built-in error, or ends at an unknown class that is named as one. */
  readonly isError: boolean;
  /** How many classes in the chain, this one included, are not built in. */
  readonly depth: number;
};

export type SourceClass = ClassInfo & { readonly origin: "source" };

/** The class that an expression names, as after `new`, `extends` or `instanceof`. */
export function classOf(file: File, node: Node): ClassInfo {
  return withAncestry(originOf(file, node));
}

/** The class that a value is an instance of, according to its type. */
export function classOfValue(file: File, node: Node): ClassInfo | undefined {
  const declared = declaredClassOfValue(file, node);
  return declared && withAncestry(declaredOrigin(declared));
}

export function builtinError(): ClassInfo {
  return withAncestry({ origin: "builtin", name: "Error" });
}

export const classNamesIn = cached((file: File) => new Set(file.classes.map(declaredName)));

/** The error classes that this file defines, ambient ones included. */
export const errorClassesIn = cached((file: File): readonly SourceClass[] =>
  file.classes
    .filter(({ superClass }) => superClass)
    .map((node) => classOf(file, node))
    .filter((info): info is SourceClass => info.origin === "source" && info.isError),
);

/** Whether the class has no implementation here: it is under `declare`, or in a declaration file. */
export function isAmbient({ file, node }: SourceClass): boolean {
  if (/\.d\.(?:[^./\\]+\.)?[cm]?ts$/.test(file.filename)) return true;
  for (let outer: Node | undefined = node; outer; outer = outer.parent)
    if ("declare" in outer && outer.declare) return true;
  return false;
}

/** Where to report a class: at its name, or else at the keyword `class`. */
export function classLocation({ file, node }: SourceClass): Ast.SourceLocation {
  const declarator = node.parent.type === "VariableDeclarator" ? node.parent.id : undefined;
  const keyword = () => file.sourceCode.getFirstToken(node, (token) => token.value === "class");
  return (node.id ?? declarator ?? keyword() ?? node).loc;
}

/** The class's own name. An inferred one must be capitalised, unlike the `exports` of `module.exports = class {}`. */
export function properName({ node, name }: SourceClass): string | undefined {
  return node.id || /^\p{Lu}[\p{ID_Continue}$]*$/u.test(name ?? "") ? name : undefined;
}

/** The class as a message names it: "`HttpError`", or "this class". */
export function describeClass({ name }: ClassInfo): string {
  return name ? `\`${name}\`` : "this class";
}

export function isBuiltin(info: ClassInfo, ...names: readonly string[]): boolean {
  return info.origin === "builtin" && names.includes(info.name);
}

/** `info` and its ancestors, nearest first. */
export function* ancestryOf(info: ClassInfo): Generator<ClassInfo> {
  for (let ancestor: ClassInfo | undefined = info; ancestor; ancestor = ancestor.parent) yield ancestor;
}

const packageErrors = libraries.flatMap(({ errorClasses = [] }) => errorClasses);

/** What `known/` says of this very class. With types, the path of its declaration shows its package. */
export function packageErrorOf(info: ClassInfo): PackageError | undefined {
  if (info.origin !== "declared") return info.origin === "unknown" ? info.known : undefined;
  const path = info.declared.symbol.declarations?.[0]?.getSourceFile().fileName;
  return packageErrors.find((known) => known.name === info.name && path?.includes(`/node_modules/${known.package}/`));
}

function importedError(file: File, node: Node): PackageError | undefined {
  const imported = importOf(file, node);
  const name = imported?.path.join(".");
  return (
    imported &&
    packageErrors.find((known) => known.name === name && `${imported.source}/`.startsWith(`${known.package}/`))
  );
}

export interface ErrorConstruction {
  readonly node: Invocation;
  readonly errorClass: ClassInfo;
}

/** What `node` constructs: `new` of an error class, `Error("…")`, or a call of a known or configured factory. */
export function errorConstruction(file: File, node: Node): ErrorConstruction | undefined {
  const value = unwrap(node);
  if (!isInvocation(value)) return undefined;
  const { callee } = value;
  const makesError =
    !isCall(value) ||
    standardErrors.has(globalName(file, callee) ?? "") ||
    isNamedIn(file.settings.errors, callee) ||
    importedError(file, callee)?.isFactory;
  if (!makesError) return undefined;
  const errorClass = classOf(file, callee);
  return errorClass.isError ? { node: value, errorClass } : undefined;
}

function originOf(file: File, expression: Node): Origin {
  const value = resolve(file, expression);
  const global = globalName(file, value);
  if (global && builtinErrors.has(global)) return { origin: "builtin", name: global };

  const definition = definitionOf(value);
  if (isClass(definition)) return { origin: "source", name: declaredName(definition), node: definition };

  const declared = declaredClassAt(file, unwrap(expression));
  if (declared) return declaredOrigin(declared);

  // `const NotFound = define(…)`: the call has no name, so the name of the constant is used.
  const named = lastName(value) === undefined ? unwrap(expression) : value;
  const { root, keys } = memberChain(named);
  const name = importOf(file, named)?.path.at(-1) ?? lastName(named);
  const known = importedError(file, named);
  // A bare `Error` that is not the built-in could be anything, but `Sdk.Error` is a package's error class.
  const isNamedAsError =
    !!known || soundsLikeError(name) || (name === "Error" && keys.length > 0) || isNamedIn(file.settings.errors, named);
  const place = root.type === "Identifier" ? variableOf(file, root)?.identifiers[0]?.range[0] : undefined;
  const key =
    root.type === "Identifier"
      ? [place === undefined ? root.name : `${file.filename}:${place}`, ...keys].join(".")
      : named;
  return { origin: "unknown", name, key: definition ?? key, isNamedAsError, known };
}

function declaredOrigin(declared: DeclaredClass): Origin {
  const { symbol, makes } = declared;
  const node = sourceOfClass(declared);
  if (node) return { origin: "source", name: declaredName(node), node };
  const types = typesOf(currentLint().file);
  const isBuiltIn = types && !makes && builtinErrors.has(symbol.name) && isFromLibrary(types, symbol);
  return isBuiltIn
    ? { origin: "builtin", name: symbol.name }
    : { origin: "declared", name: writtenName(declared), declared };
}

function parentOrigin(child: Origin): Origin | undefined {
  if (child.origin === "builtin") return child.name === "Error" ? undefined : { origin: "builtin", name: "Error" };
  if (child.origin === "source")
    return child.node.superClass ? originOf(fileAt(child.node), child.node.superClass) : undefined;
  const types = typesOf(currentLint().file);
  const parent = child.origin === "declared" && types ? declaredParent(types, child.declared) : undefined;
  return typeof parent === "string" ? unknownOrigin(parent) : parent && declaredOrigin(parent);
}

function unknownOrigin(name: string | undefined): Origin {
  return { origin: "unknown", name, key: {}, isNamedAsError: soundsLikeError(name) };
}

function identityOf(origin: Origin): unknown {
  if (origin.origin === "builtin") return `builtin ${origin.name}`;
  if (origin.origin === "declared")
    return origin.declared.makes ? madeBy(origin.declared.symbol) : origin.declared.symbol;
  return origin.origin === "source" ? origin.node : origin.key;
}

/** Gives a constructor that a factory returns an identity distinct from a class with the same symbol. */
const madeBy = cached<object, object>(() => ({}));

const knownClasses = cached<File, Map<unknown, ClassInfo>>(() => new Map());

/** Climbs to the first ancestor that is already known, then builds the chain downwards: no recursion, and no loops. */
function withAncestry(start: Origin): ClassInfo {
  const { file: linted } = currentLint();
  const known = knownClasses(linted);
  const chain = new Map<unknown, Origin>();
  let parent: ClassInfo | undefined;
  for (let origin: Origin | undefined = start; origin; origin = parentOrigin(origin)) {
    const identity = identityOf(origin);
    parent = known.get(identity);
    if (parent) break;
    if (chain.has(identity)) {
      // Circular `extends` in the linted file means that this is not an error class. Elsewhere it counts as unresolved.
      if (origin.origin !== "source" || fileAt(origin.node) !== linted) chain.set({}, unknownOrigin(origin.name));
      break;
    }
    chain.set(identity, origin);
  }
  for (const [identity, origin] of [...chain].reverse()) {
    const file = origin.origin === "source" ? fileAt(origin.node) : linted;
    const isError =
      origin.origin === "builtin" || (origin.origin === "unknown" ? origin.isNamedAsError : !!parent?.isError);
    const depth = origin.origin === "builtin" ? 0 : (parent?.depth ?? 0) + 1;
    parent = Object.assign(origin, { file, parent, isError, depth });
    known.set(identity, parent);
  }
  return parent as ClassInfo;
}

export function instanceTestsIn(file: File): Ast.BinaryExpression[] {
  return nodesOfType(file, "BinaryExpression").filter(({ operator }) => operator === "instanceof");
}

/** Each `new`, and each call of a built-in error, as in `Error("…")`. */
export const possibleErrorsIn = cached((file: File): Invocation[] => [
  ...file.constructions,
  ...callsNamed(file, ...standardErrors.keys()),
]);
