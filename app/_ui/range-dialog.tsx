import type { ReactNode, SubmitEvent } from "react";
import type { Days } from "@/lib/dashboard/periods";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { TextField } from "./fields";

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
