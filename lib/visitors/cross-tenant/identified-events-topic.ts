import { eventsTopic } from "@/lib/ingest/cross-tenant/events-topic";
import type { TrackedEvent } from "@/lib/ingest/tracked-event";
import type { Topic } from "@/lib/platform/inbox/topic";
import type { SiteIdentity } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { lockIdentities } from "../identity/identifiers";
import { seeBrowser } from "../see-browser";

/** Sent by the tracker to say who someone is. It is no part of the site's figures. */
const IDENTITY_ONLY = "gh:identify";

async function identify(db: Transaction, site: SiteIdentity, events: TrackedEvent[]): Promise<TrackedEvent[]> {
  await lockIdentities(db, site.organizationId);
  const kept: TrackedEvent[] = [];
  for (const event of events) {
    const columns = event.identity ? await seeBrowser(db, site, event) : {};
    if (columns) kept.push({ ...event, fields: { ...event.fields, ...columns } });
  }
  return kept;
}

/** The events topic, after the events of sites that use identity have been given their person. */
export const identifiedEventsTopic: Topic<TrackedEvent> = {
  name: eventsTopic.name,
  async buildRows(db, eventsBySite) {
    const identifying = [...eventsBySite]
      .filter(([, events]) => events.some(({ identity }) => identity))
      .map(([siteId]) => siteId);
    // In one order everywhere, so that two shards never wait for each other's organizations.
    const sites =
      identifying.length > 0
        ? await db.siteIdentity.findMany({ where: { siteId: { in: identifying } }, orderBy: { organizationId: "asc" } })
        : [];
    const identified = new Map(eventsBySite);
    for (const site of sites)
      identified.set(site.siteId, await identify(db, site, eventsBySite.get(site.siteId) ?? []));
    for (const [siteId, events] of identified)
      identified.set(
        siteId,
        events.filter(({ fields }) => fields.name !== IDENTITY_ONLY),
      );
    return eventsTopic.buildRows(db, identified);
  },
};
