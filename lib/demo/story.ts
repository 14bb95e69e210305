import { ago, DAY, MINUTE } from "@/lib/platform/durations";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { between } from "./chance";

/** How long ago the sample organization was founded, in days. */
export const AGE_IN_DAYS = 150;

/** They are named after their work, so that nobody takes them for real people. */
export type Teammate = "owner" | "admin" | "developer" | "marketer" | "analyst";

export type Team = Record<Teammate, Caller>;

/** Something that a teammate did. It goes through the real operations, so the audit log has it, dated that day. */
export interface Episode {
  daysAgo: number;
  by: Teammate;
  act(caller: Caller, at: Date): Promise<unknown>;
}

export function transactAs(caller: Caller): Transact {
  return transactor({ organizationId: caller.organizationId }, caller);
}

/** Oldest first, since no audit entry can be dated before the one that it follows. */
export async function playEpisodes(team: Team, episodes: Episode[]): Promise<void> {
  let previous = 0;
  for (const { daysAgo, by, act } of episodes.toSorted((a, b) => b.daysAgo - a.daysAgo)) {
    const time = Math.max(previous, ago(daysAgo * DAY).getTime()) + between(1, 40) * MINUTE;
    const madeAt = new Date(Math.min(time, Date.now()));
    await act({ ...team[by], origin: { ...team[by].origin, madeAt } }, madeAt);
    previous = time;
  }
}
