import { format, resolveConfig } from "prettier";
import plugin from "./dist/index.js";

/** A rule is `fixable` even if only the setting `fixes: "all"` applies its fixes. 🔧 is kept for what plain `--fix` does. */
function withTrueMarks(content, filepath) {
  const isFixed = (name) => plugin.rules[name]?.meta.docs.fixesByDefault;
  const page = /rules[\\/](.+)\.md$/.exec(filepath)?.[1];
  if (!page) {
    return content
      .replace(/^\| \[([a-z-]+)\]\(docs\/rules.*/gmu, (row, name) => (isFixed(name) ? row : row.replace("🔧", "")))
      .replace(
        /^🔧 Automatically.*\n💡.*/mu,
        "🔧 `--fix` applies its safe fixes.\\\n💡 The editor offers suggestions.",
      );
  }
  const notice = `${isFixed(page) ? "🔧 `--fix` applies this rule's safe fixes. " : ""}💡 The editor offers suggestions for this rule.`;
  return content.replace(/^(?:🔧|💡).*/mu, notice);
}

export default {
  configEmoji: [
    ["correctness", "🐛"],
    ["recommended", "✅"],
    ["strict", "🔒"],
    ["all", "🌐"],
  ],
  ruleDocTitleFormat: "name",
  ruleDocSectionInclude: ["Why", "Incorrect", "Correct", "Fix safety", "With types", "Known limits"],
  ruleDocSectionOptions: false,
  ruleDocNotices: ["description", "configs", "fixableAndHasSuggestions"],
  ruleListColumns: ["name", "description", "fixable", "hasSuggestions"],
  ruleListSplit: (rules) =>
    ["correctness", "recommended", "strict", "all"].map((preset, index) => ({
      title: `${index === 0 ? "In" : "Added by"} \`${preset}\``,
      rules: rules.filter(([, { meta }]) => meta.docs.preset === preset),
    })),
  async postprocess(content, filepath) {
    const text = withTrueMarks(content, filepath);
    return format(text, { ...(await resolveConfig(filepath)), filepath });
  },
};
