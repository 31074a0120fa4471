import { cached, groupBy } from "../analysis/cache.js";
import {
  ancestryOf,
  classLocation,
  describeClass,
  errorClassesIn,
  properName,
  type LocalClass,
} from "../analysis/classes/classes.js";
import { namingOf, ownNaming } from "../analysis/classes/error-names.js";
import { mayNoticeNaming } from "../analysis/classes/name-changes.js";
import type { FixedName } from "../analysis/classes/namings.js";
import { onFile, type File } from "../analysis/file.js";
import { createRule } from "../create-rule.js";
import { addName, replaceName } from "../fixes/error-names.js";
import { offer, reportTogether } from "../fixes/policy.js";

export default createRule({
  name: "require-error-name",
  meta: {
    type: "problem",
    docs: { description: "Require an error class to have a `name` of its own", preset: "recommended" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      missing:
        "Instances of {{errorClass}} print as {{inherited}}, so logs cannot tell them apart. Give the class its own `name`.",
      copied:
        "Instances of {{errorClass}} print as `{{text}}`, which is another class in this file. Give the class its own `name`.",
      setName: 'Set `name` to `"{{name}}"`. Tests of `error.name`, in any file, may then go the other way.',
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
            data: { errorClass, text: own.text },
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
          data: { errorClass, inherited: naming.text === undefined ? "their parent" : `\`${naming.text}\`` },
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
