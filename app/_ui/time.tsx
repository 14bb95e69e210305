"use client";

import type { ReactNode } from "react";
import { useHydrated } from "./use-hydrated";

/** An instant in the reader's own zone, which only their browser knows. */
export function Time({ value, dateOnly }: { value: string; dateOnly?: boolean }): ReactNode {
  const timeZone = useHydrated() ? undefined : "UTC";
  const format = new Intl.DateTimeFormat("en-GB", {
    dateStyle: "medium",
    timeStyle: dateOnly ? undefined : "short",
    timeZone,
  });
  return (
    <time dateTime={value} title={value} className="whitespace-nowrap" suppressHydrationWarning>
      {format.format(new Date(value))}
    </time>
  );
}
