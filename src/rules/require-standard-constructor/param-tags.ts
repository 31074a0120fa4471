import type { Ast } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { replaceBetween, type Edit } from "../../fixes/edits.js";
import { indentationOf, startsLine, styleOf } from "../../fixes/style.js";

/** One `@param` of a JSDoc comment. */
interface ParamTag {
  readonly name: string;
  readonly nameRange: Ast.Range;
  readonly isOptional: boolean;
  readonly type: string | undefined;
  /** Where the type's closing brace is. */
  readonly typeEnd: number;
  /** What stands between the name and a description. Undefined if there is none. */
  readonly dash: string | undefined;
  readonly end: number;
}

export interface ParamList {
  readonly file: File;
  readonly comment: Ast.Comment;
  readonly tags: readonly ParamTag[];
}

export interface NewParamTag {
  readonly name: string;
  readonly type: string;
  readonly description: string;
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

export function bracketTag(tag: ParamTag | undefined): Edit[] {
  return tag?.type !== undefined && !tag.isOptional ? [replaceBetween(...tag.nameRange, `[${tag.name}]`)] : [];
}

/** Adds optional parameters after `last`, with a type and a description where that tag has them. */
export function appendParamTags(list: ParamList, added: readonly NewParamTag[], last = list.tags.at(-1)): Edit[] {
  const { file, comment } = list;
  if (!last || added.length === 0) return [];
  const lines = added.map(({ name, type, description }) => {
    const head = last.type === undefined ? name : `{${type}} [${name}]`;
    return `@param ${head}${last.dash ? last.dash + description : ""}`;
  });
  const margin = `${styleOf(file).lineEnd + indentationOf(file, comment)} *`;
  const hasLines = startsLine(file, comment);
  const tags = replaceBetween(last.end, last.end, lines.map((line) => `${hasLines ? margin : ""} ${line}`).join(""));
  if (!hasLines || comment.loc.start.line !== comment.loc.end.line) return [tags];
  const [start, end] = [comment.range[0] + "/**".length, comment.range[1] - "*/".length];
  const textEnd = start + file.sourceCode.text.slice(start, end).trimEnd().length;
  return [replaceBetween(start, start, margin), tags, replaceBetween(textEnd, end, margin.slice(0, -1))];
}
