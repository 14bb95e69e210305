import type { CSSProperties, ReactNode } from "react";
import { formatCount } from "@/app/_ui/format";
import { chosenComparison } from "@/lib/dashboard/view";
import type { FunnelResult } from "@/lib/stats/paths/query-funnel";
import { useAnswer } from "../answers";
import { Change } from "../change";
import { useDashboard } from "../context";
import { Loaded, Placeholder } from "../loaded";
import { Picker } from "./picker";

type Step = FunnelResult["steps"][number];

function Compared({ rate, other }: { rate: number; other: Step }): ReactNode {
  const points = Math.round((rate - other.conversion_rate) * 10) / 10;
  return (
    <p className="flex items-center gap-1.5 whitespace-nowrap text-muted text-xs">
      vs. {other.conversion_rate}% · {formatCount(other.visitors)}
      {points !== 0 && other.visitors > 0 && <Change metric="conversion_rate" change={points} />}
    </p>
  );
}

/** Upright, or lying down on a phone, where the steps stand one below the other. */
function Bar({ percent, className }: { percent: number; className: string }): ReactNode {
  return (
    <div
      className={`absolute bottom-0 left-0 h-full w-(--share) rounded-md sm:h-(--share) sm:w-full sm:rounded-lg ${className}`}
      style={{ "--share": `${percent}%` } as CSSProperties}
    />
  );
}

function Steps({ steps, comparison }: FunnelResult): ReactNode {
  const hasRevenue = steps.some(({ revenue }) => revenue);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard.
    <ol aria-label="Funnel steps" tabIndex={0} className="flex h-full gap-3 overflow-auto pt-1 pb-3 max-sm:flex-col">
      {steps.map(({ name, visitors, conversion_rate, dropoff, dropoff_rate, revenue, revenue_per_visitor }, index) => (
        <li
          key={name}
          className="flex gap-x-3 max-sm:flex-wrap max-sm:items-baseline max-sm:justify-between sm:w-0 sm:min-w-32 sm:flex-1 sm:flex-col"
        >
          <p className="truncate text-[13px] text-muted max-sm:w-0 max-sm:flex-1" title={name}>
            {index + 1}. {name}
          </p>
          <p className="flex items-baseline gap-2">
            <span className="font-semibold tracking-tight sm:text-xl">{conversion_rate}%</span>
            <span className="text-muted tabular-nums">{formatCount(visitors)}</span>
          </p>
          {comparison?.steps[index] && <Compared rate={conversion_rate} other={comparison.steps[index]} />}
          <div className="relative my-1 w-full max-sm:h-5 sm:my-2 sm:flex-1">
            <Bar percent={steps[index - 1]?.conversion_rate ?? 100} className="bg-accent/10" />
            <Bar percent={conversion_rate} className="min-h-0.5 min-w-0.5 bg-accent-solid" />
          </div>
          <p className="truncate text-muted text-xs">
            {index === 0 ? "Entered" : `${formatCount(dropoff)} dropped off (${dropoff_rate}%)`}
          </p>
          {hasRevenue && (
            <p className="h-4 truncate font-medium text-xs">
              {revenue && `${revenue.long} · ${revenue_per_visitor?.long} each`}
            </p>
          )}
        </li>
      ))}
    </ol>
  );
}

export function Funnel({ id }: { id: number }): ReactNode {
  const { site, view } = useDashboard();
  const answer = useAnswer("funnel", {
    ...view.selection,
    funnel_id: id,
    include: { compare: chosenComparison(view) },
  });
  const { steps, all_visitors = 0 } = answer.data ?? {};
  return (
    <>
      <Picker
        label="Funnel"
        param="funnel"
        chosen={String(id)}
        options={site.funnels.map((funnel) => [String(funnel.id), funnel.name])}
      >
        {steps?.[0] && (
          <p className="text-[13px] text-muted max-sm:hidden">
            {formatCount(steps[0].visitors)} of {formatCount(all_visitors)} visitors entered
          </p>
        )}
      </Picker>
      <Loaded answer={answer} className="h-87">
        {(data) =>
          data.steps[0]?.visitors ? (
            <Steps {...data} />
          ) : (
            <Placeholder>Nobody entered this funnel in this period</Placeholder>
          )
        }
      </Loaded>
    </>
  );
}
