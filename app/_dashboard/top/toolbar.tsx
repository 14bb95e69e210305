import type { ReactNode } from "react";
import { Avatar } from "@/app/_ui/avatar";
import { classes } from "@/app/_ui/classes";
import { formatCount } from "@/app/_ui/format";
import { choosePeriod } from "@/lib/dashboard/periods";
import { useDashboard } from "../context";
import { FilterBar } from "../filters/filter-bar";
import { FilterButton } from "../filters/filter-button";
import { MoreMenu } from "./more-menu";
import { PeriodPicker } from "./period-picker";

/** It stays in view. On a phone the site's name slides out above it, to leave more room for the figures. */
export function Toolbar({ currentVisitors, sitePath }: { currentVisitors?: number; sitePath?: string }): ReactNode {
  const { site, go } = useDashboard();
  return (
    <div className="sticky -top-11 z-20 -mx-2 -my-2 flex flex-wrap items-center gap-2 bg-canvas p-2 sm:top-0 in-data-embedded:static in-data-embedded:bg-transparent">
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
      <FilterBar />
    </div>
  );
}
