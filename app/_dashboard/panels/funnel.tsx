import type { ReactNode } from "react";
import { formatCount } from "@/app/_ui/format";
import type { FunnelResult } from "@/lib/stats/paths/query-funnel";
import { useAnswer } from "../answers";
import { useDashboard } from "../context";
import { Loaded, Placeholder } from "../loaded";
import { Picker } from "./picker";

function Steps({ steps }: Pick<FunnelResult, "steps">): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls sideways must be reachable by keyboard.
    <ol aria-label="Funnel steps" tabIndex={0} className="flex h-full gap-3 overflow-x-auto pt-1 pb-3">
      {steps.map(({ name, visitors, conversion_rate, dropoff, dropoff_rate }, index) => (
        <li key={name} className="flex w-0 min-w-32 flex-1 flex-col">
          <p className="truncate text-[13px] text-muted" title={name}>
            {index + 1}. {name}
          </p>
          <p className="flex items-baseline gap-2">
            <span className="font-semibold text-xl tracking-tight">{conversion_rate}%</span>
            <span className="text-muted tabular-nums">{formatCount(visitors)}</span>
          </p>
          <div className="relative my-2 flex-1">
            <div
              className="absolute inset-x-0 bottom-0 rounded-lg bg-accent/10"
              style={{ height: `${steps[index - 1]?.conversion_rate ?? 100}%` }}
            />
            <div
              className="absolute inset-x-0 bottom-0 min-h-0.5 rounded-lg bg-accent-solid"
              style={{ height: `${conversion_rate}%` }}
            />
          </div>
          <p className="truncate text-muted text-xs">
            {index === 0 ? "Entered" : `${formatCount(dropoff)} dropped off (${dropoff_rate}%)`}
          </p>
        </li>
      ))}
    </ol>
  );
}

export function Funnel({ id }: { id: number }): ReactNode {
  const { site, view } = useDashboard();
  const answer = useAnswer("funnel", { ...view.selection, funnel_id: id });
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
            <Steps steps={data.steps} />
          ) : (
            <Placeholder>Nobody entered this funnel in this period</Placeholder>
          )
        }
      </Loaded>
    </>
  );
}
