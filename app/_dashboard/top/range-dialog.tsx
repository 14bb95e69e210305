import type { ReactNode, SubmitEvent } from "react";
import { Button } from "@/app/_ui/button";
import { Dialog } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import type { Days } from "@/lib/dashboard/periods";

interface RangeDialogProps {
  title: string;
  days: Days;
  timezone: string;
  onChoose(days: Days): void;
  onClose(): void;
}

const DATE_FIELD = { type: "date", min: "1971-01-01", max: "2099-12-31" };

export function RangeDialog({ title, days, timezone, onChoose, onClose }: RangeDialogProps): ReactNode {
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    onChoose(new FormData(event.currentTarget).getAll("day").sort() as Days);
    onClose();
  }
  return (
    <Dialog title={title} description={`Both days are included, in ${timezone} time.`} onClose={onClose}>
      <form onSubmit={submit} className="grid grid-cols-2 gap-4">
        <TextField {...DATE_FIELD} name="day" label="From" defaultValue={days[0]} />
        <TextField {...DATE_FIELD} name="day" label="To" defaultValue={days[1]} />
        <Button type="submit" variant="primary" className="col-span-2">
          Apply range
        </Button>
      </form>
    </Dialog>
  );
}
