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
