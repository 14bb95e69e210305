import type { Shield } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

/** Past this many different paths in a day, further ones are counted together. */
const PATHS_PER_DAY = 5000;
export const OTHER_PATHS = "(other)";

export async function addPathCounts(
  db: Transaction,
  { organizationId, siteId }: Shield,
  isProbe: boolean,
  counts: Map<string, number>,
): Promise<void> {
  if (counts.size === 0) return;
  await db.$executeRaw`
    WITH today AS (SELECT path FROM "PathCount" WHERE "siteId" = ${siteId}::uuid AND "isProbe" = ${isProbe} AND day = current_date)
    INSERT INTO "PathCount" ("organizationId", "siteId", day, "isProbe", path, count)
    SELECT ${organizationId}::uuid, ${siteId}::uuid, current_date, ${isProbe},
      CASE WHEN (SELECT count(*) FROM today) < ${PATHS_PER_DAY} OR path IN (SELECT path FROM today) THEN path ELSE ${OTHER_PATHS} END, sum(hits)
    FROM unnest(${[...counts.keys()]}::text[], ${[...counts.values()]}::int[]) AS given (path, hits) GROUP BY 5
    ON CONFLICT ("siteId", "isProbe", day, path) DO UPDATE SET count = least("PathCount".count::bigint + excluded.count, 2147483647)`;
}
