import type { Transaction } from "@/lib/platform/stores/pools";

export interface CountedEvents {
  siteId: string;
  /** When the first of them arrived, in milliseconds. It decides the month. */
  receivedAt: number;
  count: number;
}

/** One statement for a batch of the drain, in its transaction, so that each event counts once. */
export async function addEventUsage(db: Transaction, counted: CountedEvents[]): Promise<void> {
  if (counted.length === 0) return;
  await db.$executeRaw`
    INSERT INTO "MonthlyUsage" ("organizationId", month, "siteId", domain, events)
    SELECT site."organizationId", date_trunc('month', to_timestamp("receivedAt" / 1000) AT TIME ZONE 'UTC')::date,
      site.id, site.domain, sum(count)
    FROM jsonb_to_recordset(${JSON.stringify(counted)}::jsonb) AS given ("siteId" uuid, "receivedAt" bigint, count int)
    JOIN "Site" site ON site.id = given."siteId" GROUP BY 2, site.id ORDER BY site.id
    ON CONFLICT ("organizationId", month, "siteId")
    DO UPDATE SET events = "MonthlyUsage".events + excluded.events, domain = excluded.domain`;
}
