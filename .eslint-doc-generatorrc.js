import { format, resolveConfig } from "prettier";

export default {
  configEmoji: [
    ["recommended", "✅"],
    ["strict", "🔒"],
    ["all", "🌐"],
  ],
  ruleDocTitleFormat: "name",
  ruleDocSectionInclude: ["Why", "Incorrect", "Correct", "Fix safety", "With types", "Known limits"],
  ruleDocSectionOptions: false,
  ruleListColumns: ["name", "description", "configsError", "fixable"],
  postprocess: async (content, filepath) => format(content, { ...(await resolveConfig(filepath)), filepath }),
};
