import { idList } from "@/lib/deletions/hidden-rows";
import { ago, DAY } from "@/lib/platform/durations";
import { queryAllTenants } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { OwnedRow } from "@/lib/platform/stores/tenant-clickhouse";
import { lockIdentities } from "../identity/identifiers";

const BATCH_SIZE = 1000;

/** Those who have no visit left: anonymous ones go, and customers lose what was taken from their browser. */
async function clearUpVisitors(db: Transaction, visitorIds: string[]): Promise<void> {
  const noVisitLeft = { id: { in: visitorIds }, touches: { none: { siteId: { not: null } } } };
  const isAnonymous = { externalId: null, email: null, events: { none: {} } };
  const anonymous = await db.visitor.findMany({ where: { ...noVisitLeft, ...isAnonymous }, select: { id: true } });
  const ids = anonymous.map(({ id }) => id);
  await db.visitor.deleteMany({ where: { OR: [{ id: { in: ids } }, { mergedIntoId: { in: ids } }] } });
  await db.visitor.updateMany({
    where: { OR: [noVisitLeft, { mergedIntoId: { in: visitorIds } }] },
    data: { adSignals: {} },
  });
  await db.visitorIdentifier.deleteMany({
    where: { kind: { in: ["browser", "browser_click"] }, visitor: noVisitLeft },
  });
}

/** Says whether there may be more. */
async function removeBatch(db: Transaction, site: OwnedRow, before: Date): Promise<boolean> {
  await lockIdentities(db, [site.organizationId]);
  const touches = await db.touch.findMany({
    where: { organizationId: site.organizationId, siteId: site.id, occurredAt: { lte: before } },
    select: { id: true, visitorId: true },
    take: BATCH_SIZE,
  });
  const ids = touches.map(({ id }) => id);
  // A click that the customer's server has named in a lead or sale is known from there, and keeps its credit.
  await db.$executeRaw`UPDATE "Touch" SET "siteId" = NULL WHERE id = ANY(${ids}::uuid[]) AND EXISTS (
    SELECT FROM "VisitorEvent" event WHERE event."visitorId" = "Touch"."visitorId" AND event."linkId" = "Touch"."linkId")`;
  await db.touch.deleteMany({ where: { id: { in: ids }, siteId: site.id } });
  await clearUpVisitors(db, [...new Set(touches.map(({ visitorId }) => visitorId))]);
  return touches.length === BATCH_SIZE;
}

async function removeTouches(site: OwnedRow, before: Date): Promise<void> {
  while (await crossTenantDatabase().$transaction((db) => removeBatch(db, site, before)));
}

/** Older touches do not name their site, so it is taken from their person's events. Those who have none left are cleared up. */
async function placeOlderTouches(organizationId?: string): Promise<void> {
  const db = crossTenantDatabase();
  for (;;) {
    const first = await db.touch.findFirst({ where: { lacksSite: true, organizationId } });
    if (!first) return;
    const where = { lacksSite: true, organizationId: first.organizationId };
    const touches = await db.touch.findMany({ where, take: 5 * BATCH_SIZE });
    const sites = await db.site.findMany({ where: { organizationId: first.organizationId }, select: { id: true } });
    const found = await queryAllTenants<{ person: string; site: string }>(
      `SELECT person_id AS person, argMax(site_id, timestamp) AS site FROM events
       WHERE site_id IN ${idList([first.organizationId, ...sites.map(({ id }) => id)])}
         AND person_id IN ${idList(touches.map(({ originalVisitorId }) => originalVisitorId))} GROUP BY person`,
    );
    const siteOf = new Map(found.map(({ person, site }) => [person, site]));
    const placed = touches.map(({ id, originalVisitorId }) => ({ id, site: siteOf.get(originalVisitorId) }));
    await db.$transaction(async (transaction) => {
      await lockIdentities(transaction, [first.organizationId]);
      await transaction.$executeRaw`UPDATE "Touch" SET "siteId" = placed.site, "lacksSite" = false
        FROM jsonb_to_recordset(${JSON.stringify(placed)}::jsonb) AS placed (id uuid, site uuid) WHERE "Touch".id = placed.id`;
      const unplaced = touches.filter(({ originalVisitorId }) => !siteOf.has(originalVisitorId));
      await transaction.visitor.deleteMany({
        where: {
          id: { in: unplaced.map(({ visitorId }) => visitorId) },
          externalId: null,
          email: null,
          events: { none: {} },
          touches: { none: { OR: [{ siteId: { not: null } }, { lacksSite: true }] } },
        },
      });
    });
  }
}

/** Anonymous visitors go with their site's traffic. Customers stay, with their leads and sales. */
export async function removeTouchesOfSite(site: OwnedRow, before: Date): Promise<void> {
  await placeOlderTouches(site.organizationId);
  await removeTouches(site, before);
}

export async function expireTouches(): Promise<void> {
  await placeOlderTouches();
  const sites = await crossTenantDatabase().$queryRaw<(OwnedRow & { days: number })[]>`
    SELECT id, "organizationId", "retentionDays" AS days FROM "Site" WHERE "retentionDays" IS NOT NULL AND EXISTS (
      SELECT FROM "Touch" WHERE "siteId" = "Site".id AND "organizationId" = "Site"."organizationId"
        AND "occurredAt" <= now() - make_interval(days => "retentionDays"))`;
  for (const site of sites) await removeTouches(site, ago(site.days * DAY));
}
