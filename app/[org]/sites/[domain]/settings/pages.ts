/** The side navigation of a site's settings. A path is relative to the settings' own. */
export const SITE_SETTINGS_PAGES: { path: string; label: string; topic: string; membersOnly?: boolean }[] = [
  { path: "", label: "General", topic: "tracking" },
  { path: "/tracking", label: "Tracking", topic: "tracking" },
  { path: "/goals", label: "Goals", topic: "dashboard#goals-funnels-and-journeys" },
  { path: "/funnels", label: "Funnels", topic: "dashboard#goals-funnels-and-journeys" },
  { path: "/sharing", label: "Sharing", topic: "dashboard#sharing" },
  { path: "/guests", label: "Guests", topic: "accounts#guests", membersOnly: true },
  { path: "/reports", label: "Email reports", topic: "dashboard#email-reports-and-alerts" },
  { path: "/identity", label: "Identity", topic: "visitors#in-the-browser", membersOnly: true },
  { path: "/imports", label: "Imports and exports", topic: "imports", membersOnly: true },
  { path: "/data", label: "Data", topic: "privacy", membersOnly: true },
];
