import type { PanelSpec } from "./panel";

export const RANKING_PANELS: PanelSpec[] = [
  {
    name: "Sources",
    param: "sources",
    tabs: { source: "Sources", channel: "Channels", referrer: "Referrers" },
    more: {
      label: "UTM",
      tabs: {
        utm_campaign: "Campaigns",
        utm_source: "UTM sources",
        utm_medium: "Mediums",
        utm_content: "Contents",
        utm_term: "Terms",
      },
    },
  },
  { name: "Pages", param: "pages", tabs: { page: "Top pages", entry_page: "Entry pages", exit_page: "Exit pages" } },
  {
    name: "Locations",
    param: "locations",
    tabs: { map: "Map", country: "Countries", region: "Regions", city: "Cities" },
  },
  {
    name: "Devices",
    param: "devices",
    tabs: { browser: "Browsers", os: "Systems", screen: "Devices" },
    more: { label: "Versions", tabs: { browser_version: "Browser versions", os_version: "System versions" } },
  },
];

export const BEHAVIOUR_PANEL: PanelSpec = {
  name: "Behaviour",
  param: "behaviour",
  tabs: { goals: "Goals", properties: "Properties", funnels: "Funnels", journeys: "Journeys" },
};

export const MEMBERS_BEHAVIOUR_PANEL: PanelSpec = {
  ...BEHAVIOUR_PANEL,
  tabs: { ...BEHAVIOUR_PANEL.tabs, sales: "Sales" },
};

export const CLOSE_DETAILS = {
  details: undefined,
  details_search: undefined,
  details_sort: undefined,
  details_page: undefined,
};

export const SITES_PANEL: PanelSpec = { name: "Sites", param: "sites", tabs: { site: "Sites" } };

export const ALL_SITES_BEHAVIOUR_PANEL: PanelSpec = {
  ...BEHAVIOUR_PANEL,
  tabs: { goals: "Goals", properties: "Properties", journeys: "Journeys" },
};
