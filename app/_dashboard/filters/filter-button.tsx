import { Bookmark, ListFilter, Plus, Settings2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "@/app/_ui/menu";
import { useShortcuts } from "@/app/_ui/use-shortcuts";
import { isGroup } from "@/lib/dashboard/filters";
import { useDashboard } from "../context";
import { FilterDialog } from "./filter-dialog";
import { EMPTY_CONDITION } from "./filter-list";
import { applySegment, ManageSegmentsDialog } from "./segment-dialogs";

/** Opens the editor, by way of a menu once there are segments to choose from. */
export function FilterButton(): ReactNode {
  const { site, view, editing, go } = useDashboard();
  const [dialog, setDialog] = useState<"edit" | "segments">();
  const [edit, close] = [(): void => setDialog("edit"), (): void => setDialog(undefined)];
  useShortcuts({ "/": edit });
  const hasSegments = site.segments.length > 0 && !site.limited_to;
  const button = (
    <Button onClick={hasSegments ? undefined : edit} className="max-sm:w-9 max-sm:px-0">
      <ListFilter aria-hidden />
      <span className="max-sm:sr-only">Filter</span>
    </Button>
  );
  const others = view.filters.filter((filter) => isGroup(filter) || filter.dimension !== "segment");
  return (
    <>
      {hasSegments ? (
        <Menu trigger={button}>
          <MenuItem onSelect={edit}>
            <Plus aria-hidden /> Add filter
          </MenuItem>
          <MenuSeparator />
          <MenuLabel>Segments</MenuLabel>
          {site.segments.map((segment) => (
            <MenuItem key={segment.id} onSelect={() => go(applySegment(segment, others))}>
              <Bookmark aria-hidden /> <span className="truncate">{segment.name}</span>
            </MenuItem>
          ))}
          {editing && (
            <MenuItem onSelect={() => setDialog("segments")}>
              <Settings2 aria-hidden /> Manage segments
            </MenuItem>
          )}
        </Menu>
      ) : (
        button
      )}
      {dialog === "edit" && <FilterDialog initial={[...view.filters, EMPTY_CONDITION]} onClose={close} />}
      {dialog === "segments" && editing && <ManageSegmentsDialog editing={editing} onClose={close} />}
    </>
  );
}
