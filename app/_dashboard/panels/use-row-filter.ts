import { breakdownOf, conditionsOfRow, nameOfRow } from "@/lib/dashboard/breakdowns";
import { isGroup, labelKeyOf } from "@/lib/dashboard/filters";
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
