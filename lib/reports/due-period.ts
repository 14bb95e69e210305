import { Temporal } from "temporal-polyfill";

const SENDING_HOUR = 9;

/** The latest week or month whose report is due: it ended before 09:00 of a day that has reached that hour. */
export function duePeriod(kind: "weekly" | "monthly", timezone: string, now: number): [from: string, to: string] {
  const clock = Temporal.Instant.fromEpochMilliseconds(now).toZonedDateTimeISO(timezone).toPlainDateTime();
  const day = clock.subtract({ hours: SENDING_HOUR }).toPlainDate();
  const current = day.subtract({ days: (kind === "weekly" ? day.dayOfWeek : day.day) - 1 });
  const from = current.subtract(kind === "weekly" ? { weeks: 1 } : { months: 1 });
  return [from.toString(), current.subtract({ days: 1 }).toString()];
}
