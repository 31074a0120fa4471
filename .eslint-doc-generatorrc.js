import { format, resolveConfig } from "prettier";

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
  // The stock words for a fixable rule promise that `--fix` mends it, which holds only for the safe fixes.
  ruleDocNotices: ["description", "configs"],
  ruleListColumns: ["name", "description", "fixable"],
  ruleListSplit: (rules) =>
    ["correctness", "recommended", "strict", "all"].map((preset, index) => ({
      title: `${index === 0 ? "In" : "Added by"} \`${preset}\``,
      rules: rules.filter(([, { meta }]) => meta.docs.preset === preset),
    })),
  async postprocess(content, filepath) {
    const text = content.replace(/^🔧 Automatically fixable.*/mu, "🔧 Has a fix. Its page says whether that is safe.");
    return format(text, { ...(await resolveConfig(filepath)), filepath });
  },
};
