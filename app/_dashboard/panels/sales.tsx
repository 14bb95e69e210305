import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { sectionHref } from "@/app/_shell/places";
import { usePlace } from "@/app/_shell/use-place";
import { ATTRIBUTION_GROUPS, attributionColumns, hrefOfCredit } from "@/app/_ui/attribution-table";
import { ButtonLink } from "@/app/_ui/button";
import { formatRevenue } from "@/app/_ui/format";
import { Table } from "@/app/_ui/table";
import { useAnswer } from "../answers";
import { useDashboard } from "../context";
import { Loaded, Placeholder } from "../loaded";
import { Picker } from "./picker";

/** What the site's own server reported. Those events belong to no visit, so a view's filters cannot select among them. */
export function Sales(): ReactNode {
  const { site, view } = useDashboard();
  const { org: slug } = useParams<{ org: string }>();
  const params = { ...usePlace().period, period: view.timeframe.period };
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
              columns={attributionColumns((group) =>
                hrefOfCredit({ slug, site: site.domain, params }, group_by, group),
              )}
              rows={rows}
              keyOf={({ group }) => group ?? ""}
            />
          ) : (
            <Placeholder>
              <div className="max-w-sm">
                <p className="mb-1 font-semibold text-[15px] text-ink">No leads or sales in this period</p>
                <p>Your server reports them, with this site as site_id.</p>
              </div>
              <ButtonLink href={sectionHref(slug, "/attribution", site.domain, params)}>See how</ButtonLink>
            </Placeholder>
          )
        }
      </Loaded>
    </>
  );
}
