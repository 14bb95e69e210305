export const PURPOSE_LABELS = {
  search: "Search engine",
  ai_search: "AI answer engine",
  ai_training: "AI training",
  ai_assistant: "AI acting for a person",
  preview: "Link previews",
  seo: "SEO tools",
  advertising: "Advertising",
  archive: "Archiving",
  other: "Other",
} as const;

export type Purpose = keyof typeof PURPOSE_LABELS;
