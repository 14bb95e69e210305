import { ago, DAY } from "@/lib/platform/durations";
import type { Topic } from "@/lib/platform/inbox/topic";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSubscribers } from "@/lib/webhooks/find-subscribers";
import { publishEvents } from "@/lib/webhooks/publish-events";
import { CLICKS_TOPIC, type QueuedClick } from "../record-click";

const UNIQUE_WINDOW = DAY;

/** The clicks whose clicker had not been counted on that link within the window. Recorded in the drain's transaction. */
async function markUniqueClicks(db: Transaction, clicks: QueuedClick[]): Promise<Set<QueuedClick>> {
  const known = await db.$queryRaw<{ hash: string; clickedAt: Date }[]>`
    SELECT * FROM "RecentClicker" WHERE hash = ANY(${[...new Set(clicks.map(({ clicker }) => clicker))]})`;
  const countedAt = new Map(known.map(({ hash, clickedAt }) => [hash, clickedAt.getTime()]));
  const counted = new Map<string, number>();
  const unique = clicks.filter(({ clicker, time }) => {
    if (time - (counted.get(clicker) ?? countedAt.get(clicker) ?? 0) < UNIQUE_WINDOW) return false;
    counted.set(clicker, time);
    return true;
  });
  await db.$executeRaw`
    INSERT INTO "RecentClicker" SELECT hash, to_timestamp(time / 1000.0)
    FROM unnest(${[...counted.keys()]}::text[], ${[...counted.values()]}::bigint[]) AS clicker (hash, time)
    ON CONFLICT (hash) DO UPDATE SET "clickedAt" = excluded."clickedAt"`;
  return new Set(unique);
}

/** What both ClickHouse and webhooks are told of a click. */
function factsOf({ click_id, link_id, trigger, referrer, country, device, browser, os, variant }: QueuedClick): object {
  return { click_id, link_id, trigger, referrer, country, device, browser, os, variant };
}

/** Takes the same few statements however many organizations the batch has, and more for those that have webhooks. */
export const clicksTopic: Topic<QueuedClick> = {
  name: CLICKS_TOPIC,
  async buildRows(db, clicksByOrganization) {
    const where = { id: { in: [...clicksByOrganization.keys()] } };
    const organizationIds = (await db.organization.findMany({ where, select: { id: true } })).map(({ id }) => id);
    const clicksOf = (organizationId: string): QueuedClick[] => clicksByOrganization.get(organizationId) ?? [];
    const unique = await markUniqueClicks(db, organizationIds.flatMap(clicksOf));

    for (const id of await findSubscribers(db, organizationIds, "link.clicked")) {
      const events = clicksOf(id).map((click) => ({ data: { unique: unique.has(click), ...factsOf(click) } }));
      await publishEvents(db, id, "link.clicked", events);
    }
    const rowsOf = (organizationId: string): object[] =>
      clicksOf(organizationId).map((click) => ({
        organization_id: organizationId,
        timestamp: (click.time / 1000).toFixed(3),
        is_unique: unique.has(click),
        ...factsOf(click),
      }));
    return { clicks: organizationIds.flatMap(rowsOf) };
  },
};

export async function sweepRecentClickers(): Promise<void> {
  await crossTenantDatabase().recentClicker.deleteMany({ where: { clickedAt: { lt: ago(2 * UNIQUE_WINDOW) } } });
}
