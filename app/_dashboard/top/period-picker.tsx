import { CalendarDays, ChevronLeft, ChevronRight, GitCompareArrows } from "lucide-react";
import { Fragment, type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Menu, MenuSeparator } from "@/app/_ui/menu";
import {
  addToDate,
  COMPARISONS,
  type Comparison,
  canCompare,
  choosePeriod,
  type Days,
  describePeriod,
  formatDays,
  type ParamChanges,
  PERIODS,
  type Period,
  stepPeriod,
  type Timeframe,
} from "@/lib/dashboard/periods";
import { useDashboard } from "../context";
import { useShortcuts } from "../use-shortcuts";
import { Choice } from "./choice";
import { RangeDialog } from "./range-dialog";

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

function chooseComparison(comparison: Comparison, [compare_from, compare_to]: Days | [] = []): ParamChanges {
  return { comparison: comparison === "off" ? undefined : comparison, compare_from, compare_to };
}

function ComparisonMenu({ onCustom }: { onCustom(): void }): ReactNode {
  const { view, go } = useDashboard();
  const { period, comparison, comparedDays, matchWeekday } = view.timeframe;
  if (!canCompare(period)) return null;
  const label =
    comparison === "off"
      ? "Compare"
      : `vs. ${comparedDays ? formatDays(comparedDays) : COMPARISONS[comparison].toLowerCase()}`;
  const trigger = (
    <Button className={comparison === "off" ? "max-md:w-9 max-md:px-0" : "text-accent max-md:w-9 max-md:px-0"}>
      <GitCompareArrows aria-hidden />
      <span className="max-md:sr-only">{label}</span>
    </Button>
  );
  return (
    <Menu trigger={trigger} align="end">
      {(Object.keys(COMPARISONS) as Comparison[]).map((mode) => (
        <Choice
          key={mode}
          isChosen={mode === comparison}
          onSelect={mode === "custom" ? onCustom : () => go({ params: chooseComparison(mode) })}
        >
          {COMPARISONS[mode]}
        </Choice>
      ))}
      {comparison !== "off" && !comparedDays && (
        <>
          <MenuSeparator />
          <Choice isChosen={matchWeekday} onSelect={() => go({ params: { match_day_of_week: undefined } })}>
            Match day of week
          </Choice>
          <Choice isChosen={!matchWeekday} onSelect={() => go({ params: { match_day_of_week: "false" } })}>
            Match exact dates
          </Choice>
        </>
      )}
    </Menu>
  );
}

interface PeriodControlProps {
  timeframe: Timeframe;
  timezone: string;
  /** Leaves out the periods that are not made of whole days. */
  wholeDays?: boolean;
  onChange(params: ParamChanges): void;
}

export function PeriodControl({ timeframe, timezone, wholeDays, onChange }: PeriodControlProps): ReactNode {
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
      <span className="truncate">{describePeriod(timeframe)}</span>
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

export function PeriodPicker(): ReactNode {
  const { site, view, go } = useDashboard();
  const { today, days, comparison, comparedDays } = view.timeframe;
  const [isAsking, setAsking] = useState(false);
  useShortcuts({ x: () => go({ params: chooseComparison(comparison === "off" ? "previous_period" : "off") }) });
  return (
    <>
      <PeriodControl timeframe={view.timeframe} timezone={site.timezone} onChange={(params) => go({ params })} />
      <ComparisonMenu onCustom={() => setAsking(true)} />
      {isAsking && (
        <RangeDialog
          title="Compare with"
          days={comparedDays ?? days ?? [today, today]}
          timezone={site.timezone}
          onClose={() => setAsking(false)}
          onChoose={(chosen) => go({ params: chooseComparison("custom", chosen) })}
        />
      )}
    </>
  );
}
