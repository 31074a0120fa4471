const reason = "the reason that was given";

/** For each core rule that the presets turn off: code around the line that it reports, and what `--fix` must leave. */
const faults = {
  "preserve-caught-error": {
    before: "export function open(unlock) {\n  try {\n    unlock();\n  } catch (fault) {\n    unlock.failed = fault;\n",
    line: "    throw new Error(",
    after: '\n      "Shut",\n    );\n  }\n}\n',
  },
  "no-useless-catch": {
    before: "export function step(work) {\n",
    line: "  try {",
    after: "\n    return work();\n  } catch (fault) {\n    throw fault;\n  }\n}\n",
  },
};

/** Every form of disable comment, each around a fault that `--fix` would mend without it. */
export const protectedSamples = Object.entries(faults).flatMap(([rule, { before, line, after }]) => {
  const forms = {
    "next line": `${before}// eslint-disable-next-line ${rule} -- ${reason}\n${line}${after}`,
    "next line, in a block comment": `${before}/* eslint-disable-next-line "${rule}"\n -- ${reason} */\n${line}${after}`,
    "same line": `${before}${line} // eslint-disable-line ${rule} -- ${reason}${after}`,
    block: `${before}/* eslint-disable ${rule} -- ${reason} */\n${line}\n/* eslint-enable ${rule} */${after}`,
    "block that enables all": `${before}/* eslint-disable ${rule} -- ${reason} */\n${line}\n/* eslint-enable */${after}`,
    "whole file": `/* eslint-disable ${rule} -- ${reason} */\n${before}${line}${after}`,
    "whole file, before other rules": `/* eslint-disable ${rule}, no-console -- ${reason} */\n${before}${line}${after}`,
    "among other rules": `${before}// eslint-disable-next-line no-console, ${rule}, no-alert -- ${reason}\n${line}${after}`,
    "all rules": `${before}// eslint-disable-next-line -- ${reason}\n${line}${after}`,
    configuration: `/* eslint ${rule}: "off" -- ${reason} */\n${before}${line}${after}`,
  };
  return Object.entries(forms).map(([form, code]) => ({ rule, form, code, reason, bare: before + line + after }));
});

export const withoutComments = (code) => code.replace(/\/\*[^]*?\*\/|\/\/.*/g, "").replace(/\s+/g, " ");
