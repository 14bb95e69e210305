import type { GoalView } from "@/lib/sites/goals/goal-schema";
import { allLeaves, behaviours, type Leaf, topLevelLeaves } from "../query/filters";
import { goalsPickedBy, isScrollGoal } from "../query/goals";
import type { Selection } from "../query/query";
import { GOAL, isTimeDimension, propKeyOf } from "../query/vocabulary";

const NAME = "event:name";

/** The dimensions of each report that imported totals come in. */
const DIMENSIONS_OF = {
  visitors: "",
  sources: `visit:source visit:referrer visit:channel visit:utm_source visit:utm_medium visit:utm_campaign
    visit:utm_content visit:utm_term`,
  pages: "event:page event:hostname",
  entry_pages: "visit:entry_page",
  exit_pages: "visit:exit_page",
  custom_events: `${NAME} event:props:url event:props:path`,
  locations: "visit:country visit:region visit:city visit:country_name visit:region_name visit:city_name",
  devices: "visit:device visit:screen",
  browsers: "visit:browser visit:browser_version",
  operating_systems: "visit:os visit:os_version",
};

export type Report = keyof typeof DIMENSIONS_OF;

export const REPORTS = Object.keys(DIMENSIONS_OF) as Report[];

const REPORT_OF = new Map(
  REPORTS.flatMap((report) => DIMENSIONS_OF[report].split(/\s+/).map((dimension) => [dimension, report] as const)),
);

/** Totals keep these two properties, and only for these events. */
export const EVENTS_WITH_PROP: Record<string, string[]> = {
  url: ["Outbound Link: Click", "Cloaked Link: Click", "File Download"],
  path: ["404", "Form: Submission", "WP Form Completions"],
};

export function reportOfGoal(goal: GoalView): Report | undefined {
  if (isScrollGoal(goal) || Object.keys(goal.custom_props).length > 0) return undefined;
  return goal.page_path === null ? "custom_events" : "pages";
}

function picksEventsWith(key: string, { filters }: Selection, goals: GoalView[]): boolean {
  const eventsOf = (leaf: Leaf): unknown[] =>
    leaf[1] === GOAL ? goalsPickedBy(leaf, goals).map((goal) => goal.event_name) : leaf[2];
  return [...topLevelLeaves(filters, GOAL), ...topLevelLeaves(filters, NAME)].some(
    (leaf) => leaf[0] === "is" && eventsOf(leaf).every((name) => EVENTS_WITH_PROP[key]?.includes(String(name))),
  );
}

/** The reports that can answer a selection: none if it spans several, since totals cannot be crossed. */
export function reportsFor(selection: Selection, goals: GoalView[]): Report[] {
  const { dimensions, filters } = selection;
  if (behaviours(filters).length > 0) return [];
  const leaves = allLeaves(filters);
  const names = [...dimensions, ...leaves.map(([, name]) => name)].filter(
    (name) => name !== GOAL && !isTimeDimension(name),
  );
  const picked = leaves.flatMap((leaf) => (leaf[1] === GOAL ? goalsPickedBy(leaf, goals) : []));
  const needed = new Set([...names.map((name) => REPORT_OF.get(name)), ...picked.map(reportOfGoal)]);
  const usesGoals = dimensions.includes(GOAL) || leaves.some(([, name]) => name === GOAL);
  const goalReports: Report[] = ["pages", "custom_events"];
  if (needed.size === 0) return usesGoals ? goalReports : ["visitors"];

  const [report] = needed;
  if (!report || needed.size > 1 || (usesGoals && !goalReports.includes(report))) return [];
  const propKeys = names.flatMap((name) => propKeyOf(name) ?? []);
  return propKeys.every((key) => picksEventsWith(key, selection, goals)) ? [report] : [];
}
