import type { Ast, ClassNode, FunctionNode, Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject } from "../../core/names.js";
import { isClass, isFunction } from "../../core/syntax.js";
import { declarationsOf } from "./annotated-results.js";
import { definitionOf } from "./definitions.js";
import { calledFunction, functionOfMember, memberNamed, thisAt } from "./functions.js";
import { constantOrFieldValue } from "./makers.js";
import { isTypeScript } from "./target.js";

/** Only these functions are asked about, so a file with neither word need not be parsed. */
const mayMakePromise = /\basync\b|\bPromise\b/;

/** Like `calledFunction`, but it also looks in the project's other files, for a function that returns a promise. */
export const calledFunctionAnywhere = cachedInFile((file: File, call: Ast.CallExpression): FunctionNode | undefined => {
  const own = calledFunction(file, call);
  if (own) return own;
  const object = calleeObject(call);
  const owner = object && classOfObject(file, object);
  const found = owner
    ? methodOf(owner.node, calleeName(call), owner.isStatic)
    : definitionOf(call.callee, "value", mayMakePromise);
  return isFunction(found) ? found : undefined;
});

/** The class whose method `object.name()` runs: that of `this`, of `new Repo()`, of `repo: Repo`, or `Repo` itself. */
function classOfObject(file: File, object: Node): { node: ClassNode; isStatic: boolean } | undefined {
  const self = object.type === "ThisExpression" ? thisAt(object) : undefined;
  if (self) return isClass(self.node) ? { node: self.node, isStatic: self.isStatic } : undefined;
  const value = definitionOf(constantOrFieldValue(file, object), "value", mayMakePromise);
  if (isClass(value)) return { node: value, isStatic: true };
  const type = value?.type === "NewExpression" ? undefined : writtenTypeOf(file, object);
  const named =
    value?.type === "NewExpression" ? value.callee : type?.type === "TSTypeReference" ? type.typeName : undefined;
  const node = named && definitionOf(named, type ? "type" : "value", mayMakePromise);
  return isClass(node) ? { node, isStatic: false } : undefined;
}

/** The type in `(repo: Repo) => …`, `private repo: Repo` or `constructor(private repo: Repo)`. */
function writtenTypeOf(file: File, object: Node): Node | undefined {
  return isTypeScript(file)
    ? [...declarationsOf(file, object)].find(({ type }) => type === "TSTypeReference")
    : undefined;
}

/** Past this many ancestors a method counts as unknown, which also ends a circle. */
const mostAncestors = 8;

function methodOf(start: ClassNode, name: string | undefined, isStatic: boolean): Node | undefined {
  let node: Node | undefined = start;
  for (let count = 0; isClass(node) && count < mostAncestors; count++) {
    const member = memberNamed(node, name, isStatic);
    if (member) return functionOfMember(member);
    node = node.superClass ? definitionOf(node.superClass) : undefined;
  }
  return undefined;
}
