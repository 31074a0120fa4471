import { builtInSignals } from "../analysis/flow/signal-calls.js";
import { followSignals, frameworkSignalPaths } from "../analysis/flow/signal-paths.js";
import { handlersIn } from "../analysis/handlers/handlers.js";
import { createRule } from "../core/create-rule.js";
import { calleeName } from "../core/names.js";
import type { Option } from "../core/options.js";

const text = { type: "string", minLength: 1 } as const;

const signals: Option<(string | { module: string; name: string })[]> = {
  schema: {
    type: "array",
    items: {
      anyOf: [
        text,
        {
          type: "object",
          properties: { module: text, name: text },
          required: ["module", "name"],
          additionalProperties: false,
        },
      ],
    },
    description: "More functions that work by throwing: each a name, or a module and the name that it exports.",
  },
  default: [],
};

export default createRule({
  name: "no-swallowed-signal",
  triggers: [handlersIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow catching what `redirect` and other calls that work by throwing have thrown",
      preset: "correctness",
    },
    options: { signals },
    messages: {
      swallowed:
        "`{{signal}}` works by throwing, and a handler here catches that, so it has no effect. Move it out of the guarded code, or {{remedy}}.",
      becomesServerError:
        "A handler here catches this {{status}} and answers with a server error. Move it out of the guarded code, or {{remedy}}.",
      swallowedFromHelper:
        "This calls `{{signal}}`, which works by throwing, and a handler here catches that. Move it out of the guarded code, or {{remedy}}.",
    },
  },
  check(context, file, options) {
    const added = options.signals.map((entry) => (typeof entry === "string" ? { name: entry } : entry));
    const paths = added.length > 0 ? followSignals(file, [...builtInSignals, ...added]) : frameworkSignalPaths(file);
    for (const [site, { call, signal }] of paths.swallowed) {
      context.report({
        node: calleeName(site) === undefined ? site : site.callee,
        messageId: signal.isHttpError ? "becomesServerError" : site === call ? "swallowed" : "swallowedFromHelper",
        data: {
          signal: signal.name,
          status: signal.status,
          remedy: signal.thrown?.remedy ?? "pass it on from the handler with `throw e`",
        },
      });
    }
  },
});
