import { referencedName } from "../analysis/code/annotated-results.js";
import { definitionOf } from "../analysis/code/definitions.js";
import { isLogCall } from "../analysis/code/logs.js";
import { constantOrFieldValue } from "../analysis/code/makers.js";
import { hasRole } from "../analysis/code/roles.js";
import { originsOf } from "../analysis/code/values.js";
import { classOf, type ClassInfo } from "../analysis/errors/classes.js";
import { errorCallbacksIn } from "../analysis/handlers/callbacks.js";
import { caughtExpressions, isCaughtError, usesProperty } from "../analysis/handlers/caught-error.js";
import { guardedCodeHas } from "../analysis/handlers/guarded-code.js";
import { isOnlyForNonErrors, testsPassedAt } from "../analysis/handlers/guards.js";
import {
  describeCaught,
  handlerAt,
  handlersIn,
  parameterName,
  raisesOf,
  type ErrorReceiver,
} from "../analysis/handlers/handlers.js";
import { stacklessCopiesIn } from "../analysis/handlers/stackless-copies.js";
import { wrapsIn } from "../analysis/handlers/wraps.js";
import { serializesItselfByType } from "../analysis/types/value-types.js";
import type { Node } from "../core/ast.js";
import { cached, inherited } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import { fileAt, type File } from "../core/file.js";
import { calleeObject, keyName, lastName } from "../core/names.js";
import { reportOverlaps } from "../core/options.js";
import { annotationOf, nodesIn, withWrappers } from "../core/syntax.js";
import { propertyText } from "../fixes/lists.js";
import { offer } from "../fixes/policy.js";
import { standardErrors } from "../known/error-classes.js";
import {
  copiesIn,
  isAccompaniedByMessage,
  isLogged,
  outermostLiteral,
  readsOfCopy,
  type Copy,
} from "./no-lossy-serialization/copies.js";
import { misloggedIn } from "./no-lossy-serialization/log-calls.js";

const fixMessages = { surplus: "refile", misfiled: "refile", formatted: "asText", field: "unwrap" } as const;

export default createRule({
  name: "no-lossy-serialization",
  triggers: [handlersIn, errorCallbacksIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow serializing, copying or logging an error in a way that drops its message and stack",
      preset: "correctness",
      recommendedOptions: { reportOverlaps: false },
    },
    fixes: "unsafe",
    options: { reportOverlaps: reportOverlaps("`no-broken-stack` or `require-cause`") },
    messages: {
      json: '`JSON.stringify` drops the message and stack of {{caught}}. Add `["message", "stack"]` as its second argument, or pick them out by name.',
      copy: "This copy drops the message and stack of {{caught}}. Add `message: {{name}}.message`, or use the error itself.",
      surplus: "pino drops {{caught}} after the message. Pass {{field}} before the message.",
      misfiled: "pino drops the message and stack under this key. Write {{field}}.",
      formatted: "pino writes {{caught}} as `{}` for this placeholder. Use `%s`.",
      field:
        "This logger writes {{caught}} as `{}` in a field. Pass the error in place of the object, or add its `message` and `stack` as fields.",
      asText: "Use `%s`. Caution: the log line gains the error's message, and loses its other properties.",
      unwrap: "Pass the error itself. Caution: the log line's fields change, and it gains the stack.",
      refile: "Log it as {{field}}. Caution: the log line's fields change, and it gains the stack.",
    },
  },
  check(context, file, options) {
    const handlers = handlersIn(file);
    for (const receiver of [...handlers, ...errorCallbacksIn(file).filter(({ node }) => !handlerAt(file, node))]) {
      for (const copy of copiesIn(receiver)) {
        if (!isLossy(receiver, copy) || (!options.reportOverlaps && isJudgedElsewhere(receiver, copy))) continue;
        const data = { caught: describeCaught(receiver), name: parameterName(receiver) ?? "error" };
        context.report({ node: copy.node, messageId: copy.how, data });
      }
      for (const { how, error, call, key, edits } of misloggedIn(receiver)) {
        if (how === "surplus" ? isOnlyForNonErrors(receiver, error) : !losesMessage(receiver, error, call)) continue;
        const field = key && `\`{ ${propertyText(key, lastName(error) ?? "error")} }\``;
        const data = { caught: describeCaught(receiver), field };
        const fix = { safety: "unsafe", messageId: fixMessages[how], data, edits } as const;
        context.report({ node: error, messageId: how, data, ...offer(context, fix) });
      }
    }
  },
});

/** Only a handler's raises are judged by other rules. */
function isJudgedElsewhere(receiver: ErrorReceiver, { result }: Copy): boolean {
  return handlerAt(receiver.file, receiver.node) !== undefined && raisedInPlaceOfError(receiver).has(result);
}

function isLossy(handler: ErrorReceiver, copy: Copy): boolean {
  // The fix of `no-broken-stack` leaves an unused copy behind, and raises the error itself.
  const isLeftOver = readsOfCopy(handler, copy)?.length === 0 && rethrows(handler);
  // A log of the copy is an extra if the error itself goes on, or if the handler is after the data that it carries.
  const isExtra = isLogged(handler, copy.result) && (rethrows(handler) || logsOwnData(handler));
  return !isLeftOver && !isExtra && !logsWhole(handler) && losesMessage(handler, copy.error, copy.result);
}

/** `console.error(e)` or `log.error({ err: e })`, unless that logger loses it too. */
const logsWhole = cached((handler: ErrorReceiver) => {
  const lost = new Set(misloggedIn(handler).map(({ error }) => error));
  return [...caughtExpressions(handler)].some(([node, path]) => {
    const error = withWrappers(node);
    return path.length === 0 && !lost.has(error) && isLogCall(handler.file, outermostLiteral(error).parent ?? error);
  });
});

/** `log(e.body.reason)`: a part that only an error with data of its own has. */
const logsOwnData = cached((handler: ErrorReceiver) =>
  [...caughtExpressions(handler)].some(([node, path]) => path.length > 1 && isLogged(handler, node)),
);

/** `axios.get(url)`, or a call of a client that `axios.create()` made, here or in another file. */
function callsSerializableClient(file: File, node: Node): boolean {
  if (node.type !== "CallExpression") return false;
  if (hasRole(file, node.callee, "hasSerializableErrors")) return true;
  const made = definitionOf(constantOrFieldValue(file, calleeObject(node) ?? node.callee), "value", /\.create\(/);
  return made?.type === "CallExpression" && hasRole(fileAt(made), made.callee, "hasSerializableErrors");
}

/** Whether the message is gone once `result` has taken only the enumerable properties of `error`. */
function losesMessage(handler: ErrorReceiver, error: Node, result: Node): boolean {
  if (isOnlyForNonErrors(handler, error) || isAccompaniedByMessage(handler, { error, result })) return false;
  if (usesProperty(handler, "toJSON")) return false;
  if (serializesItselfByType(handler.file, error) ?? maySerializeItself(handler, error)) return false;
  const guarding = handlerAt(handler.file, handler.node);
  return !guarding || !guardedCodeHas(guarding, callsSerializableClient);
}

const rethrows = cached((handler: ErrorReceiver) =>
  raisesOf(handler).some(({ value }) => isCaughtError(handler, value)),
);

/** Whether the code takes the error for one of a class that has a `toJSON`, or that cannot be seen. */
function maySerializeItself(handler: ErrorReceiver, error: Node): boolean {
  const isOwnClass = (name: string) => /(?:Error|Exception)$/.test(name) && !standardErrors.has(name);
  if ([error, handler.parameter].some((node) => isOwnClass(annotatedName(node) ?? ""))) return true;
  if (isAnnotatedAsData(handler.parameter)) return true;
  return testsPassedAt(handler, error).some(
    ({ kind, against: [tested] }) => kind !== "class" || !tested || !hidesMessage(classOf(handler.file, tested)),
  );
}

/** A callback's first parameter may be declared as text, or as a plain object. */
function isAnnotatedAsData(parameter: Node | undefined): boolean {
  const type = annotationOf(parameter);
  const members = type?.type === "TSUnionType" ? type.types : type ? [type] : [];
  const mayBeError = (member: Node) =>
    /^TS(?:Any|Unknown)Keyword$/.test(member.type) || standardErrors.has(referencedName(member) ?? "");
  return members.length > 0 && !members.some(mayBeError);
}

/** The `Name` of `value as Name` or `value: Name`. */
function annotatedName(node: Node | undefined): string | undefined {
  const annotation = node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
  const type = annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : annotation;
  if (type?.type !== "TSTypeReference") return undefined;
  return lastName(type.typeName);
}

/** Whether the class is sure to serialize as a built-in error does. A `message` field is enumerable. */
const hidesMessage = inherited<ClassInfo, boolean>(
  ({ parent }) => parent,
  (info, parentHides = false) =>
    info.origin === "source"
      ? parentHides && !info.node.body.body.some((member) => /^(?:toJSON|message)$/.test(keyName(member) ?? ""))
      : info.origin === "builtin",
);

/** The parts of a stackless copy or a wrap. Whether those lose the error is for `no-broken-stack` and `require-cause`. */
const raisedInPlaceOfError = cached((handler: ErrorReceiver): ReadonlySet<Node> => {
  const { file } = handler;
  const raised = [
    ...raisesOf(handler).flatMap(({ value }) => stacklessCopiesIn(handler, value)),
    ...wrapsIn(handler).flatMap(({ node, raise }) => [node, raise.value]),
  ];
  const parts = new Set(raised.flatMap((value) => nodesIn(file.sourceCode, value)));
  for (const part of parts) {
    const origins = part.type === "Identifier" ? originsOf(file, part).values : [];
    for (const origin of origins.filter((value) => !parts.has(value)))
      for (const node of nodesIn(file.sourceCode, origin)) parts.add(node);
  }
  return parts;
});
