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
import { annotationOf, enclosingFunction, hasSpread, isNullish, unwrap } from "../../core/syntax.js";
import { errorName } from "../../known/conventions.js";

/** The first argument that a built-in error's constructor takes nothing from. */
export interface IgnoredArgument {
  /** A `format` is a value that the message has a `placeholder` for. An `extra` comes after real options. */
  readonly kind: Kind | "format" | "extra";
  readonly node: Node;
  readonly message: Node;
  readonly placeholder?: string;
}

type Kind = "value" | "error" | "object";

export const formatPlaceholder = /%[sdifjoO](?![a-zA-Z])/g;

/** Names for a bag of settings, which may hold a `cause`. */
const bagName = /(?:opt(?:ion)?s?|init|config|settings|params|props|args|rest|extras?|withCause)\d*$|^o$/i;

/** Names for what tells one failure from another, which no caller fills with options. */
const labelName = /^(?:code|status|id)$|[a-z](?:Code|Status|Id)$/;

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

/** Firefox takes a file name and a line number after the message. */
function isSourcePosition(second: Node, [third]: readonly Node[]): boolean {
  const name = lastName(second) ?? "";
  return third ? /file|url|source/i.test(name) && /line/i.test(lastName(third) ?? "") : name === "__filename";
}

/** What stands where the options go, if it cannot be options. `isListed` says that the call reads as a list of values. */
function kindOfArgument(file: File, argument: Node, message: Node, isListed: boolean): Kind | undefined {
  const { values, holders } = originsOf(file, argument);
  const kinds = values
    .filter((value) => !isNullish(value))
    .map((value) => {
      // An object in a variable can be given a `cause` later.
      if (value.type === "ObjectExpression")
        return isPlainData(value) && holders.every((holder) => readsOf(holder).length === 1) ? "object" : undefined;
      if (errorConstruction(file, value)) return "error";
      const shown = nonErrorAt(file, value)?.kind;
      if (shown) return shown === "instance" ? undefined : "value";
      const typed = optionsKindByType(file, value);
      if (typed) return typed === "options" ? undefined : typed === "data" ? "object" : typed;
      const named = lastName(value) === undefined && holders.length > 0 ? argument : value;
      return kindByName(file, named, message, isListed);
    });
  if (holders.some(({ name }) => bagName.test(name)) && values.some((value) => lastName(value))) return undefined;
  return kinds.includes(undefined) ? undefined : kinds[0];
}

function isPlainData({ properties }: Ast.ObjectExpression): boolean {
  return (
    properties.length > 0 && properties.every((entry) => !["cause", "__proto__", undefined].includes(keyName(entry)))
  );
}

function kindByName(file: File, value: Node, message: Node, isListed: boolean): Kind | undefined {
  const name = lastName(value);
  if (name === undefined) {
    const makesText = value.type === "CallExpression" && /^(?:join|toFixed)$/.test(calleeName(value) ?? "");
    return isListed || makesText || (value.type === "CallExpression" && isNameOf("makesText", calleeName(value)))
      ? "value"
      : undefined;
  }
  const variable = variableOf(file, value);
  const annotation = annotationOf(variable?.identifiers[0]);
  if (annotation && /^TS(?:String|Number|Boolean)Keyword$/.test(annotation.type)) return "value";
  if (bagName.test(name) || (annotation && /cause|Opt/.test(file.sourceCode.getText(annotation)))) return undefined;
  const isCaught = variable?.defs[0]?.type === "CatchClause" && variable.identifiers[0]?.parent.type === "CatchClause";
  if (isCaught || name === "e" || errorName.test(name) || causeName.test(name)) return "error";
  if (variable && usesCause(variable)) return undefined;
  return isListed || labelName.test(name) || !isForwarded(file, value, message) ? "value" : undefined;
}

const usesCause = cached((variable: Variable) =>
  readsOf(variable).some(({ parent }) => parent !== undefined && keyName(parent) === "cause"),
);

/** Whether a function only hands on its own message and the parameter after it, which its callers may fill with options. */
function isForwarded(file: File, value: Node, message: Node): boolean {
  const [first, second] = [message, value].map((node) => {
    const place = unwrap(node);
    const isIndexed = place.type === "MemberExpression" && place.computed;
    const root = isIndexed ? place.object : place;
    return lastName(root) === "arguments" ? enclosingFunction(root) : parameterOwner(variableOf(file, root));
  });
  return first !== undefined && first === second;
}
