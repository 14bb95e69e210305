import type { ReactNode } from "react";
import { Avatar } from "@/app/_ui/avatar";
import { classes } from "@/app/_ui/classes";
import { formatCount } from "@/app/_ui/format";
import { choosePeriod } from "@/lib/dashboard/periods";
import { useDashboard } from "../context";
import { FilterButton } from "../filters/filter-button";
import { MoreMenu } from "./more-menu";
import { PeriodPicker } from "./period-picker";

export function Toolbar({ currentVisitors, sitePath }: { currentVisitors?: number; sitePath?: string }): ReactNode {
  const { site, go } = useDashboard();
  return (
    <div className="flex flex-wrap items-center gap-2">
      <div className="flex h-9 min-w-0 flex-1 basis-full items-center gap-2.5 sm:basis-64">
        <Avatar name={site.name} className="size-7" />
        <h1 className="truncate font-semibold text-lg tracking-tight">{site.name}</h1>
        {currentVisitors !== undefined && (
          <button
            type="button"
            title="In the last five minutes, whatever the filters"
            onClick={() => go({ params: choosePeriod("realtime") })}
            className="flex h-8 shrink-0 items-center gap-2 rounded-lg px-2 text-muted hover:bg-subtle hover:text-ink"
          >
            <span
              className={classes(
                "size-2 rounded-full",
                currentVisitors > 0 ? "bg-positive ring-3 ring-positive/20" : "bg-line-strong",
              )}
            />
            {formatCount(currentVisitors)} current {currentVisitors === 1 ? "visitor" : "visitors"}
          </button>
        )}
      </div>
      <FilterButton />
      <PeriodPicker />
      <MoreMenu sitePath={sitePath} />
    </div>
  );
}
