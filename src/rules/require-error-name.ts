import {
  ancestryOf,
  classLocation,
  describeClass,
  errorClassesIn,
  properName,
  type LocalClass,
} from "../analysis/errors/classes.js";
import { namingOf, ownNaming } from "../analysis/errors/error-names.js";
import { mayNoticeNaming } from "../analysis/errors/name-changes.js";
import type { FixedName } from "../analysis/types/namings.js";
import { cached, groupBy } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import { onFile, type File } from "../core/file.js";
import { offer, reportTogether } from "../fixes/policy.js";
import { addName, replaceName } from "./require-error-name/add-name.js";

export default createRule({
  name: "require-error-name",
  triggers: [errorClassesIn],
  meta: {
    type: "problem",
    docs: { description: "Require an error class to have a `name` of its own", preset: "recommended" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      missing:
        'Instances of {{errorClass}} print as {{inherited}}, so logs cannot tell them apart. Give the class its own name: `this.name = "{{name}}"`.',
      copied:
        'Instances of {{errorClass}} print as `{{text}}`, which is another class in this file. Write `"{{name}}"` here.',
      setName: 'Set `name` to `"{{name}}"`. Caution: tests of `error.name`, in any file, may then go the other way.',
    },
  },
  create(context) {
    return onFile(context, (file) => {
      const unnamed = errorClassesIn(file).flatMap((info) => {
        const own = ownNaming(info);
        const name = properName(info);
        const errorClass = name ? describeClass(info) : "this class";
        if (typeof own === "object" && own.value && isCopied(info, own)) {
          const edits = name ? replaceName(info, name, own.value) : undefined;
          context.report({
            node: own.value,
            messageId: "copied",
            data: { errorClass, name: name ?? "…", text: own.text },
            ...offer(file, { safety: "unsafe", messageId: "setName", data: { name }, edits }),
          });
        }
        const naming = own || info.node.abstract ? "dynamic" : namingOf(info);
        if (naming === "dynamic" || (name !== undefined && naming.text === name)) return [];
        const safety = name && mayNoticeNaming(info, name, naming) ? "unsafe" : "safe";
        const edits = name ? addName(info, name, naming) : undefined;
        return {
          loc: classLocation(info),
          messageId: "missing",
          data: {
            errorClass,
            name: name ?? "…",
            inherited: naming.text === undefined ? "their parent" : `\`${naming.text}\``,
          },
          fixes: [{ safety, messageId: "setName", data: { name }, edits }],
        } as const;
      });
      reportTogether(context, file, unnamed);
    });
  },
});

const classesByName = cached((file: File) => groupBy(errorClassesIn(file), ({ name }) => name));

/** Keeping an ancestor's name is a choice, made so that tests of that name go on matching. */
function isCopied(info: LocalClass, { text }: FixedName): boolean {
  if (text === info.name || !classesByName(info.file).has(text ?? "")) return false;
  return ![...ancestryOf(info)].some(({ name }) => name === text);
}
