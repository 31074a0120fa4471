import { globalName } from "../analysis/code/imports.js";
import { hasRole } from "../analysis/code/roles.js";
import { isTestCode } from "../analysis/code/test-code.js";
import { resolve } from "../analysis/code/variables.js";
import type { Ast, Node } from "../core/ast.js";
import { cached } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName, calleeObject, dottedName, keyName, memberChain } from "../core/names.js";
import { isBoundary, nodesIn, unwrap, withWrappers } from "../core/syntax.js";
import type { Role } from "../known/roles.js";

/** The assertion calls, each with the arguments that decide whether it passes. */
const assertionsIn = cached((file: File) =>
  file.calls.flatMap((call) => {
    const name = dottedName(call.callee);
    if (name === undefined) return [];
    const has = (role: Role) => hasRole(file, call.callee, role);
    const count = name === "assert" || has("assertsTruth") ? 1 : has("assertsLikeness") ? 2 : 0;
    return count > 0 ? { call, name, conditions: call.arguments.slice(0, count) } : [];
  }),
);

export default createRule({
  name: "no-assertion-side-effect",
  triggers: [assertionsIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow changing state in the condition of an assertion", preset: "strict" },
    messages: {
      mutates:
        "This changes state inside `{{name}}`, and the change is lost if a build removes assertions. Do it first: `const result = …`, then check `result`.",
    },
  },
  check(context, file) {
    for (const { call, name, conditions } of assertionsIn(file)) {
      const [node] = conditions.flatMap((condition) => mutationIn(file, condition) ?? []);
      // Assertions are never stripped from tests.
      if (node && !isTestCode(file, call)) context.report({ node, messageId: "mutates", data: { name } });
    }
  },
});

/** The first part of `condition` that has a side effect. */
function mutationIn(file: File, condition: Node): Node | undefined {
  if (isBoundary(unwrap(condition))) return undefined;
  return nodesIn(file.sourceCode, condition).find((node) => {
    if (node.type === "UnaryExpression") return node.operator === "delete";
    if (node.type === "CallExpression") return mutates(file, node);
    return node.type === "AssignmentExpression" || node.type === "UpdateExpression";
  });
}

const mutatingFunctions = /^(?:Object|Reflect)\.(?:assign|set|deleteProperty|definePropert(?:y|ies)|setPrototypeOf)$/;

function mutates(file: File, call: Ast.CallExpression): boolean {
  if (mutatingFunctions.test(globalName(file, call.callee) ?? "")) return isStoredValue(call.arguments[0]);
  const object = calleeObject(call);
  if (!object || !isStoredValue(object)) return false;
  const method = calleeName(call) ?? "";
  // `dns.reverse(address)`: with arguments, these are not the methods of an array.
  if (/^(?:pop|shift|reverse)$/.test(method)) return call.arguments.length === 0;
  // `price.add(tax)`: on a big number, a date or an immutable map, these return a new value.
  if (/^(?:add|set|clear)$/.test(method)) return isCollection(file, object);
  // `iterator.next().done`: the property shows that the object is an iterator, which the call advances.
  if (method === "next") return /^(?:done|value)$/.test(keyName(withWrappers(call).parent ?? call) ?? "");
  return /^(?:push|unshift|splice|sort|fill|copyWithin|delete)$/.test(method);
}

/** Whether a variable or property holds the value, unlike the temporary array in `[...items].sort()`. */
function isStoredValue(node: Node | undefined): boolean {
  let root = node && memberChain(node).root;
  while (root?.type === "MemberExpression") root = memberChain(root.object).root;
  return root?.type === "Identifier" || root?.type === "ThisExpression";
}

function isCollection(file: File, node: Node): boolean {
  const value = resolve(file, node);
  return value.type === "NewExpression" && /^(?:Weak)?(?:Map|Set)$/.test(globalName(file, value.callee) ?? "");
}
