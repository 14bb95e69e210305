/** The kinds of probe that are recognised. A site switches off those for software that it really runs. */
export const FAMILY_LABELS = {
  wordpress: "WordPress",
  secrets: "Secrets and backups",
  admin_panels: "Admin panels and web shells",
  file_inclusion: "Local and remote file inclusion",
  sql_injection: "SQL injection",
  scanner_agents: "Scanner tools and non-HTTP traffic",
} as const;

export type Family = keyof typeof FAMILY_LABELS;
export const FAMILIES = Object.keys(FAMILY_LABELS) as Family[];
