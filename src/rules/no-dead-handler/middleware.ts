import { calledFunction, functionOf } from "../../analysis/code/functions.js";
import { importOf } from "../../analysis/code/imports.js";
import { constantOrFieldValue, isMadeBy } from "../../analysis/code/makers.js";
import { hasRole, isNameOf, mayHaveRole } from "../../analysis/code/roles.js";
import { isTypeScript } from "../../analysis/code/target.js";
import { readsOf, resolve, variableOf } from "../../analysis/code/variables.js";
import { writtenParameterNames } from "../../analysis/types/callables.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { inherited } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, identifierName, lastName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { annotationOf, isFunction, isInvocation, realParameters } from "../../core/syntax.js";
import { freshName } from "../../fixes/bindings.js";
import { insertAfter } from "../../fixes/edits.js";
import { separatorFor } from "../../fixes/style.js";
import { errorName } from "../../known/conventions.js";
import type { Role } from "../../known/roles.js";
import { returnedValues } from "./arguments.js";
import type { DeadHandler } from "./dead-handler.js";

export const useCallsIn = (file: File) => callsNamed(file, "use");

/** The error handlers that Express takes for ordinary middleware, since their `length` is not 4. */
export function deadMiddlewareIn(file: File): DeadHandler[] {
  const typed = new Set(typedAsMiddleware(file).flatMap((value) => functionsAt(file, value)));
  const handlers = new Set(typed);
  const imported: DeadHandler[] = [];
  for (const call of useCallsIn(file)) {
    const router = routerKind(file, call);
    if (!router) continue;
    for (const value of call.arguments.flatMap((node) => (node.type === "ArrayExpression" ? node.elements : node))) {
      if (!value) continue;
      const local = functionsAt(file, value);
      for (const node of local) {
        const names = namesOf(node);
        // `(err, a, b) => …`: on a router that is surely Express's, the first name is evidence enough.
        if (isErrorAndRequest(names) || (router === "express" && errorName.test(names[0] ?? ""))) handlers.add(node);
      }
      const names = local.length === 0 ? writtenParameterNames(file, value) : undefined;
      if (names?.length === 3 && isErrorAndRequest(names))
        imported.push({ loc: value.loc, messageId: "arity", fixes: [] });
    }
  }
  return [...imported, ...[...handlers].flatMap((node) => checkArity(file, node, typed.has(node)) ?? [])];
}

function namesOf(node: FunctionNode): (string | undefined)[] {
  return realParameters(node).map(identifierName);
}

function isErrorAndRequest([error = "", request, response]: readonly (string | undefined)[]): boolean {
  return (error === "e" || errorName.test(error)) && isNameOf("request", request) && isNameOf("response", response);
}

/** The function that `node` is or names, or those that a factory in this file returns. */
function functionsAt(file: File, node: Node): FunctionNode[] {
  const made = resolve(file, node);
  const factory = made.type === "CallExpression" ? calledFunction(file, made) : undefined;
  return (factory ? returnedValues(file, factory) : [made]).flatMap((value) => functionOf(file, value) ?? []);
}

/** The `app.use(a)` of `app.use(a).use(b)`. */
const firstCallOfChain = inherited<Ast.CallExpression, Ast.CallExpression>(
  (call) => {
    const object = calleeObject(call);
    return object?.type === "CallExpression" && calleeObject(object) && calleeName(object) !== "Router"
      ? object
      : undefined;
  },
  (call, first) => first ?? call,
);

/** Whether `use` is called on an object that Express creates or types, or on one that is only named like a router. */
function routerKind(file: File, call: Ast.CallExpression): "express" | "named" | undefined {
  const object = calleeObject(firstCallOfChain(call));
  if (!object) return undefined;
  const type = annotationOf(variableOf(file, object)?.identifiers[0]);
  if (isMadeBy(file, object, "makesRouter") || (type && isTypeWithRole(file, type, "makesRouter"))) return "express";
  const made = constantOrFieldValue(file, object);
  const maker = isInvocation(made) ? importOf(file, made.callee) : undefined;
  const isAnotherFramework = maker !== undefined && !maker.source.startsWith(".");
  return isNameOf("router", lastName(object)) && !isAnotherFramework ? "named" : undefined;
}

function isTypeWithRole(file: File, type: Node, role: Role): boolean {
  return type.type === "TSTypeReference" && hasRole(file, type.typeName, role);
}

/** `const handle: ErrorRequestHandler = …`, or a cast to that type. They are found from the uses of the imports. */
export function typedAsMiddleware(file: File): Node[] {
  if (!isTypeScript(file) || !mayHaveRole(file, "errorMiddlewareType")) return [];
  const variables = file.loads.flatMap(({ node }) => file.sourceCode.getDeclaredVariables(node));
  return variables.flatMap(readsOf).flatMap(({ parent }) => {
    const type = parent?.type === "TSQualifiedName" ? parent.parent : parent;
    if (!type || !isTypeWithRole(file, type, "errorMiddlewareType")) return [];
    const owner = type.parent?.type === "TSTypeAnnotation" ? type.parent.parent : type.parent;
    if (isFunction(owner)) return returnedValues(file, owner);
    if (owner?.type === "TSAsExpression" || owner?.type === "TSSatisfiesExpression") return owner.expression;
    if (owner?.type === "PropertyDefinition") return owner.value ?? [];
    return (owner?.parent?.type === "VariableDeclarator" && owner.parent.init) || [];
  });
}

function checkArity(file: File, node: FunctionNode, isTyped: boolean): DeadHandler | undefined {
  const parameters = realParameters(node);
  const uncounted = parameters.findIndex(({ type }) => type === "AssignmentPattern" || type === "RestElement");
  const [first] = parameters;
  const last = parameters.at(-1);
  if (!first || !last || (uncounted < 0 ? parameters.length : uncounted) === 4) return undefined;

  const lacksOnlyNext = parameters.length === 3 && uncounted < 0 && (isTyped || isErrorAndRequest(namesOf(node)));
  const isAnnotated = "typeAnnotation" in last && Boolean(last.typeAnnotation);
  // Express's types infer no parameters for an inline function that has four.
  const compiles = isTyped || isAnnotated || !isTypeScript(file);
  const next = freshName(file, node, ["_next"]) + (isAnnotated && !isTyped ? "?: unknown" : "");
  const edits = lacksOnlyNext && compiles ? [insertAfter(last, `,${separatorFor(file, last)}${next}`)] : undefined;
  return {
    loc: { start: first.loc.start, end: last.loc.end },
    messageId: "arity",
    fixes: [{ safety: "unsafe", messageId: "addNext", edits }],
  };
}
