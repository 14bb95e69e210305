"use client";

import type { ReactNode } from "react";
import { Area, AreaChart, CartesianGrid, ResponsiveContainer, XAxis, YAxis } from "recharts";

const AXIS = { axisLine: false, tickLine: false, tick: { fill: "var(--color-muted)", fontSize: 12 } };

export function VisitorsChart({ points }: { points: { hour: string; visitors: number }[] }): ReactNode {
  return (
    <ResponsiveContainer height={260}>
      <AreaChart data={points} title="Visitors by hour">
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis dataKey="hour" minTickGap={40} {...AXIS} />
        <YAxis allowDecimals={false} width={36} {...AXIS} />
        <Area
          dataKey="visitors"
          stroke="var(--color-accent)"
          strokeWidth={2}
          fill="var(--color-accent-soft)"
          isAnimationActive={false}
        />
      </AreaChart>
    </ResponsiveContainer>
  );
}
