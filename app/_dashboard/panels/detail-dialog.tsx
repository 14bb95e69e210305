import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Dialog } from "@/app/_ui/dialog";
import { INPUT_CLASSES } from "@/app/_ui/input-classes";
import { breakdownOf, breakdownQuery, hasBreakdown, metricsOf } from "@/lib/dashboard/breakdowns";
import { apiDimension } from "@/lib/dashboard/filters";
import type { ParamChanges } from "@/lib/dashboard/periods";
import { useAnswer } from "../answers";
import { useDashboard } from "../context";
import { Loaded, Placeholder } from "../loaded";
import { useSettled } from "../use-settled";
import { CLOSE_DETAILS } from "./panel-specs";
import { type Order, RankingTable } from "./ranking-table";

const PAGE_SIZE = 50;

function readListing(params: Map<string, string>): { search: string; order: Order; page: number } {
  const [column = "", direction] = (params.get("details_sort") ?? "visitors").split(":");
  const page = params.get("details_page") ?? "";
  return {
    search: params.get("details_search") ?? "",
    order: [column, direction === "asc" ? "asc" : "desc"],
    page: /^[1-9]\d{0,5}$/.test(page) ? Number(page) : 1,
  };
}

function Details({ dimension }: { dimension: string }): ReactNode {
  const { site, view, go } = useDashboard();
  const { search, order, page } = readListing(view.params);
  const offset = (page - 1) * PAGE_SIZE;
  const list = (params: ParamChanges): void => go({ params: { details_page: undefined, ...params }, inPlace: true });
  const [typed, setTyped] = useState(search);
  const settled = useSettled(typed.trim());
  const searchFor = useEffectEvent((text: string) => text === search || list({ details_search: text || undefined }));
  useEffect(() => void searchFor(settled), [settled]);
  // A search is a filter, so a share would be that of the matches alone.
  const metrics = metricsOf(site, view, dimension, true).filter((metric) => !search || metric !== "percentage");
  const query = breakdownQuery(view, dimension, metrics, search);
  const nameColumn = apiDimension(breakdownOf(dimension).namedBy ?? dimension);
  const column = order[0] === "name" ? nameColumn : (metrics.find((metric) => metric === order[0]) ?? "visitors");
  const answer = useAnswer("query", {
    ...query,
    order_by: [[column, order[1]]],
    include: { ...query.include, total_rows: true },
    pagination: { limit: PAGE_SIZE, offset },
  });
  const total = answer.data?.meta.total_rows ?? 0;
  const turn = (pages: number) => (): void => list({ details_page: String(page + pages) });
  return (
    <div className="grid grid-cols-1 gap-3">
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        maxLength={200}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        className={INPUT_CLASSES}
      />
      <Loaded answer={answer} className="h-[55vh]">
        {(data) =>
          data.results.length === 0 ? (
            <Placeholder>{search ? "Nothing matches" : "Nothing in this period"}</Placeholder>
          ) : (
            <div
              key={offset}
              className="h-full overflow-auto [&_thead]:sticky [&_thead]:top-0 [&_thead]:z-10 [&_thead]:bg-surface"
            >
              <RankingTable
                dimension={dimension}
                data={data}
                sorting={{ order, onSort: (next) => list({ details_sort: next.join(":") }) }}
              />
            </div>
          )
        }
      </Loaded>
      <div className="flex items-center gap-2 border-t pt-3">
        <p className="flex-1 text-[13px] text-muted tabular-nums" aria-live="polite">
          {total > 0 && `${offset + 1}–${Math.min(offset + PAGE_SIZE, total)} of ${total.toLocaleString("en")}`}
        </p>
        <Button size="small" disabled={offset === 0} onClick={turn(-1)}>
          Previous
        </Button>
        <Button size="small" disabled={offset + PAGE_SIZE >= total} onClick={turn(1)}>
          Next
        </Button>
      </div>
    </div>
  );
}

export function DetailDialog(): ReactNode {
  const { view, go } = useDashboard();
  const dimension = view.params.get("details") ?? "";
  if (!hasBreakdown(dimension)) return null;
  return (
    <Dialog wide="very" title={breakdownOf(dimension).title} onClose={() => go({ params: CLOSE_DETAILS })}>
      <Details key={dimension} dimension={dimension} />
    </Dialog>
  );
}
