import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";

/** The text of a single-file component without its scripts. `<script generic="…">` tags stay, since they name types. */
const markupOf = cached(({ filename, sourceCode: { text } }: File): string => {
  if (/\.[cm]?[jt]sx?$/.test(filename)) return "";
  const markup = text.replace(/(<script\b(?:"[^"]*"|'[^']*'|[^"'>])*>)[^]*?<\/script>/g, "$1");
  return markup === text ? "" : markup;
});

/** Whether a template or style may use the name, in kebab case too. A template in another file may use any. */
export function mayMarkupUse(file: File, name: string): boolean {
  const markup = markupOf(file);
  const camelized = markup.replace(/[<-](\w)/g, (_, letter: string) => letter.toUpperCase());
  return markup.includes(name) || camelized.includes(name) || /<(?:template|style)\b[^>]*\ssrc=/.test(markup);
}

/** `@click="save"`, `on:click={save}` or `onclick={() => save()}`, capturing the function's name. */
const eventBinding = /\s(?:@|v-on:|on:?)[\w.:|-]+=["'{]+\s*(?:(?:async\s*)?(?:\([^()]*\)|[\w$]+)\s*=>\s*)?([\w$]+)/g;

const boundNames = cached((file: File) => new Set([...markupOf(file).matchAll(eventBinding)].map(([, name]) => name)));

/** Whether a template runs the function of this name for an event, as in `@click="save"`. */
export function isBoundInMarkup(file: File, name: string | undefined): boolean {
  return name !== undefined && boundNames(file).has(name);
}

/** The properties that this module reads from the nodes of Svelte's parser. */
interface SvelteNode {
  readonly type: string;
  readonly kind?: string;
  readonly key?: { readonly name?: unknown };
  readonly parent?: SvelteNode;
}

/** Whether `value` is written in a Svelte template as `on:click={value}` or `onclick={value}`. */
export function isInlineListener(value: Node): boolean {
  const holder = value.parent as SvelteNode | undefined;
  if (holder?.type === "SvelteDirective") return holder.kind === "EventHandler";
  const name = holder?.type === "SvelteMustacheTag" ? holder.parent?.key?.name : undefined;
  return typeof name === "string" && name.startsWith("on");
}
