/** The side navigation of a site's shield. A path is relative to the shield's own. */
export const SHIELD_PAGES: { path: string; label: string; topic: string }[] = [
  { path: "", label: "Overview", topic: "shield" },
  { path: "/bans", label: "Bans", topic: "shield#enforcement" },
  { path: "/crawlers", label: "Crawlers", topic: "shield#crawlers-and-ai-agents" },
  { path: "/not-counted", label: "Not counted", topic: "shield#not-counted" },
  { path: "/rules", label: "Rules", topic: "shield#rules" },
  { path: "/evidence", label: "Logs and alerts", topic: "shield#evidence" },
  { path: "/cloudflare", label: "Cloudflare", topic: "shield#enforcement" },
];
