import { breakdownOf, conditionsOfRow, nameOfRow } from "@/lib/dashboard/breakdowns";
import { conditionsOf, type DashboardFilter, isGroup, labelKeyOf } from "@/lib/dashboard/filters";
import type { ParamChanges } from "@/lib/dashboard/periods";
import type { ResultRow } from "@/lib/stats/result/response-schema";
import { useDashboard } from "../context";
import { hasTab } from "./panel";
import { CLOSE_DETAILS, RANKING_PANELS } from "./panel-specs";

/** Narrows the dashboard to a row, and turns its panel to the next finer ranking. */
export function useRowFilter(dimension: string): (row: ResultRow) => void {
  const { view, go } = useDashboard();
  return (row) => {
    const added = conditionsOfRow(dimension, row);
    const kept = view.filters.filter(
      (filter) =>
        isGroup(filter) || filter.operator !== "is" || !added.some((other) => other.dimension === filter.dimension),
    );
    const labelKey = labelKeyOf(dimension, String(row.dimensions[0]));
    const { drillsTo = "" } = breakdownOf(dimension);
    const panel = RANKING_PANELS.find((spec) => hasTab(spec, drillsTo));
    go({
      filters: [...kept, ...added],
      labels: labelKey ? [[labelKey, nameOfRow(dimension, row)]] : [],
      params: { ...CLOSE_DETAILS, ...(panel && { [panel.param]: drillsTo }) },
    });
  };
}

/** Turns back the panels that these filters had turned to a finer ranking. */
export function undoDrills(params: Map<string, string>, removed: DashboardFilter[]): ParamChanges {
  const drills = conditionsOf(removed).flatMap(({ dimension }) => breakdownOf(dimension).drillsTo ?? []);
  const drilled = RANKING_PANELS.filter(({ param }) => drills.includes(params.get(param) ?? ""));
  return Object.fromEntries(drilled.map(({ param }) => [param, undefined]));
}
