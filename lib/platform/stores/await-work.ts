import { SECOND } from "../durations";
import type { Prisma } from "../prisma/client";
import type { IdleWait } from "../process/loop";
import { perProcess } from "../process/per-process";
import { changeFeed } from "./change-feed";
import { crossTenantPool } from "./cross-tenant-database";

// A worker polls a table often only while it is being written to. Otherwise it waits for a writer's notification,
// so that an idle instance does next to nothing.

const ANNOUNCE_EVERY = SECOND;
const KEEP_POLLING_FOR = 3 * SECOND;

/** An idle worker still polls, because delayed jobs fall due without a write and a notification can be lost. */
const IDLE_POLL_INTERVAL = 5 * SECOND;

const announcedAt = perProcess("announced work", () => new Map<Prisma.ModelName, number>());

/** Call after committing rows to a table that is written too often for a trigger to announce it. */
export function announceWork(table: Prisma.ModelName): void {
  if (Date.now() - (announcedAt().get(table) ?? 0) < ANNOUNCE_EVERY) return;
  announcedAt().set(table, Date.now());
  crossTenantPool()
    .query("SELECT pg_notify('gatehouse_changes', $1)", [table])
    .catch(() => {});
}

/** Waits `pollMs` while the table is being written to, and otherwise until the next write. */
export function waitForWorkIn(table: Prisma.ModelName, pollMs: () => number): IdleWait {
  let notifiedAt = Date.now();
  let polledAt = notifiedAt;
  let wake: (() => void) | undefined;
  function onNotified(): void {
    notifiedAt = Date.now();
    wake?.();
  }
  changeFeed().on("reconnect", onNotified);
  changeFeed().on("change", (changed) => {
    if (changed === table) onNotified();
  });

  return async (sleep) => {
    const isBusy = polledAt - notifiedAt < KEEP_POLLING_FOR;
    if (isBusy) {
      await sleep(pollMs());
    } else {
      const woken = new Promise<void>((resolve) => {
        wake = resolve;
      });
      await Promise.race([sleep(IDLE_POLL_INTERVAL), woken]);
    }
    polledAt = Date.now();
  };
}
