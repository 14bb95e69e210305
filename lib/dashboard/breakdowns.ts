import type { Filter } from "@/lib/stats/query/filters";
import { type Metric, NO_VALUE, NOT_SET } from "@/lib/stats/query/vocabulary";
import type { ResultRow } from "@/lib/stats/result/response-schema";
import type { DashboardSite } from "./dashboard-site";
import { apiDimension, type Condition, DIMENSIONS, PROPERTY } from "./filters";
import { type DashboardQuery, queryOf, REVENUE_METRICS, type View } from "./view";

/** A ranking by one dimension. */
export interface Breakdown {
  title: string;
  /** Shown after visitors in the detail view. */
  metrics?: Metric[];
  /** The dimension that holds a code's display name. */
  namedBy?: string;
  /** A version means nothing without this. */
  within?: string;
  /** The value of visits that have none, when they are left out of the list. */
  hides?: string;
  /** The ranking that a click on a row leads to. */
  drillsTo?: string;
}

const OF_VISITS: Metric[] = ["bounce_rate", "visit_duration"];
const WITH_SHARE: Metric[] = ["percentage", ...OF_VISITS];

const BREAKDOWNS = new Map<string, Breakdown>(
  Object.entries({
    site: { title: "Sites", metrics: WITH_SHARE },
    source: { title: "Sources", metrics: WITH_SHARE, drillsTo: "referrer" },
    channel: { title: "Channels", metrics: WITH_SHARE, drillsTo: "source" },
    referrer: { title: "Referrers", metrics: WITH_SHARE },
    utm_campaign: { title: "UTM campaigns", hides: NOT_SET },
    utm_source: { title: "UTM sources", hides: NOT_SET },
    utm_medium: { title: "UTM mediums", hides: NOT_SET },
    utm_content: { title: "UTM contents", hides: NOT_SET },
    utm_term: { title: "UTM terms", hides: NOT_SET },
    page: { title: "Top pages", metrics: ["pageviews", "bounce_rate", "time_on_page", "scroll_depth"] },
    entry_page: { title: "Entry pages", metrics: ["visits", ...OF_VISITS], hides: "" },
    exit_page: { title: "Exit pages", metrics: ["visits", "exit_rate"], hides: "" },
    country: { title: "Countries", namedBy: "country_name", hides: "", drillsTo: "region" },
    region: { title: "Regions", namedBy: "region_name", hides: "", drillsTo: "city" },
    city: { title: "Cities", namedBy: "city_name", hides: "" },
    browser: { title: "Browsers", metrics: WITH_SHARE, drillsTo: "browser_version" },
    browser_version: { title: "Browser versions", metrics: WITH_SHARE, within: "browser" },
    os: { title: "Systems", metrics: WITH_SHARE, drillsTo: "os_version" },
    os_version: { title: "System versions", metrics: WITH_SHARE, within: "os" },
    screen: { title: "Devices", metrics: WITH_SHARE },
    goal: { title: "Goals" },
  }),
);

export const BREAKDOWN_DIMENSIONS: string[] = [...BREAKDOWNS.keys()];

export function hasBreakdown(dimension: string): boolean {
  return BREAKDOWNS.has(dimension) || (dimension.startsWith(PROPERTY) && dimension !== PROPERTY);
}

export function breakdownOf(dimension: string): Breakdown {
  const isProperty = dimension.startsWith(PROPERTY);
  if (isProperty) return { title: `Property ${dimension.slice(PROPERTY.length)}`, hides: NO_VALUE };
  return BREAKDOWNS.get(dimension) ?? { title: DIMENSIONS.get(dimension) ?? dimension };
}

/** The columns of a panel, or with `inDetail` those of its detail view. */
export function metricsOf(site: DashboardSite, { focus }: View, dimension: string, inDetail: boolean): Metric[] {
  const revenue = (applies: boolean): Metric[] => (applies ? REVENUE_METRICS.slice(0, inDetail ? 2 : 1) : []);
  if (dimension === "goal") {
    return ["visitors", "events", "conversion_rate", ...revenue(site.goals.some(({ currency }) => currency))];
  }
  if (dimension.startsWith(PROPERTY)) {
    return focus.goal ? ["visitors", "events", "conversion_rate", ...revenue(focus.revenue)] : ["visitors", "events"];
  }
  if (focus.goal) return ["visitors", "group_conversion_rate", ...revenue(inDetail && focus.revenue)];
  const more = breakdownOf(dimension).metrics ?? OF_VISITS;
  const shown = more.filter((metric) =>
    inDetail ? metric !== "exit_rate" || !focus.anyEvent : metric === "percentage",
  );
  return ["visitors", ...shown];
}

export function breakdownQuery(view: View, dimension: string, metrics: Metric[], search: string = ""): DashboardQuery {
  const { namedBy, within, hides } = breakdownOf(dimension);
  const shownAs = apiDimension(namedBy ?? dimension);
  const contains = (name: string): Filter => ["contains", name, [search], { case_sensitive: false }];
  const filters = [...view.selection.filters];
  if (hides !== undefined) filters.push(["is_not", shownAs, [hides]]);
  if (search) filters.push(within ? ["or", [contains(shownAs), contains(apiDimension(within))]] : contains(shownAs));
  const dimensions = [dimension, namedBy ?? within].flatMap((name) => (name ? apiDimension(name) : []));
  return { ...queryOf(view, metrics), dimensions, filters };
}

export function nameOfRow(dimension: string, { dimensions: [value, other] }: ResultRow): string {
  const { namedBy, within } = breakdownOf(dimension);
  if (within) return other === value ? String(value) : `${other} ${value}`;
  return String(namedBy ? other : value);
}

/** The filters that select just that row. */
export function conditionsOfRow(dimension: string, { dimensions: [value, other] }: ResultRow): Condition[] {
  const { within } = breakdownOf(dimension);
  const own: Condition = { operator: "is", dimension, values: [String(value)] };
  return within ? [{ operator: "is", dimension: within, values: [String(other)] }, own] : [own];
}
