/** The side navigation of a site's settings. A path is relative to the settings' own. */
export const SITE_SETTINGS_PAGES: { path: string; label: string }[] = [
  { path: "", label: "General" },
  { path: "/tracking", label: "Tracking" },
  { path: "/goals", label: "Goals" },
  { path: "/funnels", label: "Funnels" },
  { path: "/sharing", label: "Sharing" },
  { path: "/reports", label: "Email reports" },
  { path: "/identity", label: "Identity" },
  { path: "/imports", label: "Imports and exports" },
  { path: "/data", label: "Data" },
];
