/** The side navigation of a site's settings. A path is relative to the settings' own. */
export const SITE_SETTINGS_PAGES: { path: string; label: string; membersOnly?: boolean }[] = [
  { path: "", label: "General" },
  { path: "/tracking", label: "Tracking" },
  { path: "/goals", label: "Goals" },
  { path: "/funnels", label: "Funnels" },
  { path: "/sharing", label: "Sharing" },
  { path: "/guests", label: "Guests", membersOnly: true },
  { path: "/reports", label: "Email reports" },
  { path: "/identity", label: "Identity", membersOnly: true },
  { path: "/imports", label: "Imports and exports", membersOnly: true },
  { path: "/data", label: "Data", membersOnly: true },
];
