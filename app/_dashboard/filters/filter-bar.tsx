import { Lock, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { useShortcuts } from "@/app/_ui/use-shortcuts";
import type { DashboardFilter } from "@/lib/dashboard/filters";
import { useDashboard } from "../context";
import { undoDrills } from "../panels/use-row-filter";
import { describeFilter } from "./describe-filter";
import { FilterDialog } from "./filter-dialog";
import { SaveSegmentDialog } from "./segment-dialogs";

export function FilterBar(): ReactNode {
  const {
    site,
    view: { filters, labels, params },
    editing,
    go,
  } = useDashboard();
  const [dialog, setDialog] = useState<"edit" | "save">();
  const close = (): void => setDialog(undefined);
  const remove = (removed: DashboardFilter[]): void =>
    go({ filters: filters.filter((filter) => !removed.includes(filter)), params: undoDrills(params, removed) });
  useShortcuts({ escape: () => remove(filters) });
  const limit = site.segments.find(({ id }) => id === site.limited_to);
  if (filters.length === 0 && !limit) return null;
  const pills = filters.map((filter, position) => ({ position, words: describeFilter({ site, labels }, filter) }));
  return (
    <section aria-label="Filters" className="flex max-h-[30vh] w-full flex-wrap overflow-y-auto items-center gap-1.5">
      {limit && (
        <span className="flex h-8 max-w-full items-center gap-1.5 rounded-lg border bg-subtle px-2.5 text-[13px]">
          <Lock className="size-3.5 shrink-0 text-muted" aria-hidden />
          <span className="shrink-0 text-muted">Limited to</span>{" "}
          <bdi className="truncate font-medium">{limit.name}</bdi>
        </span>
      )}
      {pills.map(({ position, words: [lead, subject] }) => (
        <span
          key={position}
          className="flex h-8 max-w-full items-center rounded-lg border bg-surface text-[13px] shadow-xs sm:max-w-xl"
        >
          <button
            type="button"
            onClick={() => setDialog("edit")}
            className="h-full min-w-0 truncate rounded-l-lg pr-1 pl-2.5 hover:bg-subtle"
          >
            <span className="text-muted">{lead}</span> <bdi className="font-medium">{subject}</bdi>
          </button>
          <button
            type="button"
            aria-label={`Remove filter: ${lead} ${subject}`}
            onClick={() => remove(filters.slice(position, position + 1))}
            className="grid h-full w-7 shrink-0 place-items-center rounded-r-lg text-muted hover:bg-subtle hover:text-ink"
          >
            <X className="size-3.5" aria-hidden />
          </button>
        </span>
      ))}
      {editing && (
        <Button variant="ghost" size="small" onClick={() => setDialog("save")}>
          Save as segment
        </Button>
      )}
      {filters.length > 0 && (
        <Button variant="ghost" size="small" onClick={() => remove(filters)}>
          Clear
        </Button>
      )}
      {dialog === "edit" && <FilterDialog initial={filters} onClose={close} />}
      {dialog === "save" && editing && <SaveSegmentDialog editing={editing} onClose={close} />}
    </section>
  );
}
