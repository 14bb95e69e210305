import type { ReactNode } from "react";
import { ATTRIBUTION_COLUMNS, ATTRIBUTION_GROUPS } from "@/app/_ui/attribution-table";
import { formatRevenue } from "@/app/_ui/format";
import { Table } from "@/app/_ui/table";
import { useAnswer } from "../answers";
import { useDashboard } from "../context";
import { Loaded, Placeholder } from "../loaded";
import { Picker } from "./picker";

/** What the site's own server reported. Those events belong to no visit, so a view's filters cannot select among them. */
export function Sales(): ReactNode {
  const { view } = useDashboard();
  const { filters, ...period } = view.selection;
  const group_by = ATTRIBUTION_GROUPS.find(([name]) => name === view.params.get("sales"))?.[0] ?? "source";
  const answer = useAnswer("sales", { ...period, group_by });
  const revenue = answer.data?.total.revenue ?? [];
  return (
    <>
      <Picker label="Last touch" param="sales" chosen={group_by} options={ATTRIBUTION_GROUPS}>
        <p className="truncate text-[13px] text-muted">
          {filters.length > 0 ? "Filters do not apply" : revenue.length > 0 && `${formatRevenue(revenue)} in all`}
        </p>
      </Picker>
      <Loaded answer={answer} className="-mx-4 h-87 overflow-y-auto sm:-mx-5">
        {({ rows }) =>
          rows.length > 0 ? (
            <Table
              label="Leads and sales"
              columns={ATTRIBUTION_COLUMNS}
              rows={rows}
              keyOf={({ group }) => group ?? ""}
            />
          ) : (
            <Placeholder>
              <div className="max-w-sm">
                <p className="mb-1 font-semibold text-[15px] text-ink">No leads or sales in this period</p>
                <p>Your server reports them to POST /api/v1/events, with this site as site_id.</p>
              </div>
            </Placeholder>
          )
        }
      </Loaded>
    </>
  );
}
