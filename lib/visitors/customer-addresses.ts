import type { Transaction } from "@/lib/platform/stores/pools";
import type { BrowserSighting } from "./see-browser";

/** Every recognised browser's address is marked, since the sale that makes it a customer's may come later. */
export async function markAddresses(db: Transaction, seen: [BrowserSighting, visitorId: string][]): Promise<void> {
  const rows = new Map(
    seen.flatMap(([{ organizationId, event, at }, visitorId]) => {
      const mark = event.identity?.addressMark;
      return mark ? [[mark + visitorId, { organizationId, mark, visitorId, day: at }] as const] : [];
    }),
  );
  if (rows.size > 0) await db.addressMark.createMany({ data: [...rows.values()], skipDuplicates: true });
}

/**
 * The marks of addresses that a customer came from. Anyone can send events, so only what the site's server vouched for makes
 * a customer: a signed identify call, or a reported id or sale.
 */
export async function customerMarksAmong(
  db: Transaction,
  organizationId: string,
  marks: string[],
): Promise<Set<string>> {
  const rows = await db.$queryRaw<{ mark: string }[]>`
    SELECT DISTINCT mark FROM "AddressMark"
    JOIN "Visitor" AS seen ON seen.id = "visitorId"
    JOIN "Visitor" AS person ON person.id = coalesce(seen."mergedIntoId", seen.id)
    WHERE "AddressMark"."organizationId" = ${organizationId}::uuid AND mark = ANY(${marks}) AND (
      person."externalId" IS NOT NULL
      OR EXISTS (SELECT FROM "VisitorEvent" WHERE "VisitorEvent"."visitorId" = person.id AND type = 'sale'))`;
  return new Set(rows.map(({ mark }) => mark));
}
