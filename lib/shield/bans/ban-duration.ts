import { DAY, HOUR } from "@/lib/platform/durations";

/** How far back earlier bans make a new one longer. */
export const REPEAT_MEMORY = 30 * DAY;

/** Four hours, and four times as long for each earlier ban, up to two weeks. */
export function banDuration(earlierBans: number): number {
  return Math.min(4 * HOUR * 4 ** earlierBans, 14 * DAY);
}
