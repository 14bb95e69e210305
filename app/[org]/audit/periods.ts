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
    ...[7, 30, 90].map((days) => ({ label: `Last ${days} days`, since: daysAgo(days - 1) })),
  ];
}
