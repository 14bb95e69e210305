import { sourceOfHost, sourceOfTag } from "@/lib/ingest/enrich/known-sources";
import { cityIdOf } from "@/lib/ingest/enrich/locate";
import { regionCode } from "@/lib/places/place-names";
import type { Report } from "@/lib/stats/plan/imported-reports";

/** A row's value for a dimension, empty where GA4 has a placeholder. */
type Text = (dimension: string) => string;

export interface Ga4Report {
  report: Report;
  dimensions: string[];
  /** GA4's metric for each of our columns. */
  metrics: Record<string, string>;
  dimensionFilter?: object;
  fieldsOf(text: Text): object;
}

const COUNTS = { visitors: "totalUsers", visits: "sessions", pageviews: "screenPageViews" };
const OF_VISITS = { ...COUNTS, visit_duration: "userEngagementDuration", bounces: "bounces" };
const AUTOMATIC_EVENTS = ["page_view", "session_start", "first_visit", "user_engagement"];

const EVENTS = new Map([
  ["click", "Outbound Link: Click"],
  ["file_download", "File Download"],
]);
const SYSTEMS = new Map([
  ["Macintosh", "Mac"],
  ["Linux", "GNU/Linux"],
]);
const BROWSERS = new Map([
  ...["Safari (in-app)", "Android Webview", "Android Browser", "Mozilla Compatible Agent"].map(
    (name) => [name, "Mobile App"] as const,
  ),
  ["Edge", "Microsoft Edge"],
  ["Samsung Internet", "Samsung Browser"],
]);

function ours(names: Map<string, string>, name: string): string {
  return names.get(name) ?? name;
}

function withoutQuery(path: string): string {
  return path.replace(/\?.*/s, "");
}

export function metricRequest(name: string): object {
  return name === "bounces" ? { name, expression: "sessions - engagedSessions" } : { name };
}

export const GA4_REPORTS: Ga4Report[] = [
  { report: "visitors", dimensions: [], metrics: OF_VISITS, fieldsOf: () => ({}) },
  {
    report: "sources",
    dimensions: [
      "sessionSource",
      "sessionDefaultChannelGroup",
      "sessionMedium",
      "sessionCampaignName",
      "sessionManualAdContent",
      "sessionGoogleAdsKeyword",
    ],
    metrics: OF_VISITS,
    fieldsOf(text) {
      const source = text("sessionSource");
      return {
        source: source && ((sourceOfTag(source) ?? sourceOfHost(source))?.name ?? source),
        channel: text("sessionDefaultChannelGroup") || "Unassigned",
        utm_medium: text("sessionMedium"),
        utm_campaign: text("sessionCampaignName"),
        utm_content: text("sessionManualAdContent"),
        utm_term: text("sessionGoogleAdsKeyword"),
      };
    },
  },
  {
    report: "pages",
    dimensions: ["hostName", "pagePath"],
    metrics: { ...COUNTS, total_time_on_page: "userEngagementDuration", total_time_on_page_visits: "sessions" },
    fieldsOf: (text) => ({
      name: "pageview",
      hostname: text("hostName").replace(/^www\./, ""),
      pathname: withoutQuery(text("pagePath")) || "(not set)",
    }),
  },
  {
    report: "entry_pages",
    dimensions: ["landingPage"],
    metrics: OF_VISITS,
    fieldsOf: (text) => ({ entry_page: withoutQuery(text("landingPage")) || "(not set)" }),
  },
  {
    report: "custom_events",
    dimensions: ["eventName", "linkUrl"],
    metrics: { visitors: "totalUsers", events: "eventCount" },
    dimensionFilter: {
      notExpression: {
        filter: { fieldName: "eventName", inListFilter: { values: AUTOMATIC_EVENTS, caseSensitive: true } },
      },
    },
    fieldsOf: (text) => ({ name: ours(EVENTS, text("eventName")), props: { url: text("linkUrl") || undefined } }),
  },
  {
    report: "locations",
    dimensions: ["countryId", "region", "city"],
    metrics: OF_VISITS,
    fieldsOf(text) {
      const [country, region_name, city_name] = [text("countryId"), text("region"), text("city")];
      const region = regionCode(country, region_name);
      return { country, region, region_name, city_name, city: city_name ? cityIdOf(country, region, city_name) : 0 };
    },
  },
  {
    report: "devices",
    dimensions: ["deviceCategory"],
    metrics: OF_VISITS,
    fieldsOf: (text) => ({ device: text("deviceCategory").replace(/^./, (first) => first.toUpperCase()) }),
  },
  {
    report: "browsers",
    dimensions: ["browser"],
    metrics: OF_VISITS,
    fieldsOf: (text) => ({ browser: ours(BROWSERS, text("browser")) }),
  },
  {
    report: "operating_systems",
    dimensions: ["operatingSystem", "operatingSystemVersion"],
    metrics: OF_VISITS,
    fieldsOf: (text) => ({ os: ours(SYSTEMS, text("operatingSystem")), os_version: text("operatingSystemVersion") }),
  },
];
