import type { Ast } from "../../core/ast.js";
import type { File } from "../../core/file.js";

/** One `@param` of a JSDoc comment. */
export interface ParamTag {
  readonly name: string;
  readonly nameRange: Ast.Range;
  readonly isOptional: boolean;
  readonly type: string | undefined;
  /** Where the type's closing brace is. */
  readonly typeEnd: number;
  /** The separator between the name and the description. Undefined if there is no description. */
  readonly dash: string | undefined;
  readonly end: number;
}

export interface ParamList {
  readonly file: File;
  readonly comment: Ast.Comment;
  readonly tags: readonly ParamTag[];
}

/** The type ends at the first brace that a name follows. */
const paramTag = /^@param\s+(?:\{([^]*?)\}\s*)?(\[?)([\p{ID_Continue}$.]+)(?:=[^\]]*)?\]?(\s+-)?([^]*)/du;

/** The `@param` tags of a method, if it has any. */
export function paramListOf(file: File, method: Ast.MethodDefinition): ParamList | undefined {
  const comment = file.sourceCode.getCommentsBefore(method).findLast(({ type, value }) => {
    return type === "Block" && value.startsWith("*");
  });
  if (!comment) return undefined;
  const tags = [...comment.value.matchAll(/@param\b(?:(?![\s*]@\w)[^])*/g)].flatMap(({ 0: whole, index }) => {
    const text = whole.slice(0, whole.search(/(?<![\s*])[\s*]*$/));
    const start = comment.range[0] + "/*".length + index;
    const match = paramTag.exec(text);
    const [, type, bracket, name, dash, description] = match ?? [];
    const [from = 0, to = 0] = match?.indices?.[3] ?? [];
    if (name === undefined) return [];
    return {
      name,
      nameRange: [start + from, start + to] satisfies Ast.Range,
      isOptional: bracket === "[" || !!type?.endsWith("="),
      type,
      typeEnd: start + (match?.indices?.[1]?.[1] ?? 0),
      dash: description ? (dash ? " - " : " ") : undefined,
      end: start + text.length,
    };
  });
  return tags.length > 0 ? { file, comment, tags } : undefined;
}

/** The tag of a parameter: by its name or, for a pattern, by its position. */
export function tagOfParameter({ tags }: ParamList, name: string | undefined, index: number): ParamTag | undefined {
  return name ? tags.find((tag) => tag.name === name) : tags.filter((tag) => !tag.name.includes("."))[index];
}
