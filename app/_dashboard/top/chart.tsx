import { type ReactNode, useId } from "react";
import { formatCompact } from "@/app/_ui/format";
import { Plot, type Scale } from "@/app/_ui/plot";
import { addToDate, choosePeriod, type ParamChanges } from "@/lib/dashboard/periods";
import { type Interval, intervalOf, type Metric } from "@/lib/stats/query/vocabulary";
import type { QueryResponse } from "@/lib/stats/result/response-schema";
import { useDashboard } from "../context";
import { formatMetric, METRIC_LOOKS, metricsIn, numberOf } from "../metrics";
import { type Bucket, bucketsOf } from "../series";
import { type Note, notesByBucket } from "./notes";
import { FORMATS, formatDayAndHour } from "./time-labels";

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
    <div className="grid min-w-44 gap-1">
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

interface LineProps {
  scale: Scale;
  values: number[];
  /** The index of the first value. */
  start?: number;
  isFilled?: boolean;
  className: string;
}

function Line({ scale: { x, y }, values, start = 0, isFilled, className }: LineProps): ReactNode {
  const gradient = useId();
  const points = values.map((value, index) => `${x(start + index)},${y(value)}`).join(" ");
  return (
    <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden className="absolute size-full overflow-visible">
      <linearGradient id={gradient} gradientUnits="userSpaceOnUse" x2="0" y2="100">
        <stop stopColor="var(--color-accent)" stopOpacity={0.22} />
        <stop offset="1" stopColor="var(--color-accent)" stopOpacity={0} />
      </linearGradient>
      {isFilled && (
        <polygon
          points={`${x(start)},${y(0)} ${points} ${x(start + values.length - 1)},${y(0)}`}
          fill={`url(#${gradient})`}
        />
      )}
      <polyline
        points={points}
        fill="none"
        strokeLinejoin="round"
        vectorEffect="non-scaling-stroke"
        className={className}
      />
    </svg>
  );
}

/** A line through the whole height at one point in time, with a dot on it. */
function Pin({ left, top, isNote }: { left: number; top: number; isNote?: boolean }): ReactNode {
  return (
    <span
      data-testid={isNote ? "note-pin" : undefined}
      className={`absolute inset-y-0 border-l ${isNote ? "border-warning/60 border-dashed" : "border-line-strong"}`}
      style={{ left: `${left}%` }}
    >
      <span
        className={`absolute -ml-[0.5px] size-3 -translate-1/2 rounded-full border-2 border-surface ${isNote ? "bg-warning" : "bg-accent"}`}
        style={{ top: `${top}%` }}
      />
    </span>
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
  const ownValues = own.map(({ value }) => numberOf(value));
  const otherValues = other.slice(0, length).map(({ value }) => numberOf(value));
  const tickOf = interval === "hour" && own.length > 26 ? formatDayAndHour : FORMATS[interval].tick;
  const { name, unit } = METRIC_LOOKS[metric];

  function zoom(index: number): void {
    const bucket = own[index];
    if (bucket) go({ params: zoomTo(interval, bucket.label) });
  }

  function draw(scale: Scale, pointedAt?: number): ReactNode {
    const dotted = own.length === 1 ? 0 : pointedAt;
    const closed = isOpen ? ownValues.slice(0, -1) : ownValues;
    return (
      <>
        <Line scale={scale} values={otherValues} className="stroke-[1.5] stroke-muted [stroke-dasharray:2_4]" />
        <Line scale={scale} values={closed} isFilled className="stroke-2 stroke-accent" />
        {isOpen && (
          <Line
            scale={scale}
            values={ownValues.slice(-2)}
            start={own.length - 2}
            isFilled
            className="stroke-2 stroke-accent [stroke-dasharray:4_4]"
          />
        )}
        {[...noted.keys()].map((index) => (
          <Pin key={index} left={scale.x(index)} top={100} isNote />
        ))}
        {dotted !== undefined && <Pin left={scale.x(dotted)} top={scale.y(ownValues[dotted] ?? 0)} />}
      </>
    );
  }

  return (
    <Plot
      label={`${name} by ${interval}`}
      count={length}
      values={[...ownValues, ...otherValues]}
      hasFractions={metric === "views_per_visit"}
      formatValue={(value) => (unit ? formatMetric(metric, value) : formatCompact(value))}
      formatPoint={(index) => (own[index] ? tickOf(own[index].label) : "")}
      readout={(index) => (
        <Readout metric={metric} interval={interval} buckets={[own[index], other[index]]} notes={noted.get(index)} />
      )}
      onChoose={isClock ? undefined : zoom}
    >
      {draw}
    </Plot>
  );
}
