import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DayPicker, type Modifiers } from "react-day-picker";
import type { Days } from "@/lib/dashboard/periods";
import { buttonClasses } from "./button";

const ARROW = buttonClasses({ variant: "ghost", size: "icon", className: "aria-disabled:opacity-30" });
const END = "*:bg-accent-solid! *:text-white";

const LOOK = {
  months: "relative flex justify-center gap-6",
  nav: "absolute inset-x-0 flex justify-between",
  button_previous: ARROW,
  button_next: ARROW,
  month_caption: "mb-1 grid h-8 place-items-center font-medium",
  weekday: "h-8 font-normal text-muted text-xs",
  day: "p-0",
  day_button: "size-10 rounded-lg tabular-nums -outline-offset-2 enabled:hover:bg-line/70 disabled:opacity-35",
  today: "font-bold",
  range_start: `rounded-l-lg bg-accent-soft ${END}`,
  range_middle: "bg-accent-soft",
  range_end: `rounded-r-lg bg-accent-soft ${END}`,
  hidden: "invisible",
};

const FULL_DATE = new Intl.DateTimeFormat("en-GB", { dateStyle: "full", timeZone: "UTC" });

/** The usual "March 1st" does not hold the "1" that is shown, so voice control could not find the day. */
const LABELS = {
  labelDayButton: (date: Date, { selected }: Modifiers) => FULL_DATE.format(date) + (selected ? ", selected" : ""),
};

const PARTS = {
  Chevron: ({ orientation }: { orientation?: string }) =>
    orientation === "left" ? <ChevronLeft aria-hidden /> : <ChevronRight aria-hidden />,
};

/** The days are the site's and have no zone, so the calendar keeps them all in UTC. */
function dateOf(day: string): Date | undefined {
  const date = new Date(day);
  return Number.isNaN(date.getTime()) || day < "1971" ? undefined : date;
}

interface CalendarProps {
  days: Days;
  today: string;
  onChange(days: Days): void;
}

/** The first click starts a range, and the second ends it. */
export function Calendar({ days, today, onChange }: CalendarProps): ReactNode {
  const [firstClicked, setFirstClicked] = useState<string>();
  const [months] = useState(() => (matchMedia("(width >= 44rem)").matches ? 2 : 1));
  const lastDay = new Date(today);
  function choose(_: unknown, clicked: Date): void {
    const day = new Date(clicked.getTime()).toISOString().slice(0, 10);
    onChange([firstClicked ?? day, day].sort() as Days);
    setFirstClicked(firstClicked ? undefined : day);
  }
  return (
    <DayPicker
      mode="range"
      required
      timeZone="UTC"
      weekStartsOn={1}
      fixedWeeks
      numberOfMonths={months}
      today={lastDay}
      endMonth={lastDay}
      disabled={{ after: lastDay }}
      defaultMonth={dateOf(days[months === 2 ? 0 : 1])}
      selected={{ from: dateOf(days[0]), to: dateOf(days[1]) }}
      onSelect={choose}
      classNames={LOOK}
      components={PARTS}
      labels={LABELS}
    />
  );
}
