import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Dialog } from "@/app/_ui/dialog";
import { INPUT_CLASSES } from "@/app/_ui/input-classes";
import { breakdownOf, breakdownQuery, hasBreakdown, metricsOf } from "@/lib/dashboard/breakdowns";
import { apiDimension } from "@/lib/dashboard/filters";
import { useAnswer } from "../answers";
import { useDashboard } from "../context";
import { Loaded, Placeholder } from "../loaded";
import { useSettled } from "../use-settled";
import { type Order, RankingTable } from "./ranking-table";

const PAGE_SIZE = 50;

function Details({ dimension }: { dimension: string }): ReactNode {
  const { site, view } = useDashboard();
  const [typed, setTyped] = useState("");
  const search = useSettled(typed.trim());
  const [order, setOrder] = useState<Order>(["visitors", "desc"]);
  const listing = String([search, order]);
  const [paging, setPaging] = useState({ listing, offset: 0 });
  const offset = paging.listing === listing ? paging.offset : 0;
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
  const turn = (pages: number) => (): void => setPaging({ listing, offset: offset + pages * PAGE_SIZE });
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
              <RankingTable dimension={dimension} data={data} sorting={{ order, onSort: setOrder }} />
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
    <Dialog wide title={breakdownOf(dimension).title} onClose={() => go({ params: { details: undefined } })}>
      <Details key={dimension} dimension={dimension} />
    </Dialog>
  );
}
