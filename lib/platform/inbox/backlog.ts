import { settings } from "../config/settings";
import { SECOND } from "../durations";
import { AppError } from "../errors";
import { counters } from "../monitoring/counters";
import { perProcess } from "../process/per-process";
import { crossTenantPool } from "../stores/cross-tenant-database";
import { SET_ASIDE_SHARD } from "./shards";

export interface OwnerBacklog {
  ownerId: string;
  items: number;
  oldestSeconds: number;
}

export async function measureBacklog(): Promise<OwnerBacklog[]> {
  const { rows } = await crossTenantPool().query<OwnerBacklog>(
    `SELECT "ownerId", sum("itemCount")::float8 AS items, extract(epoch FROM now() - min("receivedAt"))::float8 AS "oldestSeconds"
     FROM "InboxEntry" WHERE shard <> ${SET_ASIDE_SHARD} GROUP BY 1`,
  );
  return rows;
}

/** Nobody while the inbox is under its limit. Past it, those who hold at least an equal share of the limit. */
export function ownersFillingInbox(backlog: OwnerBacklog[], limit: number): Set<string> {
  const isOverfull = backlog.reduce((sum, { items }) => sum + items, 0) > limit;
  return new Set(
    backlog.filter(({ items }) => isOverfull && items >= limit / backlog.length).map(({ ownerId }) => ownerId),
  );
}

const watch = perProcess("inbox watch", () => ({ crowding: new Set<string>(), nextLookAt: 0 }));

/** Measures in the background, about once a second and only while items arrive, so that no item waits for it. */
export function refuseIfFillingInbox(ownerId: string): void {
  const state = watch();
  if (Date.now() >= state.nextLookAt) {
    const startedAt = Date.now();
    state.nextLookAt = Number.POSITIVE_INFINITY;
    measureBacklog()
      .then((backlog) => Object.assign(state, { crowding: ownersFillingInbox(backlog, settings().INBOX_LIMIT) }))
      .catch(() => {})
      .finally(() => Object.assign(state, { nextLookAt: Date.now() + SECOND + 10 * (Date.now() - startedAt) }));
  }
  if (!state.crowding.has(ownerId)) return;
  counters().items_refused++;
  throw new AppError("rate_limited", "Too many of this site's events are waiting to be stored. Try again shortly.", {
    retryAfterSeconds: 10,
  });
}
