import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { Choice } from "@/app/_ui/choice";
import { classes } from "@/app/_ui/classes";
import { Menu } from "@/app/_ui/menu";
import { useShortcuts } from "@/app/_ui/use-shortcuts";
import { type Days, formatDays, formatZone } from "@/lib/dashboard/periods";
import { seriesQuery, topMetricsOf, totalsQuery } from "@/lib/dashboard/view";
import type { Metric } from "@/lib/stats/query/vocabulary";
import type { QueryResponse } from "@/lib/stats/result/response-schema";
import { useAnswer } from "../answers";
import { Change, changeIn } from "../change";
import { useDashboard } from "../context";
import { Loaded, Skeleton } from "../loaded";
import { formatMetric, METRIC_LOOKS, metricsIn } from "../metrics";
import { useImportsNotice } from "../panels/imports-notice";
import { Chart } from "./chart";
import { type Note, notesIn } from "./notes";
import { NotesButton } from "./notes-button";

const FIGURES = "grid grid-cols-2 gap-1 p-2 sm:grid-cols-3 lg:grid-cols-6";

function describeRange(range: unknown): string {
  return formatDays((range as Days).map((time) => time.slice(0, 10)) as Days);
}

function Figures({ totals, charted }: { totals: QueryResponse; charted: Metric }): ReactNode {
  const { view, go } = useDashboard();
  const [row] = totals.results;
  return (
    <div className={FIGURES}>
      {metricsIn(totals).map((metric, index) => (
        <button
          key={metric}
          type="button"
          aria-pressed={metric === charted}
          onClick={() => go({ params: { metric } })}
          className="group min-w-0 rounded-lg px-3 py-2.5 text-left outline-offset-0 transition-colors hover:bg-subtle aria-pressed:bg-accent-soft"
        >
          <span className="block truncate font-medium text-[13px] text-muted leading-5 group-aria-pressed:text-accent">
            {metric === "visitors" && view.focus.goal ? "Unique conversions" : METRIC_LOOKS[metric].name}
          </span>
          <span className="flex h-8 items-baseline gap-1.5 whitespace-nowrap">
            <span
              data-testid={metric}
              title={formatMetric(metric, row?.metrics[index], true)}
              className="font-semibold text-[22px] leading-8 tracking-tight"
            >
              {formatMetric(metric, row?.metrics[index])}
            </span>
            <Change metric={metric} change={row && changeIn(row, metric, index)} />
          </span>
          {view.timeframe.comparison !== "off" && (
            <span className="block text-muted text-xs">
              vs. {formatMetric(metric, row?.comparison?.metrics[index])}
            </span>
          )}
        </button>
      ))}
    </div>
  );
}

function Legend({ series }: { series: QueryResponse }): ReactNode {
  const { site, view } = useDashboard();
  const other = series.meta.comparison?.date_range;
  const notice = useImportsNotice(series);
  return (
    <>
      <span data-testid="dates" className="flex items-center gap-1.5">
        <span className="w-3 shrink-0 border-accent border-t-2" />
        {view.timeframe.period === "realtime" ? "Last 30 minutes" : describeRange(series.query.date_range)} ·{" "}
        {formatZone(site.timezone)}
      </span>
      {other && (
        <span className="flex items-center gap-1.5">
          <span className="w-3 border-muted border-t-2 border-dotted" />
          {describeRange(other)}
        </span>
      )}
      {notice && <span>{notice}</span>}
    </>
  );
}

function ChartOptions({ hasImports, notes }: { hasImports: boolean; notes: Note[] }): ReactNode {
  const {
    view: { interval, intervals, withImported },
    go,
  } = useDashboard();
  useShortcuts({
    i: () => go({ params: { interval: intervals[(intervals.indexOf(interval) + 1) % intervals.length] } }),
  });
  const trigger = (
    <Button variant="ghost" size="small">
      By {interval} <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <div className="flex items-center gap-2">
      {(hasImports || !withImported) && (
        <label className="flex items-center gap-1.5 text-[13px]">
          <input
            type="checkbox"
            className="accent-accent-solid"
            checked={withImported}
            onChange={() => go({ params: { with_imported: withImported ? "false" : undefined } })}
          />
          Imported data
        </label>
      )}
      <NotesButton notes={notes} />
      <Menu trigger={trigger} align="end">
        {intervals.map((name) => (
          <Choice key={name} isChosen={name === interval} onSelect={() => go({ params: { interval: name } })}>
            By {name}
          </Choice>
        ))}
      </Menu>
    </div>
  );
}

export function TopCard(): ReactNode {
  const { site, view } = useDashboard();
  const metrics = topMetricsOf(view);
  const charted = metrics.find((metric) => metric === view.params.get("metric")) ?? "visitors";
  const totals = useAnswer("query", totalsQuery(view));
  const series = useAnswer("query", seriesQuery(view, [charted]));
  const notes = series.data ? notesIn(site, series.data) : [];
  const skeleton = (
    <div className={FIGURES}>
      {metrics.map((metric) => (
        <Skeleton
          key={metric}
          className={classes("rounded-lg", view.timeframe.comparison === "off" ? "h-18" : "h-22")}
        />
      ))}
    </div>
  );
  return (
    <section aria-label="Top figures" className="min-w-0 rounded-xl border bg-surface shadow-xs">
      <Loaded answer={totals} skeleton={skeleton} className="border-b">
        {(data) => <Figures totals={data} charted={charted} />}
      </Loaded>
      <div className="flex min-h-12 items-center justify-between gap-2 pr-3 pl-5 text-muted text-xs">
        <p className="flex flex-wrap gap-x-4">{series.data && <Legend series={series.data} />}</p>
        <ChartOptions notes={notes} hasImports={Boolean(totals.data?.meta.imports_included)} />
      </div>
      <Loaded answer={series} skeleton={<Skeleton className="h-full" />} className="h-60 px-4 pb-3 sm:h-78 sm:pr-6">
        {(data) => <Chart series={data} notes={notes} />}
      </Loaded>
    </section>
  );
}
