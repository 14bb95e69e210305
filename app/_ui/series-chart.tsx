"use client";

import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { formatCount } from "./format";

const AXIS = { axisLine: false, tickLine: false, tick: { fill: "var(--color-muted)", fontSize: 12 } };
const TOOLTIP = { background: "var(--color-surface)", border: "1px solid var(--color-line)", borderRadius: 8 };

interface SeriesChartProps {
  /** What is counted, such as "Clicks". */
  name: string;
  points: { label: string; value: number }[];
}

/** Counts over time, as bars. */
export function SeriesChart({ name, points }: SeriesChartProps): ReactNode {
  return (
    <ResponsiveContainer height={220}>
      <BarChart data={points} title={`${name} over time`} margin={{ top: 8 }}>
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis dataKey="label" minTickGap={40} {...AXIS} />
        <YAxis allowDecimals={false} width={40} tickFormatter={formatCount} {...AXIS} />
        <Tooltip
          cursor={{ fill: "var(--color-subtle)" }}
          contentStyle={TOOLTIP}
          itemStyle={{ color: "var(--color-ink)" }}
          isAnimationActive={false}
        />
        <Bar
          dataKey="value"
          name={name}
          fill="var(--color-accent-solid)"
          radius={[3, 3, 0, 0]}
          maxBarSize={32}
          isAnimationActive={false}
        />
      </BarChart>
    </ResponsiveContainer>
  );
}
