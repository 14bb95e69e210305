import type { Money } from "@/lib/money/money";
import type { Transaction } from "@/lib/platform/stores/pools";

export interface LinkConversions {
  leads: number;
  sales: number;
  /** Sales less refunds. */
  revenue: Money[];
}

/** A conversion belongs to the link whose click it names, else to the last link that the person clicked before it. */
export async function conversionsOf(db: Transaction, linkId: string, since: Date): Promise<LinkConversions> {
  const groups = await db.$queryRaw<{ currency: string | null; leads: number; sales: number; amount: number }[]>`
    WITH candidate AS (
      SELECT * FROM "VisitorEvent" WHERE "linkId" = ${linkId}::uuid
      UNION ALL
      SELECT * FROM "VisitorEvent"
      WHERE "linkId" IS NULL AND "visitorId" IN (SELECT "visitorId" FROM "Touch" WHERE "linkId" = ${linkId}::uuid)
    )
    SELECT currency, count(*) FILTER (WHERE type = 'lead')::int AS leads, count(*) FILTER (WHERE type = 'sale')::int AS sales,
      coalesce(sum(amount) FILTER (WHERE type <> 'lead'), 0)::float8 AS amount
    FROM candidate
    WHERE type IN ('lead', 'sale', 'refund') AND "occurredAt" >= ${since} AND ${linkId}::uuid = coalesce("linkId", (
      SELECT touch."linkId" FROM "Touch" touch
      WHERE touch."visitorId" = candidate."visitorId" AND touch."linkId" IS NOT NULL AND touch."occurredAt" <= candidate."attributedAt"
      ORDER BY touch."occurredAt" DESC LIMIT 1
    ))
    GROUP BY currency ORDER BY currency`;
  return {
    leads: groups.reduce((sum, { leads }) => sum + leads, 0),
    sales: groups.reduce((sum, { sales }) => sum + sales, 0),
    revenue: groups.flatMap(({ currency, sales, amount }) =>
      currency && (sales || amount) ? { currency, amount_cents: amount } : [],
    ),
  };
}
