import type { ParamList, ParamTag } from "../analysis/code/jsdoc.js";
import { replaceBetween, type Edit } from "./edits.js";
import { indentationOf, startsLine, styleOf } from "./style.js";

export interface NewParamTag {
  readonly name: string;
  readonly type: string;
  readonly description: string;
}

/** Marks a parameter as optional: `@param {T} name` becomes `@param {T} [name]`. */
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
