import { cached, groupBy } from "../cache.js";
import type { Invocation, Node } from "../code/ast.js";
import { withWrappers } from "../code/syntax.js";
import { isTypeScript } from "../code/target.js";
import type { File } from "../file.js";
import type { Shortfall } from "./call-shapes.js";
import { classOf, errorClassesIn, type ClassInfo, type LocalClass } from "./classes.js";
import { constructorOf } from "./constructors.js";
import { referencesToClass } from "./exports.js";
import { argumentAt } from "./forwarding.js";
import { constructorOwner } from "./signatures.js";

/** Whether code in this file may behave differently, or fail to compile, once the shortfall is mended. */
export function mayUpsetCallers(info: LocalClass, shortfall: Shortfall): boolean {
  return (
    replacesFixedMessage(info, shortfall) || (isTypeScript(info.file) && referencesToClass(info).some(pinsSignature))
  );
}

/** Every `new` and `super` call, by the class whose constructor it runs. */
const callsByOwner = cached((file: File) => {
  const calls: [Invocation, ClassInfo | undefined][] = [
    ...file.constructions.map((call): [Invocation, ClassInfo] => [call, classOf(file, call.callee)]),
    ...errorClassesIn(file).flatMap(
      (info) =>
        constructorOf(info)?.superCalls.map((call): [Invocation, ClassInfo | undefined] => [call, info.parent]) ?? [],
    ),
  ];
  return groupBy(calls, ([, called]) => called && constructorOwner(called));
});

/** Whether a call already passes something, so far ignored, that would be shown in place of the class's own text. */
function replacesFixedMessage(info: LocalClass, { message, constructor }: Shortfall): boolean {
  if (!message || (message !== "absent" && constructor.superCalls[0]?.arguments.length === 0)) return false;
  const index = message === "absent" ? 0 : message.index;
  return (callsByOwner(info.file).get(info) ?? []).some(([call]) => argumentAt(call, index) !== undefined);
}

/** Whether the constructor's type is named, or is held against another, as in a table of classes. */
function pinsSignature(reference: Node): boolean {
  const { parent } = withWrappers(reference);
  if (parent?.type === "TSTypeQuery") return true;
  if (parent?.type === "VariableDeclarator") return parent.id.typeAnnotation !== undefined;
  return parent?.type === "Property" || parent?.type === "ArrayExpression";
}
