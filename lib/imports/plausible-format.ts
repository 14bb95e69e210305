import type { Report } from "@/lib/stats/plan/imported-reports";

const OF_VISITS = "visitors visits visit_duration bounces pageviews";

const COLUMNS: Record<Report, [dimensions: string, counts: string]> = {
  visitors: ["", "visitors pageviews bounces visits visit_duration"],
  sources: [
    "source referrer utm_source utm_medium utm_campaign utm_content utm_term",
    "pageviews visitors visits visit_duration bounces",
  ],
  pages: [
    "hostname page",
    "visits visitors pageviews total_scroll_depth total_scroll_depth_visits total_time_on_page total_time_on_page_visits",
  ],
  entry_pages: ["entry_page", "visitors entrances visit_duration bounces pageviews"],
  exit_pages: ["exit_page", "visitors visit_duration exits bounces pageviews"],
  custom_events: ["name link_url path", "visitors events"],
  locations: ["country region city", OF_VISITS],
  devices: ["device", OF_VISITS],
  browsers: ["browser browser_version", OF_VISITS],
  operating_systems: ["operating_system operating_system_version", OF_VISITS],
};

const STORED_AS: Record<string, string> = {
  page: "pathname",
  operating_system: "os",
  operating_system_version: "os_version",
  entrances: "visits",
  exits: "visits",
};

/** A report's columns after `date` in Plausible's export, in order. */
export function plausibleColumns(report: Report): { dimensions: string[]; counts: string[] } {
  const [dimensions, counts] = COLUMNS[report];
  return { dimensions: dimensions ? dimensions.split(" ") : [], counts: counts.split(" ") };
}

/** Our name for one of its columns. */
export function storedColumn(column: string): string {
  return STORED_AS[column] ?? column;
}
