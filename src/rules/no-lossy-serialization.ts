import { originsOf } from "../analysis/code/values.js";
import { classOf, type ClassInfo } from "../analysis/errors/classes.js";
import { isCaughtError, usesProperty } from "../analysis/handlers/caught-error.js";
import { isOnlyForNonErrors, testsPassedAt } from "../analysis/handlers/guards.js";
import { describeCaught, handlersIn, raisesOf, type Handler } from "../analysis/handlers/handlers.js";
import { standInsFor } from "../analysis/handlers/stand-ins.js";
import { wrapsIn } from "../analysis/handlers/wraps.js";
import { serializesItselfByType } from "../analysis/types/value-types.js";
import type { Node } from "../core/ast.js";
import { cached, inherited } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import { onFile } from "../core/file.js";
import { keyName, lastName } from "../core/names.js";
import { nodesIn } from "../core/syntax.js";
import { handlerTriggers } from "../core/triggers.js";
import { standardErrors } from "../known/error-classes.js";
import { copiesIn, hasMessageBeside, readsOfCopy, type Copy } from "./no-lossy-serialization/copies.js";

export default createRule({
  name: "no-lossy-serialization",
  triggers: handlerTriggers,
  meta: {
    type: "problem",
    docs: {
      description: "Disallow serializing or copying a caught error in a way that drops its message and stack",
      preset: "correctness",
    },
    schema: [],
    messages: {
      json: "`JSON.stringify` drops the message and stack of {{caught}}, which are not enumerable. Pick them out by name, or give it a replacer.",
      copy: "This copy drops the message and stack of {{caught}}, which are not enumerable. Copy them by name, or use the error itself.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      for (const handler of handlersIn(file)) {
        for (const copy of copiesIn(handler)) {
          if (!isLossy(handler, copy) || raisedInPlaceOfError(handler).has(copy.result)) continue;
          context.report({ node: copy.node, messageId: copy.how, data: { caught: describeCaught(handler) } });
        }
      }
    });
  },
});

function isLossy(handler: Handler, copy: Copy): boolean {
  if (isOnlyForNonErrors(handler, copy.error) || hasMessageBeside(handler, copy) || usesProperty(handler, "toJSON"))
    return false;
  // The fix of `no-broken-stack` leaves an unused copy behind, and raises the error itself.
  if (readsOfCopy(handler, copy)?.length === 0 && rethrows(handler)) return false;
  return !(serializesItselfByType(handler.file, copy.error) ?? maySerializeItself(handler, copy.error));
}

const rethrows = cached((handler: Handler) => raisesOf(handler).some(({ value }) => isCaughtError(handler, value)));

/** Whether the code takes the error for one of a class that has a `toJSON`, or that cannot be seen. */
function maySerializeItself(handler: Handler, error: Node): boolean {
  const isOwnClass = (name: string) => /(?:Error|Exception)$/.test(name) && !standardErrors.has(name);
  if ([error, handler.parameter].some((node) => isOwnClass(annotatedName(node) ?? ""))) return true;
  return testsPassedAt(handler, error).some(
    ({ kind, against: [tested] }) => kind !== "class" || !tested || !hidesMessage(classOf(handler.file, tested)),
  );
}

/** The `Name` of `value as Name` or `value: Name`. */
function annotatedName(node: Node | undefined): string | undefined {
  const annotation = node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
  const type = annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : annotation;
  if (type?.type !== "TSTypeReference") return undefined;
  return lastName(type.typeName.type === "TSQualifiedName" ? type.typeName.right : type.typeName);
}

/** Whether the class is sure to serialize as a built-in error does. A `message` field is enumerable. */
const hidesMessage = inherited<ClassInfo, boolean>(
  ({ parent }) => parent,
  (info, parentHides = false) =>
    info.origin === "local"
      ? parentHides && !info.node.body.body.some((member) => /^(?:toJSON|message)$/.test(keyName(member) ?? ""))
      : info.origin === "builtin",
);

/** The parts of a stand-in or a wrap. Whether those lose the error is for `no-broken-stack` and `require-cause`. */
const raisedInPlaceOfError = cached((handler: Handler): ReadonlySet<Node> => {
  const { file } = handler;
  const raised = [
    ...raisesOf(handler).flatMap(({ value }) => standInsFor(handler, value)),
    ...wrapsIn(handler).map(({ node }) => node),
  ];
  const parts = new Set(raised.flatMap((value) => nodesIn(file.sourceCode, value)));
  for (const part of parts) {
    const origins = part.type === "Identifier" ? originsOf(file, part).values : [];
    for (const origin of origins.filter((value) => !parts.has(value)))
      for (const node of nodesIn(file.sourceCode, origin)) parts.add(node);
  }
  return parts;
});
