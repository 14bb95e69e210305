import { ago, HOUR } from "@/lib/platform/durations";
import { SET_ASIDE_SHARD } from "@/lib/platform/inbox/shards";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { Visit } from "../visit";

import type { DrainedSite, SiteBatch } from "./site-batches";

// Both statements pass one text of lines, since escaping thousands of values into arrays costs more than storing them.

/** By visitor id. */
type Visits = Map<string, Visit>;

export interface SiteVisits {
  site: DrainedSite;
  visits: Visits;
}

/** The visits that these events could join, by site id. One from before a site's reset is closed. */
export async function loadOpenVisits(db: Transaction, batches: SiteBatch[]): Promise<Map<string, Visits>> {
  const wanted = new Set<string>();
  for (const { site, events } of batches) {
    for (const { visitorId, previousVisitorId } of events) {
      wanted.add(`${site.id}\t${visitorId}`);
      if (previousVisitorId) wanted.add(`${site.id}\t${previousVisitorId}`);
    }
  }
  const [{ lines }] = await db.$queryRaw<[{ lines: string | null }]>`
    SELECT string_agg(line || chr(9) || visit, chr(10)) AS lines
    FROM string_to_table(${[...wanted].join("\n")}, chr(10)) AS line, LATERAL (
      SELECT visit FROM "OpenVisit"
      WHERE "siteId" = split_part(line, chr(9), 1)::uuid AND "visitorId" = split_part(line, chr(9), 2) LIMIT 1
    ) AS found`;

  const generations = new Map(batches.map(({ site }) => [site.id, site.generation]));
  const bySite = new Map(batches.map(({ site }): [string, Visits] => [site.id, new Map()]));
  for (const line of lines?.split("\n") ?? []) {
    const [siteId = "", visitorId = "", json = ""] = line.split("\t");
    const visit: Visit = JSON.parse(json);
    if ((visit.generation ?? 0) === generations.get(siteId)) bySite.get(siteId)?.set(visitorId, visit);
  }
  return bySite;
}

export async function saveOpenVisits(db: Transaction, latest: SiteVisits[]): Promise<void> {
  const lines: string[] = [];
  for (const { site, visits } of latest) {
    for (const [visitorId, visit] of visits) {
      if (site.generation > 0) visit.generation = site.generation;
      lines.push(`${site.id}\t${visitorId}\t${visit.lastActiveAt}\t${JSON.stringify(visit)}`);
    }
  }
  await db.$executeRaw`
    INSERT INTO "OpenVisit" ("siteId", "visitorId", "lastActiveAt", visit)
    SELECT field[1]::uuid, field[2], to_timestamp(field[3]::bigint), field[4]
    FROM string_to_table(${lines.join("\n")}, chr(10)) AS line, string_to_array(line, chr(9)) AS field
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
