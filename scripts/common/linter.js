import tsParser from "@typescript-eslint/parser";
import { ESLint } from "eslint";

const typeScriptFiles = "**/*.{ts,mts,cts,tsx}";
const javaScriptFiles = "**/*.{js,mjs,cjs,jsx}";

/** An ESLint for any JavaScript or TypeScript under `cwd`. It reads no config file. */
export function createEslint({ cwd, config, sourceType = "module", ...options }) {
  const overrideConfig = [
    { linterOptions: { reportUnusedDisableDirectives: "off" } },
    { files: [javaScriptFiles], languageOptions: { sourceType, parserOptions: { ecmaFeatures: { jsx: true } } } },
    { files: [typeScriptFiles], languageOptions: { parser: tsParser } },
    config,
  ].flat();
  return new ESLint({ cwd, overrideConfigFile: true, overrideConfig, ...options });
}

/** The ways to parse a file, the likeliest first. Only its own config could say for certain. */
export function sourceTypesOf({ file, text }) {
  const isModule = file.endsWith(".mjs") || /^\s*(?:import|export)\s/m.test(text);
  return isModule && !file.endsWith(".cjs") ? ["module", "commonjs"] : ["commonjs", "module"];
}

/**
 * A function from a source to ESLint's result for it, with a `parseError` if it does not parse.
 * `fixes` is the plugin's setting: if given, the result's `output` is the text after `--fix`. No file is written.
 * Comments in the source can turn the rules of `config` off, if `allowInlineConfig` is set, but no other rule on.
 */
export function createLinter({ cwd, config, fixes, allowInlineConfig = false }) {
  const configs = [config, fixes ? { settings: { exceptions: { fixes } } } : []].flat(2);
  const ruleIds = new Set(configs.flatMap(({ rules = {} }) => Object.keys(rules).filter((id) => rules[id] !== "off")));
  const ruleFilter = ({ ruleId }) => ruleIds.has(ruleId);
  const options = { cwd, config: configs, fix: fixes !== undefined, allowInlineConfig, ruleFilter };
  const engines = { module: createEslint(options), commonjs: createEslint({ ...options, sourceType: "commonjs" }) };

  return async (source) => {
    let failure;
    for (const sourceType of sourceTypesOf(source)) {
      const [result] = await engines[sourceType].lintText(source.text, { filePath: source.file });
      const parseError = result.messages.find(({ fatal, message }) => fatal && message.startsWith("Parsing error"));
      const outcome = { ...result, parseError, messages: result.messages.filter(ruleFilter) };
      // With an output, the text did parse until it was fixed.
      if (!parseError || result.output !== undefined) return outcome;
      failure ??= outcome;
    }
    return failure;
  };
}
