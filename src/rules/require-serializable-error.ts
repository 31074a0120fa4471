import { isTypeChecked, isTypeScript } from "../analysis/code/target.js";
import {
  classLocation,
  describeClass,
  errorClassesIn,
  isAmbient,
  type SourceClass,
} from "../analysis/errors/classes.js";
import { ownData } from "../analysis/errors/members.js";
import { hasSerializerBelow, holdsData, mayHaveToJson } from "../analysis/errors/serializers.js";
import { createRule } from "../core/create-rule.js";
import type { Edit } from "../fixes/edits.js";
import { appendMember } from "../fixes/members.js";
import { offer } from "../fixes/policy.js";

export default createRule({
  name: "require-serializable-error",
  triggers: [errorClassesIn],
  meta: {
    type: "suggestion",
    docs: { description: "Require an error class that holds data to have a `toJSON` method", preset: "all" },
    fixes: "unsafe",
    messages: {
      noToJson:
        "`JSON.stringify` drops the message of {{errorClass}}, though it keeps {{data}}. Add `toJSON() { return { ...this, name: this.name, message: this.message }; }`.",
      addToJson: "Add `toJSON`. Caution: whoever receives this error as JSON will also get its name and message.",
    },
  },
  check(context, file) {
    for (const info of errorClassesIn(file)) {
      const keys = ownData(info);
      if (keys.length === 0 || isAmbient(info) || mayHaveToJson(info)) continue;
      context.report({
        loc: classLocation(info),
        messageId: "noToJson",
        data: { errorClass: describeClass(info), data: keys.length === 1 && keys[0] ? `\`${keys[0]}\`` : "its data" },
        ...offer(context, { safety: "unsafe", messageId: "addToJson", edits: addToJson(info) }),
      });
    }
  },
});

/** Only the highest class with data gets a `toJSON`, as the rest inherit it. It omits `stack`, which may leak. */
function addToJson(info: SourceClass): Edit[] | undefined {
  const { file, parent } = info;
  if (parent && holdsData(parent)) return undefined;
  if (isTypeChecked(file) && hasSerializerBelow(info)) return undefined;
  const head = isTypeScript(file) ? "toJSON(): object" : "toJSON()";
  return appendMember(info, head, "return { ...this, name: this.name, message: this.message }");
}
