import { randomInt } from "node:crypto";
import { z } from "zod";
import { idList } from "@/lib/deletions/hidden-rows";
import { settings } from "@/lib/platform/config/settings";
import { addToOutbox } from "@/lib/platform/jobs/outbox";
import { queryAllTenants } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { readInstanceValue, writeInstanceValue } from "@/lib/platform/stores/instance-values";
import { buildRollupsJob } from "@/lib/rollups/jobs";
import { dayAt } from "../rollups/days";
import { isBehind, type SiteWithRollups, settledUntil, upToDateParts } from "../rollups/next-span";
import { builtUntil } from "../rollups/parts";
import { statsSiteOf, WITH_STATS_SETTINGS } from "../stats-site";

const PROGRESS = "rollup-progress";

const progressSchema = z.object({ sites: z.number(), sitesBehind: z.number(), daysBehind: z.number() });

export type RollupProgress = z.output<typeof progressSchema>;

/** The sites that have roll-ups, or enough events to need them. A small site is as quick from its rows. */
async function loadLargeSites(): Promise<SiteWithRollups[]> {
  const db = crossTenantDatabase();
  const known = (await db.rollupPart.groupBy({ by: "siteId", where: { staleAt: null } })).map(({ siteId }) => siteId);
  const others = known.length > 0 ? `WHERE site_id NOT IN ${idList(known)}` : "";
  const found = await queryAllTenants<{ id: string }>(
    `SELECT site_id AS id FROM events ${others} GROUP BY site_id HAVING count() >= {events:UInt64} SETTINGS max_threads = 1`,
    { events: settings().ROLLUP_MIN_EVENTS },
  );
  const sites = await db.site.findMany({
    where: {
      id: { in: [...known, ...found.map(({ id }) => id)] },
      organization: { deletedAt: null, suspension: null },
    },
    include: WITH_STATS_SETTINGS,
  });
  return sites.map((site) => statsSiteOf(site, { deletions: [], expiries: [] }));
}

function daysBehind(site: SiteWithRollups): number {
  const firstDay = dayAt(Math.floor((site.firstEventAt ?? new Date()).getTime() / 1000), site.timezone);
  return Math.max(0, settledUntil(site) - Math.max(firstDay, builtUntil(upToDateParts(site))));
}

/** Also notes how far the roll-ups are, so that metrics need not work that out for every scrape. */
export async function findSitesBehind(): Promise<SiteWithRollups[]> {
  const sites = await loadLargeSites();
  const behind = sites.filter(isBehind);
  await writeInstanceValue(PROGRESS, {
    sites: sites.length,
    sitesBehind: behind.length,
    daysBehind: behind.reduce((sum, site) => sum + daysBehind(site), 0),
  });
  return behind;
}

function startingAt(index: number, ids: string[]): string[] {
  return [...ids.slice(index), ...ids.slice(0, index)];
}

/** Gives one job to each organization that has sites behind, unless it has one already. */
export async function sweepRollups(): Promise<void> {
  const db = crossTenantDatabase();
  const siteIds = new Map<string, string[]>();
  for (const { id, organizationId } of await findSitesBehind()) {
    siteIds.set(organizationId, [...(siteIds.get(organizationId) ?? []), id]);
  }
  const pending = await db.outboxJob.findMany({
    where: { name: buildRollupsJob.name },
    select: { organizationId: true },
  });
  for (const { organizationId } of pending) siteIds.delete(organizationId ?? "");
  // A failing build ends its job. Starting anywhere keeps such a site from always holding up the others.
  const jobs = [...siteIds].map(([organizationId, ids]) => ({
    organizationId,
    actorId: null,
    payload: { siteIds: startingAt(randomInt(ids.length), ids) },
  }));
  await addToOutbox(db, buildRollupsJob, jobs);
}

/** As of the last sweep, which runs every minute. */
export async function readRollupProgress(): Promise<RollupProgress> {
  return (await readInstanceValue(PROGRESS, progressSchema)) ?? { sites: 0, sitesBehind: 0, daysBehind: 0 };
}
