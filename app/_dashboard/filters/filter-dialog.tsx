import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Dialog } from "@/app/_ui/dialog";
import { useUnsavedInput } from "@/app/_ui/unsaved-input";
import { type DashboardFilter, isGroup } from "@/lib/dashboard/filters";
import { useAnswer } from "../answers";
import { useDashboard } from "../context";
import { FilterList } from "./filter-list";

function withoutEmpty(filters: DashboardFilter[]): DashboardFilter[] {
  return filters
    .map((filter) => (isGroup(filter) ? { ...filter, filters: withoutEmpty(filter.filters) } : filter))
    .filter((filter) => (isGroup(filter) ? filter.filters : filter.values).length > 0);
}

interface FilterDialogProps {
  initial: DashboardFilter[];
  onClose(): void;
}

function FilterEditor({ initial, onClose }: FilterDialogProps): ReactNode {
  const { view, go } = useDashboard();
  const [filters, setFilters] = useState(initial);
  const [labels] = useState(() => new Map(view.labels));
  const properties = useAnswer("properties", { ...view.selection, filters: [] }).data?.keys ?? [];
  useUnsavedInput(() => JSON.stringify(withoutEmpty(filters)) !== JSON.stringify(withoutEmpty(initial)));
  function apply(): void {
    go({ filters: withoutEmpty(filters), labels: [...labels] });
    onClose();
  }
  return (
    <>
      <FilterList filters={filters} onChange={setFilters} depth={0} labels={labels} properties={properties} />
      <div className="mt-5 flex justify-end gap-2 border-t pt-4">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" onClick={apply}>
          Apply filters
        </Button>
      </div>
    </>
  );
}

export function FilterDialog({ initial, onClose }: FilterDialogProps): ReactNode {
  return (
    <Dialog
      wide
      title="Filters"
      description="All of these must hold. A filter with several values needs any one of them."
      onClose={onClose}
    >
      <FilterEditor initial={initial} onClose={onClose} />
    </Dialog>
  );
}
