import { isPolyfill } from "../analysis/code/polyfills.js";
import { supportsCause } from "../analysis/code/target.js";
import { describeClass, errorClassesIn } from "../analysis/errors/classes.js";
import { losesDefault, signatureOf } from "../analysis/errors/signatures.js";
import { classSaysToWithhold } from "../analysis/handlers/reasons.js";
import { createRule } from "../core/create-rule.js";
import { offer } from "../fixes/policy.js";
import { mayUpsetCallers } from "./require-standard-constructor/constructor-callers.js";
import { constructorFaultsOf, type ConstructorFaults } from "./require-standard-constructor/faults.js";
import { callsBuiltin, standardize } from "./require-standard-constructor/standardize.js";

type Fault = "dropsCause" | "dropsMessage" | "noCause" | "noMessage" | "requiresMessage" | "requiresOptions";

export default createRule({
  name: "require-standard-constructor",
  triggers: [errorClassesIn],
  meta: {
    type: "suggestion",
    docs: { description: "Require error classes to take an optional message and a cause", preset: "recommended" },
    fixes: "safe",
    messages: {
      dropsCause:
        "The chain of causes breaks at {{errorClass}}: `{{parameter}}` never becomes its `cause`. Pass it on, as in `super(message, { cause })`.",
      dropsMessage:
        "A message given to {{errorClass}} is lost: `{{parameter}}` never becomes its `message`. Pass it on, as in `super({{parameter}})`.",
      noCause:
        "Callers cannot give {{errorClass}} a cause, so the chain of causes breaks here. Take `{ cause }` and pass it on, as in `super(message, options)`.",
      noMessage:
        "Callers cannot give {{errorClass}} a message. Take an optional one, with any fixed text as its default: `constructor(message = …)`.",
      requiresMessage:
        "Callers cannot construct {{errorClass}} without a message. Make `{{parameter}}` optional: `{{parameter}}?` or `{{parameter}} = …`.",
      requiresOptions:
        "Callers cannot construct {{errorClass}} without an options object. Make that parameter optional: `options?` or `options = {}`.",
      oldTarget:
        "{{errorClass}} keeps no cause, and this project's target has no `{ cause }` option. Define `this.cause` in the constructor, or raise `lib` or `ecmaVersion` to ES2022.",
      standardize:
        "Take an optional message and `{ cause }`. Caution: arguments that were ignored may then change the message or data, and the constructor's type changes.",
      assignCause: "Take `{ cause }` and define `this.cause`, as the built-in constructor does from ES2022 on.",
    },
  },
  check(context, file) {
    for (const info of errorClassesIn(file)) {
      const faults = constructorFaultsOf(info);
      if (!faults || isPolyfill(file, info.node.body)) continue;
      const { fault, parameter } = worstOf(faults);
      const safety = classSaysToWithhold(info) ? "guess" : mayUpsetCallers(info, faults) ? "unsafe" : "safe";
      const isOld = faults.cause !== undefined && !supportsCause(file) && callsBuiltin(info);
      const changesResponse =
        faults.cause && info.parent && losesDefault(faults.constructor, signatureOf(info.parent).cause);
      const edits = changesResponse ? undefined : standardize(info, faults);
      context.report({
        node: faults.constructor.node.key,
        messageId: isOld ? "oldTarget" : fault,
        data: { errorClass: describeClass(info), parameter: parameter ?? "options" },
        ...offer(context, { safety, messageId: isOld ? "assignCause" : "standardize", edits }),
      });
    }
  },
});

function worstOf({ cause, message, requiredMessage }: ConstructorFaults): { fault: Fault; parameter?: string } {
  if (typeof cause === "object") return { fault: "dropsCause", parameter: cause.name };
  if (typeof message === "object") return { fault: "dropsMessage", parameter: message.name };
  if (cause) return { fault: "noCause" };
  if (message) return { fault: "noMessage" };
  return requiredMessage ? { fault: "requiresMessage", parameter: requiredMessage.name } : { fault: "requiresOptions" };
}
