import type { Ast, Node } from "../../core/ast.js";
import { cached, inherited } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeObject, keyName, lastName, stringValue } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { isCall, withWrappers } from "../../core/syntax.js";
import { pinoErrorKey, pinoRewirings } from "../../known/pino.js";
import type { Role } from "../../known/roles.js";
import { declarationsOf } from "./annotated-results.js";
import { parameterOwner } from "./functions.js";
import { importOf } from "./imports.js";
import { withoutChildren } from "./logs.js";
import { constantOrFieldValue, isMadeBy } from "./makers.js";
import { hasRole, invocationsWithRole, isNameOf } from "./roles.js";
import { isTypeScript } from "./target.js";
import { resolve, variableOf } from "./variables.js";

/** Whether the file shows `node` to be a pino logger: made by pino, annotated as one, Fastify's `log`, or a child. */
export function isPinoLogger(file: File, node: Node): boolean {
  const lineage = new Set([node]);
  for (const logger of lineage) {
    if (isMadeBy(file, logger, "makesPino") || isAnnotatedAs(file, logger, "pinoType")) return true;
    if (logger.type === "MemberExpression" && keyName(logger) === "log") return isFastifyObject(file)(logger.object);
    lineage.add(withoutChildren(constantOrFieldValue(file, logger)));
  }
  return false;
}

function isAnnotatedAs(file: File, node: Node, role: Role): boolean {
  return (
    isTypeScript(file) &&
    [...declarationsOf(file, node)].some((part) => part.type === "ImportSpecifier" && hasRole(file, part.local, role))
  );
}

/** Whether a node is the Fastify server, or an argument that it passes to a route, hook or plugin. */
const isFastifyObject = cached((file: File) =>
  inherited<Node, boolean>(
    (node) => sourceOfParameter(file, node),
    (node, isFromFastify = false) =>
      isFromFastify ||
      hasRole(file, node, "fastifyObject") ||
      isMadeBy(file, node, "makesFastify") ||
      isAnnotatedAs(file, node, "fastifyObject") ||
      hasRole(file, node, "wrapsFastifyPlugin"),
  ),
);

/** For a parameter of `fn`: the `app` of `app.get(path, fn)`, or the `route` of `const route: Handler = fn`. */
function sourceOfParameter(file: File, node: Node): Node | undefined {
  const owner = parameterOwner(variableOf(file, node));
  if (!owner) return undefined;
  let { parent } = withWrappers(owner);
  if (parent?.type === "Property") parent = parent.parent.parent;
  if (parent?.type !== "VariableDeclarator" && parent?.type !== "CallExpression") return undefined;
  const source = isCall(parent) ? (calleeObject(parent) ?? parent.callee) : parent.id;
  return source.range[1] <= owner.range[0] ? source : undefined;
}

interface PinoSetup {
  readonly errorKey: string;
  /** The keys that have a serializer, or `"any"` if every key may have one. */
  readonly serialized: readonly (string | undefined)[] | "any";
}

/** How the file configures pino. Undefined if the options are unknown, or can change how a log's arguments are read. */
export const pinoSetupOf = cached((file: File): PinoSetup | undefined => {
  const given: Node[] = [
    ...invocationsWithRole(file, "makesPino", "makesFastify").flatMap((call) => call.arguments[0] ?? []),
    ...callsNamed(file, "child").flatMap((call) => call.arguments[1] ?? []),
  ];
  const settings: Ast.Property[] = [];
  for (const node of given) {
    const options = resolve(file, node);
    if (options.type === "Literal" || isStandardPart(file, options)) continue;
    const properties = propertiesOf(options);
    if (!properties) return undefined;
    for (const property of properties) {
      if (keyName(property) === "logger") given.push(property.value);
      else settings.push(property);
    }
  }
  const valuesOf = (key: string) =>
    settings.flatMap((setting) => (keyName(setting) === key ? resolve(file, setting.value) : []));
  const keysIn = (key: string) =>
    valuesOf(key).flatMap((value) =>
      isStandardPart(file, value) ? [] : (propertiesOf(value)?.map(keyName) ?? [undefined]),
    );
  const [errorKey, ...others] = new Set(valuesOf("errorKey").map(stringValue));
  const changesArguments = pinoRewirings.some((key) => valuesOf(key).length > 0);
  if (changesArguments || others.length > 0 || (errorKey === undefined && valuesOf("errorKey").length > 0))
    return undefined;

  const serialized = keysIn("serializers");
  const maySerializeAny =
    serialized.includes(undefined) ||
    keysIn("formatters").some((key) => key === undefined || key === "log") ||
    file.sourceCode.text.includes("logSerializers");
  return { errorKey: errorKey ?? pinoErrorKey, serialized: maySerializeAny ? "any" : serialized };
});

function propertiesOf(node: Node): Ast.Property[] | undefined {
  if (node.type !== "ObjectExpression") return undefined;
  const known = node.properties.flatMap((entry) => (entry.type === "Property" && keyName(entry) ? entry : []));
  return known.length === node.properties.length ? known : undefined;
}

/** A stream, or a part of pino itself such as its standard serializers: neither changes where an error belongs. */
function isStandardPart(file: File, node: Node): boolean {
  const source = node.type === "CallExpression" ? node.callee : node;
  return isNameOf("logStream", lastName(node)) || importOf(file, source)?.source === "pino";
}
