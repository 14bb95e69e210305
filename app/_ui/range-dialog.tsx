import { lazy, type ReactNode, type SubmitEvent, Suspense, useState } from "react";
import { type Days, formatZone, localDate } from "@/lib/dashboard/periods";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { TextField } from "./fields";

const Calendar = lazy(async () => ({ default: (await import("./calendar")).Calendar }));

interface RangeDialogProps {
  title: string;
  days: Days;
  timezone: string;
  onChoose(days: Days): void;
  onClose(): void;
}

const DATE_FIELD = { type: "date", name: "day", min: "1971-01-01", max: "2099-12-31" };

export function RangeDialog({ title, days, timezone, onChoose, onClose }: RangeDialogProps): ReactNode {
  const [[from, to], setDays] = useState(days);
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    onChoose(from <= to ? [from, to] : [to, from]);
    onClose();
  }
  const description = `Both days are included, in ${formatZone(timezone)} time.`;
  return (
    <Dialog title={title} description={description} wide="to fit" onClose={onClose}>
      <div className="min-h-77 min-w-70 min-[44rem]:min-w-146">
        <Suspense>
          <Calendar days={[from, to]} today={localDate(timezone)} onChange={setDays} />
        </Suspense>
      </div>
      <form onSubmit={submit} className="mt-3 grid grid-cols-2 items-end gap-3 border-t pt-4 min-[44rem]:grid-cols-3">
        <TextField {...DATE_FIELD} label="From" value={from} onChange={({ target }) => setDays([target.value, to])} />
        <TextField {...DATE_FIELD} label="To" value={to} onChange={({ target }) => setDays([from, target.value])} />
        <Button type="submit" variant="primary" className="max-[44rem]:col-span-2">
          Apply range
        </Button>
      </form>
    </Dialog>
  );
}
