import { GitCompareArrows } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Choice } from "@/app/_ui/choice";
import { Menu, MenuSeparator } from "@/app/_ui/menu";
import { PeriodMenu } from "@/app/_ui/period-menu";
import { RangeDialog } from "@/app/_ui/range-dialog";
import { useShortcuts } from "@/app/_ui/use-shortcuts";
import {
  COMPARISONS,
  type Comparison,
  canCompare,
  type Days,
  formatDays,
  type ParamChanges,
} from "@/lib/dashboard/periods";
import { useDashboard } from "../context";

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

export function PeriodPicker(): ReactNode {
  const { site, view, go } = useDashboard();
  const { today, days, comparison, comparedDays } = view.timeframe;
  const [isAsking, setAsking] = useState(false);
  useShortcuts({ x: () => go({ params: chooseComparison(comparison === "off" ? "previous_period" : "off") }) });
  return (
    <>
      <PeriodMenu timeframe={view.timeframe} timezone={site.timezone} onChange={(params) => go({ params })} />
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
