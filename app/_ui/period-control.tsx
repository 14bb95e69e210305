"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useTransition } from "react";
import type { PagePeriod } from "@/app/_server/period";
import type { ParamChanges } from "@/lib/dashboard/periods";
import { classes } from "./classes";
import { PeriodMenu } from "./period-menu";
import { hrefWith } from "./query-links";

/** Shows a server page's period with its dates and zone, and changes it in the page's URL. */
export function PeriodControl({ period }: { period: PagePeriod }): ReactNode {
  const router = useRouter();
  const query = Object.fromEntries(useSearchParams());
  const [isLoading, startLoading] = useTransition();
  function change(params: ParamChanges): void {
    startLoading(() => router.push(hrefWith(query, { days: undefined, ...params }), { scroll: false }));
  }
  return (
    <div
      aria-busy={isLoading}
      className={classes(
        "flex min-w-0 flex-wrap items-center gap-x-3 gap-y-1.5 transition-opacity max-sm:w-full",
        isLoading && "opacity-60 delay-150",
      )}
    >
      {/* Node and browsers space a range of dates differently. */}
      <p
        suppressHydrationWarning
        data-testid="dates"
        className="text-[13px] text-muted max-sm:order-last max-sm:w-full"
      >
        {period.label}
      </p>
      <PeriodMenu timeframe={period.timeframe} timezone={period.timezone} wholeDays onChange={change} />
    </div>
  );
}
