import {
  ancestryOf,
  classLocation,
  describeClass,
  errorClassesIn,
  properName,
  type SourceClass,
} from "../analysis/errors/classes.js";
import { namingOf, ownNaming, type FixedName } from "../analysis/errors/error-names.js";
import { cached, groupBy } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { offer } from "../fixes/policy.js";
import { addName, replaceName } from "./require-error-name/add-name.js";

export default createRule({
  name: "require-error-name",
  triggers: [errorClassesIn],
  meta: {
    type: "problem",
    docs: { description: "Require an error class to have a `name` of its own", preset: "recommended" },
    fixes: "unsafe",
    messages: {
      missing:
        'Instances of {{errorClass}} print as {{inherited}}, so logs cannot tell them apart. Give the class its own name: `this.name = "{{name}}"`.',
      copied:
        'Instances of {{errorClass}} print as `{{text}}`, which is another class in this file. Write `"{{name}}"` here.',
      setName:
        'Set `name` to `"{{name}}"`. Caution: the error then prints differently, and code in any file that tests its `name` may behave differently.',
    },
  },
  check(context, file) {
    for (const info of errorClassesIn(file)) {
      const own = ownNaming(info);
      const name = properName(info);
      const data = { errorClass: name ? describeClass(info) : "this class", name: name ?? "…" };
      if (typeof own === "object" && own.value && isCopied(info, own)) {
        const edits = name ? replaceName(info, name, own.value) : undefined;
        context.report({
          node: own.value,
          messageId: "copied",
          data: { errorClass: data.errorClass, name: data.name, text: own.text },
          ...offer(context, { safety: "unsafe", messageId: "setName", data, edits }),
        });
      }
      const naming = own || info.node.abstract ? "dynamic" : namingOf(info);
      if (naming === "dynamic" || (name !== undefined && naming.text === name)) continue;
      const edits = name ? addName(info, name, naming) : undefined;
      const inherited = naming.text === undefined ? "their parent" : `\`${naming.text}\``;
      context.report({
        loc: classLocation(info),
        messageId: "missing",
        data: { errorClass: data.errorClass, name: data.name, inherited },
        ...offer(context, { safety: "unsafe", messageId: "setName", data, edits }),
      });
    }
  },
});

const classesByName = cached((file: File) => groupBy(errorClassesIn(file), ({ name }) => name));

/** Whether the `name` is another class's in this file. An ancestor's is allowed: it keeps tests of it matching. */
function isCopied(info: SourceClass, { text }: FixedName): boolean {
  if (text === info.name || !classesByName(info.file).has(text ?? "")) return false;
  return ![...ancestryOf(info)].some(({ name }) => name === text);
}
