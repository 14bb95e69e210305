import { Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSubscribers } from "@/lib/webhooks/find-subscribers";
import { publishEvents } from "@/lib/webhooks/publish-events";
import { type Graph, survivorOf } from "./graph";

/** The columns that name a visitor, and that follow them into a merge. */
const REFERENCES = [
  ["VisitorIdentifier", "visitorId"],
  ["Touch", "visitorId"],
  ["VisitorEvent", "visitorId"],
  ["Delivery", "visitorId"],
  ["Visitor", "mergedIntoId"],
].map((names) => names.map((name) => Prisma.raw(`"${name}"`)));

async function saveVisitors(db: Transaction, { changedVisitors }: Graph): Promise<void> {
  if (changedVisitors.size === 0) return;
  await db.$executeRaw`
    INSERT INTO "Visitor" SELECT * FROM json_populate_recordset(NULL::"Visitor", ${JSON.stringify([...changedVisitors])}::json)
    ON CONFLICT (id) DO UPDATE SET
      ("externalId", email, name, "firstSeenAt", "lastSeenAt", "adSignals", "adConsent", "mergedIntoId", "mergedAt", "mergeCause") =
      (excluded."externalId", excluded.email, excluded.name, excluded."firstSeenAt", excluded."lastSeenAt", excluded."adSignals",
       excluded."adConsent", excluded."mergedIntoId", excluded."mergedAt", excluded."mergeCause")`;
}

async function saveIdentifiers(db: Transaction, { changedIdentifiers, holders }: Graph): Promise<void> {
  if (changedIdentifiers.size === 0) return;
  const rows = [...changedIdentifiers].map(([key, identifier]) => ({ visitorId: holders.get(key), ...identifier }));
  await db.$executeRaw`
    INSERT INTO "VisitorIdentifier" SELECT * FROM json_populate_recordset(NULL::"VisitorIdentifier", ${JSON.stringify(rows)}::json)
    ON CONFLICT ("organizationId", kind, value) DO UPDATE SET "visitorId" = excluded."visitorId"`;
}

async function saveTouches(db: Transaction, { newTouches }: Graph): Promise<void> {
  if (newTouches.length === 0) return;
  const rows = newTouches.map((touch) => ({ lacksSite: false, ...touch }));
  await db.$executeRaw`INSERT INTO "Touch" SELECT * FROM json_populate_recordset(NULL::"Touch", ${JSON.stringify(rows)}::json)`;
}

/** Moves all that is known of each duplicate to its survivor. The duplicate's row stays, as a pointer and a record of why. */
async function saveMerges(db: Transaction, graph: Graph): Promise<void> {
  const duplicates = [...graph.changedVisitors].filter(({ mergedIntoId }) => mergedIntoId).map(({ id }) => id);
  if (duplicates.length === 0) return;
  const survivors = duplicates.map((id) => survivorOf(graph, id).id);
  for (const [table, column] of REFERENCES) {
    await db.$executeRaw`UPDATE ${table} SET ${column} = survivor
      FROM unnest(${duplicates}::uuid[], ${survivors}::uuid[]) AS merge (duplicate, survivor) WHERE ${column} = duplicate`;
  }
}

async function publishAnnouncements(db: Transaction, graph: Graph): Promise<void> {
  for (const type of ["visitor.merged", "visitor.identified"] as const) {
    const ofType = graph.announcements.filter((announcement) => announcement.type === type);
    const organizationIds = [...new Set(ofType.map(({ organizationId }) => organizationId))];
    for (const id of await findSubscribers(db, organizationIds, type)) {
      const own = ofType.filter(({ organizationId }) => organizationId === id);
      await publishEvents(
        db,
        id,
        type,
        own.map(({ data, visitorId }) => ({ data, visitorId: survivorOf(graph, visitorId).id })),
      );
    }
  }
}

export async function saveGraph(db: Transaction, graph: Graph): Promise<void> {
  await saveVisitors(db, graph);
  await saveIdentifiers(db, graph);
  await saveTouches(db, graph);
  await saveMerges(db, graph);
  await publishAnnouncements(db, graph);
}
