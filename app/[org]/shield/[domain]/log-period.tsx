import type { ReactNode } from "react";
import { type PagePeriod, readPeriod } from "@/app/_server/period";
import { formatDay } from "@/app/_ui/format";
import { PeriodControl } from "@/app/_ui/period-control";
import type { Query } from "@/app/_ui/query-links";
import { dayOf, startOfLastDays } from "@/lib/shield/traffic/days";

/** Logs are summed by the day in UTC. Without a choice it is the last 28 days and today, so that a log shows at once. */
export function readLogPeriod(query: Query): PagePeriod & { range: { from: string; to?: string } } {
  const period = readPeriod({ days: "29", ...query }, "Etc/UTC");
  return { ...period, range: { from: period.from ?? dayOf(0), to: period.to } };
}

export function LogPeriod({ period, keptDays }: { period: PagePeriod; keptDays: number }): ReactNode {
  const firstKept = dayOf(startOfLastDays(keptDays).getTime());
  const reachesFurther = (period.from ?? "") < firstKept;
  return (
    <div className="flex flex-wrap items-center justify-end gap-x-4 gap-y-2">
      {reachesFurther && (
        <p className="mr-auto text-[13px] text-muted">
          These figures are kept for {keptDays} days, so none is from before {formatDay(firstKept)}.
        </p>
      )}
      <PeriodControl period={period} />
    </div>
  );
}
