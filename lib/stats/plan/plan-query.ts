import type { GoalView } from "@/lib/sites/goals/goal-schema";
import { allLeaves, type Filter, isLeaf, mentions, renameDimensions, topLevelLeaves } from "../query/filters";
import { goalsPickedBy, isScrollGoal, selectedGoals } from "../query/goals";
import type { Query, Selection } from "../query/query";
import {
  type DimensionKind,
  GOAL,
  HOSTNAME,
  kindOf,
  METRIC_KINDS,
  type Metric,
  PAGE,
  propKeyOf,
} from "../query/vocabulary";
import { planRollups, type RolledUp } from "../rollups/plan-rollups";
import type { StatsSite } from "../stats-site";
import { MEASURES_OF, type Measure } from "./measures";
import { type ImportsPlan, planImports } from "./plan-imports";

/** One grouped read. Its dimensions stand for the query's, position by position. */
export interface Source extends Selection {
  /**
   * `active visits` counts a visit in every bucket that it spans, and `scrolls` has a row for each visit's
   * deepest scroll.
   */
  rows: "events" | "visits" | "active visits" | "scrolls";
  measures: Measure[];
  /** Whether a group that it finds becomes a row of the result, or only adds to rows that another source finds. */
  makesRows: boolean;
  /** Present if roll-ups can answer some of its days. */
  rolledUp?: RolledUp;
}

export interface Plan {
  query: Query;
  sources: Source[];
  /** Absent unless the query asks for imported totals. */
  imports?: ImportsPlan;
  /** Whose visitors are the whole of which `percentage` and `conversion_rate` are a part. */
  totals: { percentage: Source; conversion_rate: Source };
  /** The values of the goal dimension. */
  goals: GoalView[];
  /** The currencies of the revenue goals among them. */
  currencies: string[];
  /** A scroll goal is met by engagement, which `events` leaves out, so that metric would mislead. */
  picksScrollGoal: boolean;
}

const ENTRY_DIMENSIONS = new Map([
  [PAGE, "visit:entry_page"],
  [HOSTNAME, "visit:entry_page_hostname"],
]);

function flexibleSide({ dimensions, filters }: Selection, metrics: Metric[]): "event" | "visit" {
  const reports = (kind: DimensionKind): boolean =>
    metrics.some((metric) => METRIC_KINDS[metric] === kind) || dimensions.some((name) => kindOf(name) === kind);
  const involves = (kind: DimensionKind): boolean =>
    reports(kind) || allLeaves(filters).some(([, name]) => kindOf(name) === kind);
  if (!involves("event")) return "visit";
  if (!involves("visit")) return "event";
  return reports("event") ? "event" : "visit";
}

function renamed({ range, dimensions, filters }: Selection, names: ReadonlyMap<string, string>): Selection {
  const used = new Map([...names].filter(([name]) => dimensions.includes(name)));
  return {
    range,
    dimensions: dimensions.map((name) => used.get(name) ?? name),
    filters: renameDimensions(filters, used),
  };
}

function mainSources({ range, dimensions, filters }: Selection, metrics: Metric[]): Source[] {
  const selection = { range, dimensions, filters };
  const flexible = flexibleSide(selection, metrics);
  const ofKind = (...kinds: (string | false)[]): Metric[] =>
    metrics.filter((name) => kinds.includes(METRIC_KINDS[name]));
  const byClock = dimensions.includes("time:hour") || dimensions.includes("time:minute");
  const spansBuckets = flexible === "visit" && byClock && !mentions(allLeaves(filters), GOAL);
  const onEvents = ofKind("event", flexible === "event" && "flexible");
  const asVisits = renamed(selection, ENTRY_DIMENSIONS);

  const source = (rows: Source["rows"], from: Selection, answered: Metric[]): Source[] => {
    const measures = [...new Set(answered.flatMap((metric) => MEASURES_OF[metric]))];
    const makesRows = rows === "events" || onEvents.length === 0 || byClock;
    return answered.length > 0 ? [{ ...from, rows, measures, makesRows }] : [];
  };
  return [
    ...source("events", selection, onEvents),
    ...source("visits", asVisits, ofKind("visit", flexible === "visit" && !spansBuckets && "flexible")),
    ...source("active visits", asVisits, ofKind(spansBuckets && "flexible")),
  ];
}

/** Those of a shared link's segment stay, or a rate would give away how many visitors there are outside it. */
function withoutConversionFilters(filters: Filter[], { confinedTo = [] }: StatsSite): Filter[] {
  const isOfConversion = (filter: Filter): boolean =>
    isLeaf(filter) && (filter[1] === GOAL || Boolean(propKeyOf(filter[1])));
  return filters.filter((filter) => confinedTo.includes(filter) || !isOfConversion(filter));
}

/** What some metrics need beside the rows that they describe. */
function supportingSources({ range, dimensions, filters, metrics }: Query, site: StatsSite): Source[] {
  const selection = { range, dimensions, filters };
  const sources: Omit<Source, "makesRows">[] = [];
  if (metrics.includes("scroll_depth")) {
    sources.push({ ...selection, rows: "scrolls", measures: ["scroll_sum", "scroll_visits"] });
  }
  if (metrics.includes("exit_rate")) {
    sources.push({
      ...renamed(selection, new Map([["visit:exit_page", PAGE]])),
      rows: "events",
      measures: ["page_views"],
    });
  }
  // A goal has no visitors apart from those who met it, and Plausible then reports a rate of 0.
  if (metrics.includes("group_conversion_rate") && !dimensions.includes(GOAL)) {
    for (const source of mainSources({ ...selection, filters: withoutConversionFilters(filters, site) }, [
      "visitors",
    ])) {
      sources.push({ ...source, measures: ["group_visitors"] });
    }
  }
  return sources.map((source) => ({ ...source, makesRows: false }));
}

/** Decides which rows answer each metric. It depends on the whole query, exactly as it does in Plausible. */
export function planQuery(query: Query, site: StatsSite): Plan {
  const { range, filters } = query;
  const goals = selectedGoals(query, site.goals);
  const sources = [...mainSources(query, query.metrics), ...supportingSources(query, site)];
  const withRollups = (source: Source): Source => ({ ...source, rolledUp: planRollups(site, source, goals) });
  const visitorsUnder = (filters: Filter[]): Source =>
    withRollups({ range, dimensions: [], filters, rows: "events", measures: ["visitors"], makesRows: false });
  return {
    query,
    sources: sources.map(withRollups),
    imports: planImports(site, query, sources),
    totals: {
      percentage: visitorsUnder(filters),
      conversion_rate: visitorsUnder(withoutConversionFilters(filters, site)),
    },
    goals,
    currencies: [...new Set(goals.flatMap(({ currency }) => currency ?? []))],
    picksScrollGoal: topLevelLeaves(filters, GOAL).some((leaf) => goalsPickedBy(leaf, site.goals).some(isScrollGoal)),
  };
}
