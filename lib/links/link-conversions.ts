import { z } from "zod";
import { moneySchema } from "@/lib/money/money-schema";
import { Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

export const conversionTotalsSchema = z.object({
  total_leads: z.number(),
  total_sales: z.number(),
  revenue: z.array(moneySchema).describe("Sales less refunds, in each currency."),
});

export interface ConversionGroup {
  /** A link's id or a click's, whichever they were grouped by. */
  key: string | null;
  currency: string | null;
  leads: number;
  sales: number;
  amount: number;
}

/** A few links are quicker to find by their indexes than among all of the organization's events. */
function candidatesFor(linkIds: string[] | undefined): Prisma.Sql {
  if (!linkIds || linkIds.length > 1000) return Prisma.sql`"VisitorEvent"`;
  return Prisma.sql`(
    SELECT * FROM "VisitorEvent" WHERE "linkId" = ANY(${linkIds}::uuid[])
    UNION ALL
    SELECT * FROM "VisitorEvent"
    WHERE "linkId" IS NULL AND "visitorId" IN (SELECT "visitorId" FROM "Touch" WHERE "linkId" = ANY(${linkIds}::uuid[])))`;
}

/** A conversion belongs to the link whose click it names, else to the last link that the person clicked before it. */
function creditedTo(linkIds: string[] | undefined): Prisma.Sql {
  return Prisma.sql`(
    SELECT event.type, event.amount, event.currency, event."occurredAt", event."visitorId", link.id AS "linkId", touch."clickId"
    FROM ${candidatesFor(linkIds)} AS event
    LEFT JOIN LATERAL (
      SELECT "linkId", "clickId" FROM "Touch"
      WHERE "visitorId" = event."visitorId" AND "linkId" = coalesce(event."linkId", "linkId") AND "occurredAt" <= event."attributedAt"
      ORDER BY "occurredAt" DESC LIMIT 1
    ) AS touch ON true
    CROSS JOIN LATERAL (SELECT coalesce(event."linkId", touch."linkId") AS id) AS link
    WHERE event.type IN ('lead', 'sale', 'refund')
      AND ${linkIds ? Prisma.sql`link.id IN (SELECT unnest(${linkIds}::uuid[]))` : Prisma.sql`link.id IS NOT NULL`}
  ) AS credited`;
}

/** Of all the organization's links, when none are named. */
export function groupConversions(
  db: Transaction,
  linkIds: string[] | undefined,
  by: "linkId" | "clickId",
  range?: { since: number; until: number },
): Promise<ConversionGroup[]> {
  const inRange =
    range && Prisma.sql`WHERE "occurredAt" >= ${new Date(range.since)} AND "occurredAt" < ${new Date(range.until)}`;
  return db.$queryRaw`
    SELECT ${Prisma.raw(`"${by}"`)}::text AS key, currency,
      count(*) FILTER (WHERE type = 'lead')::int AS leads, count(*) FILTER (WHERE type = 'sale')::int AS sales,
      coalesce(sum(amount) FILTER (WHERE type <> 'lead'), 0)::float8 AS amount
    FROM ${creditedTo(linkIds)} ${inRange ?? Prisma.empty} GROUP BY key, currency`;
}

export function totalsOf(groups: ConversionGroup[]): z.output<typeof conversionTotalsSchema> {
  const amounts = new Map<string, number>();
  for (const { currency, sales, amount } of groups) {
    if (currency && (sales || amount)) amounts.set(currency, (amounts.get(currency) ?? 0) + amount);
  }
  return {
    total_leads: groups.reduce((sum, { leads }) => sum + leads, 0),
    total_sales: groups.reduce((sum, { sales }) => sum + sales, 0),
    revenue: [...amounts.keys()].sort().map((currency) => ({ currency, amount_cents: amounts.get(currency) ?? 0 })),
  };
}

/** The newest people below a cursor whose lead or sale belongs to the link. */
export async function convertedVisitorIds(
  db: Transaction,
  linkId: string,
  type: "lead" | "sale",
  cursor: string | undefined,
): Promise<string[]> {
  const rows = await db.$queryRaw<{ visitorId: string }[]>`
    SELECT DISTINCT "visitorId" FROM ${creditedTo([linkId])}
    WHERE type::text = ${type} AND ${cursor ? Prisma.sql`"visitorId" < ${cursor}::uuid` : Prisma.sql`"visitorId" IS NOT NULL`}
    ORDER BY "visitorId" DESC LIMIT 10000`;
  return rows.map(({ visitorId }) => visitorId);
}
