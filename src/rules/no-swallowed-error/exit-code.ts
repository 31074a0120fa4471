import { rejectionArgument, statementOf } from "../../analysis/code/promises.js";
import { isNameOf, loadsModuleWith } from "../../analysis/code/roles.js";
import { isTypeChecked } from "../../analysis/code/target.js";
import { findVariable } from "../../analysis/code/variables.js";
import type { Handler, HandlerSite } from "../../analysis/handlers/handlers.js";
import { logsBareError } from "../../analysis/swallowing/exemptions.js";
import type { Ast } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { freshName } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, type Edit } from "../../fixes/edits.js";
import { styleOf } from "../../fixes/style.js";
import { hasExports } from "../../project/exports.js";
import { addForUnmatched } from "./rethrow.js";

/** `try { migrate(); } catch (e) { console.log(e); }` as a script's last step: whoever ran it sees success. */
export function exitsWithSuccess(site: HandlerSite, loggers: readonly string[]): boolean {
  const { file } = site;
  const statement = site.kind === "clause" ? site.statement : statementOf(site.call);
  const last = file.sourceCode.ast.body.findLast(({ type }) => type !== "FunctionDeclaration");
  return statement !== undefined && statement === last && logsBareError(site, loggers) && isNodeScript(file);
}

/** A module that exports something, a component and a browser's script have no exit code of their own. */
function isNodeScript(file: File): boolean {
  const isForBrowser = ({ type, value }: Ast.Token) => type.startsWith("JSX") || isNameOf("browserGlobal", value);
  const isScript = /\.[cm]?[jt]sx?$/.test(file.filename) && !hasExports(file) && !loadsModuleWith(file, "startsPage");
  return (
    isScript && !file.sourceCode.ast.tokens.some(isForBrowser) && !file.sourceCode.text.includes("process.exitCode")
  );
}

/** Adds `process.exitCode = 1`. The compiler knows `process` only with Node's types, so the file must show those. */
export function setExitCode(site: HandlerSite | Handler): Edit[] | undefined {
  const { file } = site;
  const code = "process.exitCode = 1";
  if (isTypeChecked(file) && !/\bprocess\.|["']node:/.test(file.sourceCode.text)) return undefined;
  const declared = findVariable(file, site.guarded, "process")?.defs[0];
  if (declared && declared.type !== "ImportBinding") return undefined;
  if ("body" in site) return addForUnmatched(site, () => code);
  const logger = rejectionArgument(site.call);
  const name = freshName(file, site.call, ["error", "reason"]);
  const { semicolon } = styleOf(file);
  return logger && [insertBefore(logger, `(${name}) => { `), insertAfter(logger, `(${name}); ${code}${semicolon} }`)];
}
