import { parameterOwner } from "../../analysis/code/functions.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { wordsOf } from "../../analysis/code/text.js";
import { originsOf } from "../../analysis/code/values.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import { errorConstruction } from "../../analysis/errors/classes.js";
import { nonErrorAt } from "../../analysis/errors/non-errors.js";
import { optionsKindByType } from "../../analysis/types/option-types.js";
import { causeName } from "../../analysis/types/slots.js";
import type { Ast, Invocation, Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, keyName, lastName } from "../../core/names.js";
import { annotationOf, enclosingFunction, hasSpread, isCall, isNullish, unwrap } from "../../core/syntax.js";
import { errorName } from "../../known/conventions.js";

/** The first argument that a built-in error's constructor ignores. */
export interface IgnoredArgument {
  /** `format`: a value for a `placeholder` such as `%s` in the message. `extra`: an argument after valid options. */
  readonly kind: Kind | "format" | "extra";
  readonly node: Node;
  readonly message: Node;
  readonly placeholder?: string;
}

type Kind = "value" | "error" | "object";

export const formatPlaceholder = /%[sdifjoO](?![a-zA-Z])/g;

/** `new Error(message, opts)`: an object with such a name may hold a `cause`. */
const optionsName = /(?:opt(?:ion)?s?|init|config|settings|params|props|args|rest|extras?|withCause)\d*$|^o$/i;

/** `new Error(message, statusCode)`: a parameter with such a name never holds options. */
const codeOrIdName = /^(?:code|status|id)$|[a-z](?:Code|Status|Id)$/;

export function ignoredArgument(file: File, call: Invocation, messageIndex: number): IgnoredArgument | undefined {
  const [message, options, ...extras] = call.arguments.slice(messageIndex);
  if (!message || !options || hasSpread(call.arguments.slice(0, messageIndex + 2))) return undefined;
  if (isSourcePosition(options, extras)) return undefined;

  const placeholder = wordsOf(file, message).match(formatPlaceholder)?.[0];
  const kind = kindOfArgument(file, options, message, placeholder !== undefined || extras.length > 0);
  if (kind) return { kind: placeholder && kind === "value" ? "format" : kind, node: options, message, placeholder };
  const extra = extras.find((node) => node.type !== "SpreadElement" && !isNullish(node));
  return extra && { kind: "extra", node: extra, message };
}

/** `new Error(message, fileName, lineNumber)`: Firefox supports these arguments. */
function isSourcePosition(second: Node, [third]: readonly Node[]): boolean {
  const name = lastName(second) ?? "";
  return third ? /file|url|source/i.test(name) && /line/i.test(lastName(third) ?? "") : name === "__filename";
}

/** What the options argument is, if it cannot be options. `isValueList`: there is a placeholder, or more arguments. */
function kindOfArgument(file: File, argument: Node, message: Node, isValueList: boolean): Kind | undefined {
  const { values, holders } = originsOf(file, argument);
  const kinds = values
    .filter((value) => !isNullish(value))
    .map((value) => {
      // An object in a variable can be given a `cause` later.
      if (value.type === "ObjectExpression")
        return isPlainData(value) && holders.every((holder) => readsOf(holder).length === 1) ? "object" : undefined;
      if (errorConstruction(file, value)) return "error";
      const knownKind = nonErrorAt(file, value)?.kind;
      if (knownKind) return knownKind === "instance" ? undefined : "value";
      const typed = optionsKindByType(file, value);
      if (typed) return typed === "options" ? undefined : typed === "data" ? "object" : typed;
      const named = lastName(value) === undefined && holders.length > 0 ? argument : value;
      return kindByName(file, named, message, isValueList);
    });
  if (holders.some(({ name }) => optionsName.test(name)) && values.some((value) => lastName(value))) return undefined;
  return kinds.includes(undefined) ? undefined : kinds[0];
}

function isPlainData({ properties }: Ast.ObjectExpression): boolean {
  return (
    properties.length > 0 && properties.every((entry) => !["cause", "__proto__", undefined].includes(keyName(entry)))
  );
}

function kindByName(file: File, value: Node, message: Node, isValueList: boolean): Kind | undefined {
  const name = lastName(value);
  if (name === undefined) {
    const callee = isCall(value) ? calleeName(value) : undefined;
    const makesText = callee === "join" || callee === "toFixed" || (isCall(value) && isNameOf("makesText", callee));
    return isValueList || makesText ? "value" : undefined;
  }
  const variable = variableOf(file, value);
  const annotation = annotationOf(variable?.identifiers[0]);
  if (annotation && /^TS(?:String|Number|Boolean)Keyword$/.test(annotation.type)) return "value";
  if (optionsName.test(name) || (annotation && /cause|Opt/.test(file.sourceCode.getText(annotation)))) return undefined;
  const isCaught = variable?.defs[0]?.type === "CatchClause" && variable.identifiers[0]?.parent.type === "CatchClause";
  if (isCaught || name === "e" || errorName.test(name) || causeName.test(name)) return "error";
  if (variable && usesCause(variable)) return undefined;
  return isValueList || codeOrIdName.test(name) || !isForwarded(file, value, message) ? "value" : undefined;
}

const usesCause = cached((variable: Variable) =>
  readsOf(variable).some(({ parent }) => parent !== undefined && keyName(parent) === "cause"),
);

/** `(message, data) => new Error(message, data)`: both are parameters, so callers may well pass options. */
function isForwarded(file: File, value: Node, message: Node): boolean {
  const [first, second] = [message, value].map((node) => {
    const place = unwrap(node);
    const isIndexed = place.type === "MemberExpression" && place.computed;
    const root = isIndexed ? place.object : place;
    return lastName(root) === "arguments" ? enclosingFunction(root) : parameterOwner(variableOf(file, root));
  });
  return first !== undefined && first === second;
}
