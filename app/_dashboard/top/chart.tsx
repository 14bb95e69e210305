import { Fragment, type ReactNode } from "react";
import {
  Area,
  AreaChart,
  CartesianGrid,
  ReferenceDot,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { addToDate, choosePeriod, type ParamChanges } from "@/lib/dashboard/periods";
import { type Interval, intervalOf, type Metric } from "@/lib/stats/query/vocabulary";
import type { QueryResponse } from "@/lib/stats/result/response-schema";
import { useDashboard } from "../context";
import { formatMetric, METRIC_LOOKS, metricsIn, numberOf } from "../metrics";
import { type Bucket, bucketsOf } from "../series";
import { type Note, notesByBucket } from "./notes";

const AXIS = { axisLine: false, tickLine: false, tick: { fill: "var(--color-muted)", fontSize: 12 } };
const LINE = { type: "linear", strokeWidth: 2, strokeLinejoin: "round", isAnimationActive: false } as const;
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 1 });

const CLOCK = { hour: "2-digit", minute: "2-digit" } as const;
const DAY = { day: "numeric", month: "short" } as const;
const FULL_DAY = { ...DAY, weekday: "short", year: "numeric" } as const;

/** A label is already local time, so it is read and written as if it were UTC. */
function labelFormat(options: Intl.DateTimeFormatOptions): (label: string) => string {
  const format = new Intl.DateTimeFormat("en-GB", { ...options, timeZone: "UTC" });
  return (label) => format.format(new Date(label.length > 10 ? `${label.replace(" ", "T")}Z` : label));
}

const FORMATS = {
  minute: { tick: labelFormat(CLOCK), full: labelFormat({ ...DAY, ...CLOCK }) },
  hour: { tick: labelFormat(CLOCK), full: labelFormat({ ...DAY, ...CLOCK, weekday: "short" }) },
  day: { tick: labelFormat(DAY), full: labelFormat(FULL_DAY) },
  week: {
    tick: labelFormat(DAY),
    full: (label: string): string => `Week of ${labelFormat({ ...DAY, year: "numeric" })(label)}`,
  },
  month: {
    tick: labelFormat({ month: "short", year: "numeric" }),
    full: labelFormat({ month: "long", year: "numeric" }),
  },
};

/** The first day after a week's or a month's bucket, which may have started late. */
function dayAfter(interval: Interval, label: string): string {
  if (interval === "month") return addToDate(label, { months: 1 });
  return addToDate(label, { days: interval === "week" ? 7 - ((new Date(label).getUTCDay() + 6) % 7) : 1 });
}

function zoomTo(interval: Interval, label: string): ParamChanges | undefined {
  if (interval === "day" || interval === "month") return choosePeriod(interval, { date: label });
  if (interval === "week")
    return choosePeriod("custom", { from: label, to: addToDate(dayAfter(interval, label), { days: -1 }) });
}

function Readout({
  metric,
  interval,
  buckets,
  notes = [],
}: {
  metric: Metric;
  interval: Interval;
  buckets: (Bucket | undefined)[];
  notes?: Note[];
}): ReactNode {
  return (
    <div className="grid min-w-48 gap-1 rounded-lg border bg-surface px-3 py-2 text-[13px] shadow-lg">
      <p className="font-medium">{METRIC_LOOKS[metric].name}</p>
      {buckets.map(
        (bucket, index) =>
          bucket && (
            <p key={index === 0 ? "own" : "other"} className="flex items-center gap-2 text-muted">
              <span className={`size-2 rounded-full ${index === 0 ? "bg-accent" : "bg-line-strong"}`} />
              {FORMATS[interval].full(bucket.label)}
              <span className="ml-auto pl-3 font-semibold text-ink tabular-nums">
                {formatMetric(metric, bucket.value ?? 0, true)}
              </span>
            </p>
          ),
      )}
      {notes.length > 0 && (
        <p className="wrap-anywhere mt-1 line-clamp-6 max-w-64 whitespace-pre-line border-t pt-2">
          {notes.map(({ note }) => note).join("\n")}
        </p>
      )}
    </div>
  );
}

export function Chart({ series, notes }: { series: QueryResponse; notes: Note[] }): ReactNode {
  const { view, go } = useDashboard();
  const { today, days } = view.timeframe;
  const { meta, results, query } = series;
  const [metric = "visitors"] = metricsIn(series);
  const interval = intervalOf(String(query.dimensions)) ?? "day";
  const own = bucketsOf(meta, results);
  const other = bucketsOf(meta.comparison ?? {}, meta.comparison?.results);
  const noted = notesByBucket(notes, meta.time_labels ?? []);
  const lastLabel = own.at(-1)?.label ?? "";
  const isClock = interval === "minute" || interval === "hour";
  // The last bucket is still filling, so its fall is drawn as provisional.
  const isOpen =
    own.length > 1 &&
    (!days || days[1] >= today) &&
    (isClock || (lastLabel <= today && dayAfter(interval, lastLabel) > today));
  // Matching weekdays can spill into one more month, which has no counterpart.
  const length = view.timeframe.comparedDays ? Math.max(own.length, other.length) : own.length;
  const points = Array.from({ length }, (_, index) => {
    const value = own[index] ? numberOf(own[index].value) : null;
    return {
      index,
      closed: isOpen && index === own.length - 1 ? null : value,
      open: isOpen && index >= own.length - 2 ? value : null,
      other: other[index] ? numberOf(other[index].value) : null,
    };
  });
  const tickOf = interval === "hour" && own.length > 26 ? labelFormat({ ...DAY, ...CLOCK }) : FORMATS[interval].tick;
  const { name, unit } = METRIC_LOOKS[metric];

  function zoom({ activeIndex }: { activeIndex?: unknown }): void {
    const bucket = own[Number(activeIndex ?? -1)];
    const params = bucket && zoomTo(interval, bucket.label);
    if (params && matchMedia("(hover: hover)").matches) go({ params });
  }

  return (
    <ResponsiveContainer>
      <AreaChart
        data={points}
        aria-label={`${name} by ${interval}`}
        margin={{ top: 8, right: 28 }}
        onClick={zoom}
        className="[&_g]:outline-none"
      >
        <defs>
          <linearGradient id="chart-fill" x2="0" y2="1">
            <stop stopColor="var(--color-accent)" stopOpacity={0.2} />
            <stop offset="1" stopColor="var(--color-accent)" stopOpacity={0} />
          </linearGradient>
        </defs>
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          {...AXIS}
          dataKey="index"
          minTickGap={44}
          tickMargin={8}
          interval="equidistantPreserveStart"
          tickFormatter={(index) => (own[index] ? tickOf(own[index].label) : "")}
        />
        <YAxis
          {...AXIS}
          width={unit === "seconds" ? 60 : 44}
          allowDecimals={metric === "views_per_visit"}
          tickFormatter={(value) => (unit ? formatMetric(metric, value) : COMPACT.format(value))}
        />
        <Tooltip
          isAnimationActive={false}
          cursor={{ stroke: "var(--color-line-strong)" }}
          content={({ active, label }) =>
            active && (
              <Readout
                metric={metric}
                interval={interval}
                buckets={[own[Number(label)], other[Number(label)]]}
                notes={noted.get(Number(label))}
              />
            )
          }
        />
        {other.length > 0 && (
          <Area
            {...LINE}
            dataKey="other"
            stroke="var(--color-muted)"
            strokeWidth={1.5}
            strokeDasharray="2 4"
            fill="none"
            activeDot={false}
          />
        )}
        <Area
          {...LINE}
          dataKey="closed"
          dot={own.length === 1}
          stroke="var(--color-accent)"
          fill="url(#chart-fill)"
          fillOpacity={1}
        />
        {isOpen && (
          <Area
            {...LINE}
            dataKey="open"
            stroke="var(--color-accent)"
            strokeDasharray="4 4"
            fill="url(#chart-fill)"
            fillOpacity={0.5}
          />
        )}
        {[...noted.keys()].map((index) => (
          <Fragment key={index}>
            <ReferenceLine x={index} stroke="var(--color-warning)" strokeOpacity={0.6} strokeDasharray="3 3" />
            <ReferenceDot
              x={index}
              y={0}
              r={4.5}
              fill="var(--color-warning)"
              stroke="var(--color-surface)"
              strokeWidth={2}
            />
          </Fragment>
        ))}
      </AreaChart>
    </ResponsiveContainer>
  );
}
