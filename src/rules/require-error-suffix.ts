import { isPolyfill } from "../analysis/code/polyfills.js";
import { classLocation, errorClassesIn, isAmbient, properName, type SourceClass } from "../analysis/errors/classes.js";
import { mayNoticeRename } from "../analysis/errors/name-changes.js";
import { createRule } from "../core/create-rule.js";
import type { Option } from "../core/options.js";
import { reportTogether, type Safety } from "../fixes/policy.js";
import { hasUnfollowedMention, isNameTaken, renameClass } from "./require-error-suffix/rename.js";

const suffixes: Option<[string, ...string[]]> = {
  schema: {
    type: "array",
    // Allows any character except spaces and ASCII punctuation other than `$` and `_`.
    items: { type: "string", pattern: "^[^\\s!-#%-/:-@[-^`{-~]+$" },
    minItems: 1,
    description: "The endings that a name may have. The fix adds the first.",
  },
  default: ["Error"],
};

export default createRule({
  name: "require-error-suffix",
  triggers: [errorClassesIn],
  meta: {
    type: "suggestion",
    docs: { description: "Require the name of an error class to end in `Error`", preset: "recommended" },
    fixes: "safe",
    options: { suffixes },
    messages: {
      suffix:
        "`{{name}}` is an error class, but is not named as one. End its name in {{suffixes}}, as in `{{newName}}`.",
      rename:
        "Rename it to `{{newName}}`. Caution: code that knows it by its `name` may break. An export keeps the old name as an alias.",
    },
  },
  check(context, file, { suffixes }) {
    const claimed = new Set<string>();
    const reports = errorClassesIn(file).flatMap((info) => {
      const name = properName(info);
      if (name === undefined || suffixes.some((suffix) => name.endsWith(suffix)) || isAmbient(info)) return [];
      if (isPolyfill(file, info.node.body)) return [];
      const newName = withSuffix(name, suffixes[0]);
      const isFree = !claimed.has(newName) && !isNameTaken(file, newName);
      claimed.add(newName);
      const edits = isFree ? renameClass(info, newName) : undefined;
      return {
        loc: classLocation(info),
        messageId: "suffix",
        data: { name, newName, suffixes: suffixes.map((suffix) => `\`${suffix}\``).join(" or ") },
        fixes: [{ safety: safetyOfRename(info, name), messageId: "rename", data: { newName }, edits }],
      } as const;
    });
    reportTogether(context, reports);
  },
});

function safetyOfRename(info: SourceClass, name: string): Safety {
  // `class SlowWarning`: the author more likely wants to allow that suffix than to get `SlowWarningError`.
  if (/(?:Warning|Errors)$/.test(name)) return "guess";
  return mayNoticeRename(info) || hasUnfollowedMention(info.file, name) ? "unsafe" : "safe";
}

function withSuffix(name: string, suffix: string): string {
  return name.replace(/(?:Exception|Error|Err)$/, "") + suffix;
}
