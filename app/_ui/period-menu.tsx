import { CalendarDays, ChevronLeft, ChevronRight } from "lucide-react";
import { Fragment, type ReactNode, useState } from "react";
import {
  addToDate,
  choosePeriod,
  describePeriod,
  type ParamChanges,
  PERIODS,
  type Period,
  stepPeriod,
  type Timeframe,
} from "@/lib/dashboard/periods";
import { Button } from "./button";
import { Choice } from "./choice";
import { Menu, MenuSeparator } from "./menu";
import { RangeDialog } from "./range-dialog";
import { useShortcuts } from "./use-shortcuts";

interface Preset {
  key: string;
  label: string;
  params: ParamChanges;
}

function presetGroups(today: string): Preset[][] {
  const named = (key: string, period: Period): Preset => ({
    key,
    label: PERIODS[period],
    params: choosePeriod(period),
  });
  const yesterday = choosePeriod("day", { date: addToDate(today, { days: -1 }) });
  const lastMonth = choosePeriod("month", { date: addToDate(`${today.slice(0, 7)}-01`, { months: -1 }) });
  return [
    [named("d", "day"), { key: "e", label: "Yesterday", params: yesterday }, named("r", "realtime")],
    [named("h", "24h"), named("w", "7d"), named("f", "28d"), named("t", "30d"), named("n", "91d")],
    [named("m", "month"), { key: "p", label: "Last month", params: lastMonth }, named("y", "year")],
    [named("s", "6mo"), named("l", "12mo"), named("a", "all")],
  ];
}

interface PeriodMenuProps {
  timeframe: Timeframe;
  timezone: string;
  /** Leaves out the periods that are not made of whole days. */
  wholeDays?: boolean;
  onChange(params: ParamChanges): void;
}

/** The one way to choose a period. A server page uses it through `PeriodControl`. */
export function PeriodMenu({ timeframe, timezone, wholeDays, onChange }: PeriodMenuProps): ReactNode {
  const { period, today, date, days } = timeframe;
  const [isAsking, setAsking] = useState(false);
  const isOffered = ({ params }: Preset): boolean =>
    !wholeDays || (params.period !== "realtime" && params.period !== "24h");
  const groups = presetGroups(today).map((group) => group.filter(isOffered));
  const [previous, next] = [stepPeriod(timeframe, -1), stepPeriod(timeframe, 1)];
  const set = (params?: ParamChanges) => (): void => params && onChange(params);
  useShortcuts({
    ...Object.fromEntries(groups.flat().map(({ key, params }) => [key, set(params)])),
    c: () => setAsking(true),
    arrowleft: set(previous),
    arrowright: set(next),
  });
  const trigger = (
    <Button className="-mx-px min-w-0 flex-1 shrink rounded-none max-sm:px-1.5 sm:min-w-36">
      <CalendarDays aria-hidden className="text-muted max-sm:hidden" />
      <span className="sr-only">Period: </span>
      <span suppressHydrationWarning className="truncate">
        {describePeriod(timeframe)}
      </span>
    </Button>
  );
  const arrow = "w-8 px-0 disabled:text-line-strong disabled:opacity-100";
  return (
    <>
      <div className="flex min-w-0 max-sm:flex-1">
        <Button
          aria-label="Previous period"
          disabled={!previous}
          onClick={set(previous)}
          className={`${arrow} rounded-r-none`}
        >
          <ChevronLeft aria-hidden />
        </Button>
        <Menu trigger={trigger} align="end">
          {groups.map((group) => (
            <Fragment key={group[0]?.key}>
              {group.map(({ key, label, params }) => (
                <Choice
                  key={key}
                  shortcut={key}
                  isChosen={params.period === period && (params.date ?? today) === date}
                  onSelect={set(params)}
                >
                  {label}
                </Choice>
              ))}
              <MenuSeparator />
            </Fragment>
          ))}
          <Choice shortcut="c" isChosen={period === "custom"} onSelect={() => setAsking(true)}>
            {PERIODS.custom}
          </Choice>
        </Menu>
        <Button aria-label="Next period" disabled={!next} onClick={set(next)} className={`${arrow} rounded-l-none`}>
          <ChevronRight aria-hidden />
        </Button>
      </div>
      {isAsking && (
        <RangeDialog
          title="Custom range"
          days={days ?? [today, today]}
          timezone={timezone}
          onClose={() => setAsking(false)}
          onChoose={([from, to]) => onChange(choosePeriod("custom", { from, to }))}
        />
      )}
    </>
  );
}
