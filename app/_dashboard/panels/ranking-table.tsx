import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { breakdownOf } from "@/lib/dashboard/breakdowns";
import { titleOf } from "@/lib/dashboard/filters";
import type { QueryResponse } from "@/lib/stats/result/response-schema";
import { Change, changeIn } from "../change";
import { columnName, formatMetric, metricsIn, numberOf } from "../metrics";
import { BarButton, RowName } from "./row-name";
import { useRowFilter } from "./use-row-filter";

/** A metric, or "name" for the first column. */
export type Order = [column: string, direction: "asc" | "desc"];

interface Sorting {
  order: Order;
  onSort(order: Order): void;
}

function Header({
  column,
  label,
  sorting,
  className,
}: {
  column: string;
  label: string;
  sorting?: Sorting;
  className: string;
}): ReactNode {
  const direction = sorting?.order[0] === column ? sorting.order[1] : undefined;
  const next = (direction ?? (column === "name" ? "desc" : "asc")) === "asc" ? "desc" : "asc";
  const Arrow = direction === "asc" ? ArrowUp : ArrowDown;
  return (
    <th
      scope="col"
      aria-sort={direction && `${direction}ending`}
      className={classes("h-8 truncate font-medium text-muted text-xs", className)}
    >
      {sorting ? (
        <button
          type="button"
          onClick={() => sorting.onSort([column, next])}
          className={classes(
            "inline-flex h-7 items-center gap-0.5 -outline-offset-2 hover:text-ink",
            direction && "text-ink",
          )}
        >
          {direction && <Arrow className="size-3" aria-hidden />}
          {label}
        </button>
      ) : (
        label
      )}
    </th>
  );
}

/** With `sorting` it is the detail view's, which shows exact figures and keeps every column on a phone. */
export function RankingTable({
  dimension,
  data,
  sorting,
}: {
  dimension: string;
  data: QueryResponse;
  sorting?: Sorting;
}): ReactNode {
  const filterTo = useRowFilter(dimension);
  const metrics = metricsIn(data);
  const largest = Math.max(1, ...data.results.map((row) => numberOf(row.metrics[0])));
  const isCompared = Boolean(data.meta.comparison);
  const hiddenOnPhone = (index: number): string | false => !sorting && index > (isCompared ? 0 : 1) && "max-sm:hidden";
  const widthOf = (index: number): string => (index === 0 && isCompared ? "w-30" : sorting ? "w-24" : "w-16 sm:w-18");
  return (
    <table
      aria-label={breakdownOf(dimension).title}
      className={classes("w-full table-fixed", sorting && "max-sm:w-px sm:min-w-160")}
    >
      <thead>
        <tr>
          <Header
            column="name"
            label={titleOf(dimension) ?? ""}
            sorting={sorting}
            className={classes("text-left", sorting && "max-sm:w-44")}
          />
          {metrics.map((metric, index) => (
            <Header
              key={metric}
              column={metric}
              label={columnName(metric)}
              sorting={sorting}
              className={classes("text-right", widthOf(index), hiddenOnPhone(index))}
            />
          ))}
        </tr>
      </thead>
      <tbody>
        {data.results.map((row) => (
          <tr key={JSON.stringify(row.dimensions)}>
            <td className="py-0.5">
              <BarButton share={numberOf(row.metrics[0]) / largest} onClick={() => filterTo(row)}>
                <RowName dimension={dimension} row={row} />
              </BarButton>
            </td>
            {metrics.map((metric, index) => (
              <td
                key={metric}
                title={row.comparison && `vs. ${formatMetric(metric, row.comparison.metrics[index], true)}`}
                className={classes(
                  "whitespace-nowrap text-right tabular-nums",
                  index === 0 ? "font-medium" : "text-muted",
                  hiddenOnPhone(index),
                )}
              >
                {formatMetric(metric, row.metrics[index], Boolean(sorting))}
                {index === 0 && isCompared && (
                  <span className="inline-flex w-15 justify-end align-middle">
                    <Change metric={metric} change={changeIn(row, metric, 0)} />
                  </span>
                )}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
