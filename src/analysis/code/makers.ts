import type { Ast, Node } from "../../core/ast.js";
import { cachedInFile, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { keyName } from "../../core/names.js";
import { closest, isInvocation, isNullish, nodesIn } from "../../core/syntax.js";
import type { Role } from "../../known/roles.js";
import { hasRole } from "./roles.js";
import { resolve } from "./variables.js";

/** Each `this.name` in a class, by name. */
export const usesOfThis = cachedInFile(({ sourceCode }: File, body: Ast.ClassBody) =>
  groupBy(
    nodesIn(sourceCode, body, ({ type }) => type === "ClassBody"),
    (node) => (node.type === "MemberExpression" && node.object.type === "ThisExpression" ? keyName(node) : undefined),
  ),
);

const closestClassBody = closest<Ast.ClassBody>(({ type }) => type === "ClassBody");

/** The value of a constant, or of a `this.name` that its class sets in one place. Anything else stands for itself. */
export function constantOrFieldValue(file: File, node: Node): Node {
  const value = resolve(file, node);
  const isField = value.type === "MemberExpression" && value.object.type === "ThisExpression";
  const body = isField ? closestClassBody(value) : undefined;
  const [only, ...others] = (body && fieldValues(file, body).get(keyName(value))) ?? [];
  return only?.value && others.length === 0 ? resolve(file, only.value) : value;
}

const fieldValues = cachedInFile((file: File, body: Ast.ClassBody) => {
  const declared = body.body.flatMap((member) =>
    member.type === "PropertyDefinition" ? { key: keyName(member), value: member.value } : [],
  );
  const assigned = [...usesOfThis(file, body)].flatMap(([key, uses]) =>
    uses.flatMap((use) =>
      use.parent?.type === "AssignmentExpression" && use.parent.left === use ? { key, value: use.parent.right } : [],
    ),
  );
  const given = [...declared, ...assigned].filter(({ value }) => value && !isNullish(value));
  return groupBy<(typeof given)[number], string | undefined>(given, ({ key }) => key);
});

/** Whether `node` holds what a function with this role returned, as `out` does after `const out = pino()`. */
export function isMadeBy(file: File, node: Node, role: Role): boolean {
  const made = constantOrFieldValue(file, node);
  return isInvocation(made) && hasRole(file, made.callee, role);
}
