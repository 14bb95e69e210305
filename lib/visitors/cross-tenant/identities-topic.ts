import { loadSiteBatches, type SiteBatch } from "@/lib/ingest/cross-tenant/site-batches";
import { EVENTS_TOPIC, type TrackedEvent } from "@/lib/ingest/tracked-event";
import { decrypt } from "@/lib/platform/crypto/secrets";
import { IDENTITIES_TOPIC } from "@/lib/platform/inbox/shards";
import type { Topic } from "@/lib/platform/inbox/topic";
import { forwardToTopic } from "@/lib/platform/inbox/write-inbox";
import type { Transaction } from "@/lib/platform/stores/pools";
import { browserIdentitySchema } from "../browser-identity";
import { markAddresses } from "../customer-addresses";
import { lockIdentities } from "../identity/identifiers";
import { loadGraph } from "../identity/load-graph";
import { saveGraph } from "../identity/save-graph";
import { loadClicks } from "../identity/touches";
import { type BrowserSighting, seeBrowser, sightingOf } from "../see-browser";

/** Sent by the tracker to say who someone is. It is no part of the site's figures. */
const IDENTITY_ONLY = "gh:identify";

/** In order of arrival. A site that has switched identity off meanwhile has none. */
async function readSightings(db: Transaction, batches: SiteBatch[]): Promise<BrowserSighting[]> {
  const eventsBySite = new Map(batches.map(({ site, events }) => [site.id, events]));
  const identities = await db.siteIdentity.findMany({ where: { siteId: { in: [...eventsBySite.keys()] } } });
  const read = identities.flatMap((identity) => {
    const site = { ...identity, signingSecret: decrypt(identity.signingSecret, identity.siteId) };
    return (eventsBySite.get(site.siteId) ?? []).flatMap((event) => {
      const sent = event.identity && browserIdentitySchema.safeParse(event.identity.claim).data;
      return sent ? { site, event, sent } : [];
    });
  });
  const findClick = await loadClicks(
    db,
    read.flatMap(({ sent }) => sent.click ?? []),
  );
  read.sort((a, b) => a.event.receivedAt - b.event.receivedAt);
  return read.map(({ site, event, sent }) => sightingOf(site, event, sent, findClick));
}

/** Gives each event its person, and returns those that belong to someone who has been forgotten. */
async function identify(db: Transaction, sightings: BrowserSighting[]): Promise<Set<TrackedEvent>> {
  const ofForgotten = new Set<TrackedEvent>();
  if (sightings.length === 0) return ofForgotten;
  await lockIdentities(
    db,
    sightings.map(({ organizationId }) => organizationId),
  );
  const graph = await loadGraph(db, sightings);
  const recognised: [BrowserSighting, string][] = [];
  for (const sighting of sightings) {
    const columns = seeBrowser(graph, sighting);
    if (columns?.person_id) recognised.push([sighting, columns.person_id]);
    if (columns) Object.assign(sighting.event.fields, columns);
    else ofForgotten.add(sighting.event);
  }
  await saveGraph(db, graph);
  await markAddresses(db, recognised);
  return ofForgotten;
}

/** The events of sites that use identity pass through here on their way to the events topic. */
export const identitiesTopic: Topic<TrackedEvent> = {
  name: IDENTITIES_TOPIC,
  async buildRows(db, eventsBySite) {
    const batches = await loadSiteBatches(db, eventsBySite);
    const ofForgotten = await identify(db, await readSightings(db, batches));
    const onward = batches.map(({ site, events }): [string, TrackedEvent[]] => {
      const counted = events.filter((event) => event.fields.name !== IDENTITY_ONLY && !ofForgotten.has(event));
      return [site.id, counted.map((event) => ({ ...event, identity: undefined }))];
    });
    await forwardToTopic(db, EVENTS_TOPIC, new Map(onward));
    return {};
  },
};
