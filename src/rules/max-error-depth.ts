import { classLocation, describeClass, errorClassesIn, type ClassInfo } from "../analysis/errors/classes.js";
import { inherited } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";

export default createRule({
  name: "max-error-depth",
  triggers: [errorClassesIn],
  meta: {
    type: "suggestion",
    docs: { description: "Enforce a maximum depth for hierarchies of error classes", preset: "strict" },
    options: {
      max: {
        schema: { type: "integer", minimum: 1, description: "How many custom classes one chain may hold." },
        default: 4,
      },
    },
    messages: {
      tooDeep:
        "There are {{depth}} levels of custom classes down to {{errorClass}}, and the limit is {{max}}. Extend a class higher up, and tell the cases apart with `this.code = …`.",
    },
  },
  check(context, file, { max }) {
    for (const info of errorClassesIn(file)) {
      const depth = info.depth - factoryLevelsAbove(info);
      if (depth <= max) continue;
      const data = { errorClass: describeClass(info), depth, max };
      context.report({ loc: classLocation(info), messageId: "tooDeep", data });
    }
  },
});

/** A constructor returned by a factory may be the very class that is listed as its parent, so it adds no level. */
const factoryLevelsAbove = inherited<ClassInfo, number>(
  (info) => info.parent,
  (info, above = 0) => above + (info.origin === "declared" && info.declared.makes ? 1 : 0),
);
