import { cached, groupBy, inherited } from "../analysis/cache.js";
import {
  ancestryOf,
  classLocation,
  describeClass,
  errorClassesIn,
  properName,
  type ClassInfo,
  type LocalClass,
} from "../analysis/classes/classes.js";
import { namingOf, ownNaming } from "../analysis/classes/error-names.js";
import { isNameTested } from "../analysis/classes/name-uses.js";
import type { FixedName } from "../analysis/classes/namings.js";
import { stringValue } from "../analysis/code/names.js";
import { onFile, type File } from "../analysis/file.js";
import { isQuotedAgain } from "../analysis/types/error-names.js";
import { createRule } from "../create-rule.js";
import { addName, replaceName } from "../fixes/error-names.js";
import { offer } from "../fixes/policy.js";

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
      setName: "Set `name` to `{{name}}`. Code that tests `name` will see the new one.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      for (const info of errorClassesIn(file)) {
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
        if (naming === "dynamic" || (name !== undefined && naming.text === name)) continue;
        context.report({
          loc: classLocation(info),
          messageId: "missing",
          data: { errorClass, inherited: naming.text === undefined ? "their parent" : `\`${naming.text}\`` },
          ...offer(file, {
            safety: name && mayChangeBranch(info, name, naming) ? "unsafe" : "safe",
            messageId: "setName",
            data: { name },
            edits: name ? addName(info, name, naming) : undefined,
          }),
        });
      }
    });
  },
});

const classesByName = cached((file: File) => groupBy(errorClassesIn(file), ({ name }) => name));

/** Keeping an ancestor's name is a choice, made so that tests of that name go on matching. */
function isCopied(info: LocalClass, { text }: FixedName): boolean {
  if (text === info.name || !classesByName(info.file).has(text ?? "")) return false;
  return ![...ancestryOf(info)].some(({ name }) => name === text);
}

/** The class that the inherited name comes from. */
const namer = inherited<ClassInfo, ClassInfo>(
  (info) => info.parent,
  (info, above) => (above && namingOf(info) === namingOf(above) ? above : info),
);

/** Whether code in sight may test for the old name or the new one. A name held in a constant is there to be tested. */
function mayChangeBranch(info: LocalClass, name: string, { text, value }: FixedName): boolean {
  if (text === undefined || isNameTested(info.file, text) || isNameTested(info.file, name)) return true;
  const source = namer(info);
  if (source.origin === "typed") return isQuotedAgain(source.declared, text);
  return value !== undefined && stringValue(value) === undefined && text !== source.name;
}
