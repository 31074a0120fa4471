import { constantOrFieldValue } from "../../analysis/code/makers.js";
import { hasRole, isNameOf, loadsModuleWith } from "../../analysis/code/roles.js";
import { unguardedIn } from "../../analysis/flow/rejections.js";
import type { FunctionNode } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeObject, identifierName } from "../../core/names.js";
import { isInvocation, withWrappers } from "../../core/syntax.js";
import { asyncRoutePatches, syncRouteRange } from "../../known/express.js";
import { dependenciesOf } from "../../project/package-json.js";
import type { LostRejection } from "./losses.js";

/** The async routes that can fail, in a package that depends on an Express which ignores their promises. */
export function unguardedRoutes(file: File): LostRejection[] {
  const routes = file.functions.filter((node) => node.async && isRoute(file, node));
  if (routes.length === 0 || !ignoresRejections(file)) return [];
  return routes.flatMap((node): LostRejection[] => {
    const unguarded = unguardedIn(file, node);
    return unguarded.length > 0 ? [{ kind: "route", node, end: node, unguarded }] : [];
  });
}

function isRoute(file: File, node: FunctionNode): boolean {
  const [request, response] = node.params.map(identifierName);
  if (!isNameOf("request", request) || !isNameOf("response", response) || node.generator) return false;
  const call = withWrappers(node).parent;
  if (call?.type !== "CallExpression" || !hasRole(file, call.callee, "addsRoute")) return false;
  // `const router = createRouter()`: a router that the project itself creates may wrap its routes.
  const router = calleeObject(call);
  const made = router && constantOrFieldValue(file, router);
  if (isInvocation(made)) return hasRole(file, made.callee, "makesRouter");
  return loadsModuleWith(file, "makesRouter");
}

function ignoresRejections(file: File): boolean {
  const dependencies = dependenciesOf(file);
  const range = dependencies.express;
  if (typeof range !== "string" || !syncRouteRange.test(range)) return false;
  return !asyncRoutePatches.some((name) => name in dependencies);
}
