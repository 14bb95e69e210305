import { SECOND } from "../durations";
import type { Rest } from "../loop";
import { perProcess } from "../per-process";
import type { Prisma } from "../prisma/client";
import { changeFeed } from "./change-feed";
import { systemPool } from "./system-database";

// A loop polls its table quickly only while writers say that they are busy, so that an idle instance does next to nothing.

const ANNOUNCE_EVERY = SECOND;
const STAY_ALERT_FOR = 3 * SECOND;

/** For work that falls due by itself, and in case an announcement is lost. */
const LONGEST_DOZE = 5 * SECOND;

const announcedAt = perProcess("announced work", () => new Map<Prisma.ModelName, number>());

/** Call after committing rows to a table that is written too often for a trigger to announce it. */
export function announceWork(table: Prisma.ModelName): void {
  if (Date.now() - (announcedAt().get(table) ?? 0) < ANNOUNCE_EVERY) return;
  announcedAt().set(table, Date.now());
  systemPool()
    .query("SELECT pg_notify('gatehouse_changes', $1)", [table])
    .catch(() => {});
}

/** The rest of a loop that works through a table: `pollMs` while it is being written to, and otherwise until it is. */
export function restUntilWorkIn(table: Prisma.ModelName, pollMs: () => number): Rest {
  let heardAt = Date.now();
  let lookedAt = heardAt;
  let wake: (() => void) | undefined;
  function hear(): void {
    heardAt = Date.now();
    wake?.();
  }
  changeFeed()
    .on("gap", hear)
    .on("change", (changed) => changed === table && hear());

  return async (pause) => {
    if (lookedAt - heardAt < STAY_ALERT_FOR) await pause(pollMs());
    else await Promise.race([pause(LONGEST_DOZE), new Promise<void>((resolve) => (wake = resolve))]);
    lookedAt = Date.now();
  };
}
