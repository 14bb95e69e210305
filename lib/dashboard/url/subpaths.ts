/** Plausible opens a detail view by a path under the dashboard's. Here it is a parameter. */
const DETAILS_OF_PATHS = new Map(
  Object.entries({
    sources: "source",
    channels: "channel",
    referrers: "referrer",
    utm_mediums: "utm_medium",
    utm_sources: "utm_source",
    utm_campaigns: "utm_campaign",
    utm_contents: "utm_content",
    utm_terms: "utm_term",
    pages: "page",
    "entry-pages": "entry_page",
    "exit-pages": "exit_page",
    countries: "country",
    regions: "region",
    cities: "city",
    browsers: "browser",
    "browser-versions": "browser_version",
    "operating-systems": "os",
    "operating-system-versions": "os_version",
    "screen-sizes": "screen",
    conversions: "goal",
  }),
);

/** The detail view that one of Plausible's subpaths stands for. Any other path shows the dashboard as it is. */
export function detailsOfSubpath([name = "", ...rest]: string[]): string | undefined {
  return name === "custom-prop-values" && rest.length > 0 ? `props:${rest.join("/")}` : DETAILS_OF_PATHS.get(name);
}
