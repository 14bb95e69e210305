import { ago, DAY, SECOND } from "@/lib/platform/durations";
import { log } from "@/lib/platform/monitoring/log";
import { startLoop } from "@/lib/platform/process/loop";
import { perProcess } from "@/lib/platform/process/per-process";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { DROP_HISTORY_DAYS, type DropReason } from "../drop-reasons";

export interface Drops {
  siteId: string;
  reason: DropReason;
  count: number;
}

export async function saveDropCounts(db: Transaction, all: Drops[]): Promise<void> {
  const drops = all.filter(({ count }) => count > 0);
  if (drops.length === 0) return;
  // In a fixed order, so that two processes never wait for each other's rows.
  await db.$executeRaw`
    INSERT INTO "DropCount" ("organizationId", "siteId", day, reason, count, "lastAt")
    SELECT site."organizationId", site.id, current_date, reason, count, now()
    FROM jsonb_to_recordset(${JSON.stringify(drops)}::jsonb) AS given ("siteId" uuid, reason text, count bigint)
    JOIN "Site" site ON site.id = given."siteId" ORDER BY site.id, reason
    ON CONFLICT ("siteId", day, reason) DO UPDATE SET count = "DropCount".count + excluded.count, "lastAt" = now()`;
}

function openTally(): { add(drops: Drops): void; close(): Promise<void> } {
  const pending = new Map<string, Drops>();
  const db = crossTenantDatabase();

  function add({ siteId, reason, count }: Drops): void {
    const key = siteId + reason;
    pending.set(key, { siteId, reason, count: count + (pending.get(key)?.count ?? 0) });
  }

  async function flush(): Promise<boolean> {
    const drops = [...pending.values()];
    pending.clear();
    await saveDropCounts(db, drops).catch((error) => {
      drops.forEach(add);
      throw error;
    });
    return false;
  }

  const flushing = startLoop("saving drop counts", SECOND, flush);
  async function close(): Promise<void> {
    await flushing.stop();
    await flush().catch((error) => log().warn({ err: error }, "the last drop counts were not saved"));
  }
  return { add, close };
}

const tally = perProcess("drop counts", openTally, ({ close }) => close());

/** Counted in memory and saved each second, so that a flood of bots costs no writes. */
export function countDrop(siteId: string, reason: DropReason): void {
  tally().add({ siteId, reason, count: 1 });
}

export async function sweepDropCounts(): Promise<void> {
  await crossTenantDatabase().dropCount.deleteMany({ where: { day: { lt: ago(DROP_HISTORY_DAYS * DAY) } } });
}
