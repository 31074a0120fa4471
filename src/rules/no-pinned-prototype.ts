import { importOf } from "../analysis/code/imports.js";
import { mayWriteProperty, propertyWrites } from "../analysis/code/own-properties.js";
import { forbidsUnusedNames } from "../analysis/code/target.js";
import { readsOf, resolve, variableOf } from "../analysis/code/variables.js";
import {
  classOf,
  describeClass,
  errorClassesIn,
  type ClassInfo,
  type SourceClass,
} from "../analysis/errors/classes.js";
import { constructorOf } from "../analysis/errors/constructors.js";
import { typesOf } from "../analysis/types/checker.js";
import { typedSubclassKeepingPrototype } from "../analysis/types/subclasses.js";
import type { Node } from "../core/ast.js";
import { cached, groupBy } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName, keyName, lastName, memberChain } from "../core/names.js";
import { closest, contains, isBoundary, unwrap } from "../core/syntax.js";
import { replace } from "../fixes/edits.js";
import { offer } from "../fixes/policy.js";

export default createRule({
  name: "no-pinned-prototype",
  triggers: [errorClassesIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow giving an error a fixed prototype that breaks `instanceof`",
      preset: "correctness",
    },
    fixes: "unsafe",
    messages: {
      other: "`instanceof {{failing}}` is false: this is the prototype of {{pinned}}. Use `new.target.prototype`.",
      extended:
        "`instanceof {{failing}}` is false: this makes each subclass's error a plain {{pinned}}. Use `new.target.prototype`.",
      useTarget: "Use `new.target.prototype`. Caution: `instanceof` tests that failed now pass, and overrides now run.",
    },
  },
  check(context, file) {
    for (const info of errorClassesIn(file)) {
      const pins = prototypesSetBy(info).map((node) => ({ node, pinned: pinnedClass(info, node) }));
      // A prototype computed at run time, such as `new.target.prototype`, may correct a fixed one.
      if (pins.some(({ pinned }) => !pinned)) continue;
      for (const { node, pinned = info } of pins) {
        const failing = pinned === info ? subclassKeepingPrototype(info) : (info.name ?? "this class");
        if (failing === undefined || dependsOnInstance(file, node)) continue;
        const edits = leavesNameUnused(file, node, pinned) ? undefined : [replace(node, "new.target.prototype")];
        context.report({
          node,
          messageId: pinned === info ? "extended" : "other",
          data: { failing, pinned: describeClass(pinned) },
          ...offer(context, { safety: "unsafe", messageId: "useTarget", edits }),
        });
      }
    }
  },
});

/** The values that a class's constructor makes the prototype of `this`. */
const prototypesSetBy = cached((info: SourceClass): Node[] =>
  (constructorOf(info)?.nodes ?? []).filter(mayWriteProperty).flatMap((node) => {
    if (node.type !== "CallExpression" || calleeName(node) !== "setPrototypeOf") {
      const write = propertyWrites(node).find(({ key }) => key === "__proto__");
      return write?.target.type === "ThisExpression" ? unwrap(write.value) : [];
    }
    const [target, prototype] = node.arguments.map(unwrap);
    return (target?.type === "ThisExpression" && prototype) || [];
  }),
);

/** The `X` of `X.prototype`, if it is the same class no matter which subclass is being constructed. */
function pinnedClass(info: SourceClass, prototype: Node): ClassInfo | undefined {
  const { file } = info;
  const value = resolve(file, prototype);
  if (value.type !== "MemberExpression" || keyName(value) !== "prototype") return undefined;
  // The checker resolves `new.target` to the enclosing class, though it varies, so only plain names are accepted.
  if (!/^(?:Identifier|ClassExpression)$/.test(memberChain(resolve(file, value.object)).root.type)) return undefined;
  const pinned = classOf(file, value.object);
  if (pinned.origin === "source" || pinned.origin === "builtin") return pinned;
  if (importOf(file, value.object)) return pinned;
  // The class under another path, as in `errors.ApiError`.
  return info.name !== undefined && lastName(value.object) === info.name ? info : undefined;
}

const childrenIn = cached((file: File) => groupBy(errorClassesIn(file), ({ parent }) => parent));

/** The name of a subclass that can be constructed and never sets its prototype again. */
function subclassKeepingPrototype(info: SourceClass): string | undefined {
  const { file } = info;
  const subclasses = [info];
  for (const subclass of subclasses) {
    if (subclass !== info && !subclass.node.abstract) return subclass.name ?? "a subclass";
    for (const child of childrenIn(file).get(subclass) ?? [])
      if (prototypesSetBy(child).length === 0) subclasses.push(child);
  }
  const types = typesOf(file);
  return types && typedSubclassKeepingPrototype(types, info.node);
}

const closestBranchOrBoundary = closest(
  (node) => "test" in node || node.type === "LogicalExpression" || isBoundary(node),
);

/** `if (new.target === Base) …`: whether the prototype is set under a condition on `this` or `new.target`. */
function dependsOnInstance({ sourceCode }: File, prototype: Node): boolean {
  const branch = closestBranchOrBoundary(prototype);
  const condition = branch && ("test" in branch ? branch.test : branch.type === "LogicalExpression" && branch.left);
  return !!condition && /\bthis\b|\bnew\.target\b/.test(sourceCode.getText(condition));
}

/** Whether the fix would remove the last use of a name, which is an error under `noUnusedLocals`. */
function leavesNameUnused(file: File, prototype: Node, pinned: ClassInfo): boolean {
  const variable = variableOf(file, memberChain(prototype).root);
  const isOwnName = pinned.origin === "source" && contains(pinned.node, prototype) && prototype.type !== "Identifier";
  return !isOwnName && variable !== undefined && readsOf(variable).length === 1 && forbidsUnusedNames(file);
}
