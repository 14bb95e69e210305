import { nice, ticks } from "d3-array";
import { type CSSProperties, type KeyboardEvent, type MouseEvent, type ReactNode, useState } from "react";
import { classes } from "./classes";

/** Both give a percentage of the plot, from its left and from its top. */
export interface Scale {
  x(index: number): number;
  y(value: number): number;
}

interface PlotProps {
  label: string;
  /** How many points there are along the time axis. */
  count: number;
  /** All that the value axis must hold. */
  values: number[];
  /** Gives each point a band to stand in, as bars need. Otherwise the first and the last lie on the edges. */
  isBanded?: boolean;
  hasFractions?: boolean;
  formatValue(value: number): string;
  formatPoint(index: number): string;
  /** What is said of the point under the pointer. */
  readout(index: number): ReactNode;
  onChoose?(index: number): void;
  children(scale: Scale, pointedAt?: number): ReactNode;
}

const MOST_TIME_LABELS = 8;

function valueTicks(values: number[], hasFractions: boolean): number[] {
  const highest = values.reduce((a, b) => Math.max(a, b), 1);
  const lowest = values.reduce((a, b) => Math.min(a, b), 0);
  const count = hasFractions ? 4 : Math.min(4, highest - lowest);
  return ticks(...(nice(lowest, highest, count) as [number, number]), count);
}

/** The axes, the pointer and the keyboard of a chart over time. It fills its parent, and what is drawn is the caller's. */
export function Plot(props: PlotProps): ReactNode {
  const { label, count, values, isBanded, hasFractions = false, formatValue, formatPoint, readout, onChoose } = props;
  const [asked, pointAt] = useState<number>();
  const pointedAt = asked !== undefined && asked < count ? asked : undefined;
  const levels = valueTicks(values, hasFractions);
  const [bottom = 0, top = 1] = [levels[0], levels.at(-1)];
  const inBands = isBanded || count === 1;
  const scale: Scale = {
    x: (index) => 100 * (inBands ? (index + 0.5) / count : index / (count - 1)),
    y: (value) => (100 * (top - value)) / (top - bottom),
  };
  const step = Math.ceil(count / MOST_TIME_LABELS);
  const labelled = Array.from({ length: count > 0 ? Math.ceil(count / step) : 0 }, (_, place) => place * step);
  const within = (index: number): number => Math.min(count - 1, Math.max(0, index));

  function indexAt({ clientX, currentTarget }: MouseEvent): number {
    const { left, width } = currentTarget.getBoundingClientRect();
    const share = (clientX - left) / width;
    return within(inBands ? Math.floor(share * count) : Math.round(share * (count - 1)));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move) pointAt(pointedAt === undefined ? 0 : within(pointedAt + move));
    if (event.key === "Enter" && pointedAt !== undefined) onChoose?.(pointedAt);
  }

  /** On a touch screen a tap is the only way to point, so it must not also choose. */
  function onClick(event: MouseEvent): void {
    if (matchMedia("(hover: hover)").matches) onChoose?.(indexAt(event));
    else pointAt(indexAt(event));
  }

  return (
    <div className="@container flex h-full gap-2 pt-2 pb-6 text-muted text-xs">
      <div aria-hidden className="flex min-w-7 flex-col-reverse justify-between text-right tabular-nums">
        {levels.map((level) => (
          <span key={level} className="whitespace-nowrap leading-0">
            {formatValue(level)}
          </span>
        ))}
      </div>
      <div
        role="application"
        aria-label={label}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move from point to point.
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={onClick}
        onPointerMove={(event) => pointAt(indexAt(event))}
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && pointAt(undefined)}
        onBlur={() => pointAt(undefined)}
        className={classes("relative flex-1 touch-pan-y rounded-sm", onChoose && "cursor-pointer")}
      >
        {levels.map((level) => (
          <span key={level} className="absolute inset-x-0 border-t" style={{ top: `${scale.y(level)}%` }} />
        ))}
        {props.children(scale, pointedAt)}
        {labelled.map((index, place) => (
          <span
            key={index}
            aria-hidden
            className={classes(
              "absolute top-full mt-2 whitespace-nowrap",
              place % 2 === 1 && labelled.length > 4 && "@max-xl:hidden",
            )}
            style={{ left: `${scale.x(index)}%`, translate: scale.x(index) > 97 ? "-100%" : "-50%" }}
          >
            {formatPoint(index)}
          </span>
        ))}
        <div aria-live="polite">
          {pointedAt !== undefined && (
            <div
              // It stands beside the point. A narrow plot has no room for that, so there it slides along within the edges.
              className={classes(
                "pointer-events-none absolute top-0 left-(--at) z-10 w-max max-w-full -translate-x-(--at) rounded-lg border bg-surface px-3 py-2 text-[13px] text-ink shadow-lg",
                scale.x(pointedAt) < 50 ? "@2xl:translate-x-4" : "@2xl:-translate-x-[calc(100%+1rem)]",
              )}
              style={{ "--at": `${scale.x(pointedAt)}%` } as CSSProperties}
            >
              {readout(pointedAt)}
            </div>
          )}
        </div>
      </div>
    </div>
  );
}
