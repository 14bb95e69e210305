import { ago, HOUR } from "@/lib/platform/durations";
import { SET_ASIDE_SHARD } from "@/lib/platform/inbox/topic";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { Visit } from "../visit";

export async function loadOpenVisits(
  db: Transaction,
  siteId: string,
  visitorIds: string[],
): Promise<Map<string, Visit>> {
  const rows = await db.$queryRaw<{ visitorId: string; visit: string }[]>`
    SELECT "visitorId", visit FROM "OpenVisit" WHERE "siteId" = ${siteId}::uuid AND "visitorId" = ANY(${visitorIds})`;
  return new Map(rows.map(({ visitorId, visit }) => [visitorId, JSON.parse(visit)]));
}

export async function saveOpenVisits(
  db: Transaction,
  siteId: string,
  visits: ReadonlyMap<string, Visit>,
): Promise<void> {
  // One text of lines, since escaping thousands of JSON values into an array costs more than storing them.
  const lines = [...visits].map(([id, visit]) => `${id}\t${visit.lastActiveAt}\t${JSON.stringify(visit)}`);
  await db.$executeRaw`
    INSERT INTO "OpenVisit" ("siteId", "visitorId", "lastActiveAt", visit)
    SELECT ${siteId}::uuid, split_part(line, chr(9), 1), to_timestamp(split_part(line, chr(9), 2)::bigint), split_part(line, chr(9), 3)
    FROM string_to_table(${lines.join("\n")}, chr(10)) AS line
    ON CONFLICT ("siteId", "visitorId") DO UPDATE SET "lastActiveAt" = excluded."lastActiveAt", visit = excluded.visit`;
}

/** Measured from the oldest waiting event, since after an outage that one may still join a visit of hours ago. */
export async function sweepClosedVisits(): Promise<void> {
  const oldest = await crossTenantDatabase().inboxEntry.findFirst({
    where: { shard: { not: SET_ASIDE_SHARD } },
    orderBy: { id: "asc" },
    select: { receivedAt: true },
  });
  const backlog = oldest ? Date.now() - oldest.receivedAt.getTime() : 0;
  await crossTenantDatabase().openVisit.deleteMany({ where: { lastActiveAt: { lt: ago(backlog + HOUR) } } });
}
