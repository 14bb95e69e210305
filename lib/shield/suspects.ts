import { ago, MINUTE } from "@/lib/platform/durations";
import type { Shield } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { SuspectRecord } from "./detect/judge";

export async function loadRecords(
  db: Transaction,
  { siteId }: Shield,
  addresses: string[],
): Promise<Map<string, SuspectRecord>> {
  const rows = await db.suspect.findMany({ where: { siteId, address: { in: addresses } } });
  return new Map(rows.map(({ address, record }) => [address, JSON.parse(record)]));
}

export async function saveRecords(
  db: Transaction,
  { organizationId, siteId }: Shield,
  records: Map<string, SuspectRecord>,
): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "Suspect" ("organizationId", "siteId", address, record, "updatedAt")
    SELECT ${organizationId}::uuid, ${siteId}::uuid, address, record, now()
    FROM unnest(${[...records.keys()]}::text[], ${[...records.values()].map((record) => JSON.stringify(record))}::text[]) AS given (address, record)
    ON CONFLICT ("siteId", address) DO UPDATE SET record = excluded.record, "updatedAt" = now()`;
}

/** Those whose record has changed within the time that errors are weighed against successes. */
export async function recentSuspects(db: Transaction, { siteId }: Shield): Promise<string[]> {
  const where = { siteId, updatedAt: { gt: ago(3 * MINUTE) } };
  const rows = await db.suspect.findMany({ where, select: { address: true }, take: 5000 });
  return rows.map(({ address }) => address);
}
