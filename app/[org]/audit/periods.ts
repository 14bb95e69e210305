import { Temporal } from "temporal-polyfill";

export interface Period {
  label: string;
  since: string;
  until?: string;
}

/** The presets, as dates in the zone that the log is shown in. */
export function periodsIn(timezone: string): Period[] {
  const daysAgo = (days: number): string => Temporal.Now.plainDateISO(timezone).subtract({ days }).toString();
  return [
    { label: "Today", since: daysAgo(0) },
    { label: "Yesterday", since: daysAgo(1), until: daysAgo(1) },
    // Everywhere else the last 7 days end yesterday, but a log without today would mislead.
    ...[7, 30, 90].map((days) => ({ label: `Last ${days} days and today`, since: daysAgo(days) })),
  ];
}
