import type { Visitor } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { type Graph, type KnownTouch, keyOf, type OwnedIdentifier } from "./graph";
import { tombstonesOf } from "./identifiers";
import { identifiersOf, type Sighting } from "./sighting";

async function findForgotten(db: Transaction, identifiers: Map<string, OwnedIdentifier>): Promise<Set<string>> {
  // Hashing every identifier is wasted on the many organizations that have forgotten nobody.
  const organizationIds = [...new Set([...identifiers.values()].map(({ organizationId }) => organizationId))];
  const withTombstones = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM unnest(${organizationIds}::uuid[]) AS id WHERE EXISTS (SELECT FROM "Tombstone" WHERE "organizationId" = id)`;
  const concerned = new Set(withTombstones.map(({ id }) => id));
  const given = [...identifiers]
    .filter(([, { organizationId }]) => concerned.has(organizationId))
    .flatMap(([key, { organizationId, ...identifier }]) =>
      tombstonesOf(organizationId, identifier).map((hash) => ({ key, organizationId, hash })),
    );
  if (given.length === 0) return new Set();
  const found = await db.$queryRaw<{ key: string }[]>`
    SELECT key FROM json_to_recordset(${JSON.stringify(given)}::json) AS given (key text, "organizationId" uuid, hash text)
    JOIN "Tombstone" USING ("organizationId", hash)`;
  return new Set(found.map(({ key }) => key));
}

/** As JSON, which is much quicker to pass through the driver than thousands of rows. */
type StoredVisitor = Omit<Visitor, "firstSeenAt" | "lastSeenAt"> & Record<"firstSeenAt" | "lastSeenAt", string>;

async function findHolders(db: Transaction, identifiers: OwnedIdentifier[]): Promise<[string, StoredVisitor][]> {
  const [{ found }] = await db.$queryRaw<[{ found: string | null }]>`
    SELECT json_agg(json_build_array(concat_ws(' ', given."organizationId", given.kind, given.value), visitor))::text AS found
    FROM json_to_recordset(${JSON.stringify(identifiers)}::json) AS given ("organizationId" uuid, kind "IdentifierKind", value text),
    LATERAL (
      SELECT "Visitor".* FROM "VisitorIdentifier" known JOIN "Visitor" ON id = "visitorId"
      WHERE known."organizationId" = given."organizationId" AND known.kind = given.kind AND known.value = given.value LIMIT 1
    ) AS visitor`;
  return JSON.parse(found ?? "[]");
}

async function findTouches(db: Transaction, visitorIds: string[], clickIds: string[]): Promise<Graph["touches"]> {
  const touches = new Map(visitorIds.map((id): [string, KnownTouch[]] => [id, []]));
  if (visitorIds.length === 0) return touches;
  const [{ found }] = await db.$queryRaw<[{ found: string | null }]>`
    SELECT json_agg(touch)::text AS found FROM string_to_table(${visitorIds.join()}, ',') AS visitor, LATERAL (
      (SELECT "visitorId", "occurredAt", source, campaign, "clickId" FROM "Touch"
       WHERE "visitorId" = visitor::uuid ORDER BY "occurredAt" DESC LIMIT 1)
      UNION ALL
      SELECT "visitorId", "occurredAt", source, campaign, "clickId" FROM "Touch"
      WHERE ${clickIds.length > 0} AND "visitorId" = visitor::uuid AND "clickId" = ANY(${clickIds}::text[])
    ) AS touch`;
  for (const touch of JSON.parse(found ?? "[]")) {
    touches.get(touch.visitorId)?.push({ ...touch, occurredAt: new Date(touch.occurredAt) });
  }
  return touches;
}

/** Needs `lockIdentities`, until the graph has been saved. */
export async function loadGraph(db: Transaction, sightings: Sighting[]): Promise<Graph> {
  const identifiers = new Map<string, OwnedIdentifier>();
  const visitors = new Map<string, Visitor>();
  for (const sighting of sightings) {
    const { organizationId, named } = sighting;
    for (const identifier of identifiersOf(sighting)) {
      identifiers.set(keyOf(organizationId, identifier), { organizationId, ...identifier });
    }
    if (named) visitors.set(named.id, named);
  }

  const holders = new Map<string, string>();
  for (const [key, stored] of await findHolders(db, [...identifiers.values()])) {
    holders.set(key, stored.id);
    visitors.set(stored.id, {
      ...stored,
      firstSeenAt: new Date(stored.firstSeenAt),
      lastSeenAt: new Date(stored.lastSeenAt),
    });
  }
  const clickIds = [...new Set(sightings.flatMap(({ clickId }) => clickId ?? []))];
  return {
    visitors,
    holders,
    forgotten: await findForgotten(db, identifiers),
    touches: await findTouches(db, [...visitors.keys()], clickIds),
    changedVisitors: new Set(),
    changedIdentifiers: new Map(),
    newTouches: [],
    announcements: [],
  };
}
