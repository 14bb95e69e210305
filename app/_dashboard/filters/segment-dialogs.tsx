import { type ReactNode, useState } from "react";
import { ActionButton } from "@/app/_ui/action-button";
import { Button } from "@/app/_ui/button";
import { Dialog } from "@/app/_ui/dialog";
import { CheckboxField, SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Row, Rows } from "@/app/_ui/rows";
import { toast } from "@/app/_ui/toast";
import { conditionsOf, type DashboardFilter } from "@/lib/dashboard/filters";
import type { SegmentView } from "@/lib/stats/segments/segment";
import { type AddressChange, type Editing, useDashboard } from "../context";

interface DialogProps {
  editing: Editing;
  onClose(): void;
}

export function applySegment(
  { id, name }: { id: number; name: string },
  others: DashboardFilter[] = [],
): AddressChange {
  return {
    filters: [{ operator: "is", dimension: "segment", values: [String(id)] }, ...others],
    labels: [[`segment-${id}`, name]],
  };
}

/** Saves the view's filters as a new segment, or changes the given one. */
export function SaveSegmentDialog({ editing, segment, onClose }: DialogProps & { segment?: SegmentView }): ReactNode {
  const {
    site: { domain },
    view,
    go,
  } = useDashboard();
  const { filters } = view.selection;
  return (
    <Dialog title={segment ? "Edit segment" : "Save as segment"} onClose={onClose}>
      <Form
        action={({ replace, ...fields }) =>
          segment
            ? editing.updateSegment({ ...fields, domain, id: segment.id, filters: replace ? filters : undefined })
            : editing.createSegment({ ...fields, domain, filters })
        }
        onSuccess={(saved) => {
          toast("Segment saved");
          onClose();
          if (!segment) go(applySegment(saved));
        }}
      >
        <TextField name="name" label="Name" defaultValue={segment?.name} />
        <SelectField name="type" label="Listed for" defaultValue={segment?.type}>
          <option value="personal">Only me</option>
          <option value="site">Everyone who sees this dashboard</option>
        </SelectField>
        {segment && filters.length > 0 && (
          <CheckboxField name="replace" label="Replace its filters with the current ones" />
        )}
        <SubmitButton>Save segment</SubmitButton>
      </Form>
    </Dialog>
  );
}

export function ManageSegmentsDialog({ editing, onClose }: DialogProps): ReactNode {
  const { site, view, go } = useDashboard();
  const [segment, setSegment] = useState<SegmentView>();
  async function remove(id: number): ReturnType<Editing["deleteSegment"]> {
    const result = await editing.deleteSegment({ domain: site.domain, id });
    const usesIt = (filter: DashboardFilter): boolean =>
      conditionsOf([filter]).some(({ dimension, values }) => dimension === "segment" && values.includes(String(id)));
    if (!result.error) go({ filters: view.filters.filter((filter) => !usesIt(filter)) });
    return result;
  }
  if (segment) return <SaveSegmentDialog editing={editing} segment={segment} onClose={() => setSegment(undefined)} />;
  return (
    <Dialog title="Segments" description="Filter the dashboard and save the filters to add one." onClose={onClose}>
      <div className="-mx-5 -mb-5 border-t">
        <Rows>
          {site.segments.map((one) => (
            <Row key={one.id} title={one.name} detail={one.type === "personal" ? "Only you" : "Everyone"}>
              <Button size="small" onClick={() => setSegment(one)}>
                Edit
              </Button>
              <ActionButton
                variant="ghost"
                action={() => remove(one.id)}
                confirm={{
                  title: `Delete ${one.name}?`,
                  description: "Links that use this segment will stop working.",
                }}
              >
                Delete
              </ActionButton>
            </Row>
          ))}
        </Rows>
      </div>
    </Dialog>
  );
}
