// Writes the type `RuleOptions` from the rules' schemas, so that the two cannot drift. `--check` only compares.
import fs from "node:fs";
import { format, resolveConfig } from "prettier";
import plugin from "../dist/index.js";

const filepath = "src/core/rule-options.ts";

function typeOf(schema) {
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(" | ");
  if (schema.type === "array") {
    const item = `(${typeOf(schema.items)})`;
    return schema.minItems ? `readonly [${item}, ...${item}[]]` : `readonly ${item}[]`;
  }
  if (schema.type !== "object") return schema.type === "integer" ? "number" : schema.type;
  const members = Object.entries(schema.properties).map(([name, member]) => {
    const comment = member.description ? `\n/** ${member.description} */\n` : "";
    return `${comment}${name}${schema.required?.includes(name) ? "" : "?"}: ${typeOf(member)};`;
  });
  return `{ ${members.join("")} }`;
}

const rules = Object.entries(plugin.rules).map(
  ([name, { meta }]) => `"${name}": ${meta.schema[0] ? typeOf(meta.schema[0]) : "never"};`,
);
const source = `// Written from the rules' schemas by \`npm run docs\`. Do not edit.

/** The options object of each rule, by its name. \`never\` stands for a rule that takes none. */
export interface RuleOptions {
${rules.join("\n")}
}`;
const text = await format(source, { ...(await resolveConfig(filepath)), filepath });

if (!process.argv.includes("--check")) fs.writeFileSync(filepath, text);
else if (fs.readFileSync(filepath, "utf8") !== text) {
  console.error(`${filepath} does not match the schemas. Run \`npm run docs\`.`);
  process.exitCode = 1;
}
