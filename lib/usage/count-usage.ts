import { z } from "zod";
import type { Organization } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { forEachLimit, LIMIT_NAMES, type LimitName, limitSchema, limitsOf } from "./limits";

/** The first day of the month in UTC. */
export function monthOf(time: number = Date.now()): Date {
  const date = new Date(time);
  return new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth()));
}

/** The addresses of members and guests, and those with an open invitation, which keeps a place for them. */
export async function seatedAddresses(db: Transaction, organizationId: string): Promise<Set<string>> {
  const select = { email: true };
  const joined = await db.user.findMany({ where: { memberships: { some: { organizationId } } }, select });
  const invited = await db.invitation.findMany({
    where: { organizationId, status: "pending", expiresAt: { gt: new Date() } },
    select,
  });
  return new Set([...joined, ...invited].map(({ email }) => email));
}

export const COUNTERS: Record<LimitName, (db: Transaction, organizationId: string) => Promise<number>> = {
  sites: (db, organizationId) => db.site.count({ where: { organizationId } }),
  links: (db, organizationId) => db.link.count({ where: { organizationId, archivedAt: null } }),
  members: async (db, organizationId) => (await seatedAddresses(db, organizationId)).size,
  async monthly_events(db, organizationId) {
    const where = { organizationId, month: monthOf() };
    return Number((await db.monthlyUsage.aggregate({ where, _sum: { events: true } }))._sum.events);
  },
};

export const usageSchema = z.object(forEachLimit(() => z.object({ used: z.int(), limit: limitSchema })));
export type Usage = z.output<typeof usageSchema>;

export async function usageOf(db: Transaction, organization: Organization): Promise<Usage> {
  const limits = limitsOf(organization);
  const usage = forEachLimit((name) => ({ used: 0, limit: limits[name] }));
  for (const name of LIMIT_NAMES) usage[name].used = await COUNTERS[name](db, organization.id);
  return usage;
}

export const monthUsageSchema = z.object({
  month: z.string().describe("Such as 2026-03, in UTC."),
  events: z.int(),
  sites: z.array(z.object({ id: z.uuid(), domain: z.string(), events: z.int() })),
});
export type MonthUsage = z.output<typeof monthUsageSchema>;

/** The newest month first, and in it the busiest site. Months without events are left out. */
export async function usageByMonth(db: Transaction, organizationId: string, count: number): Promise<MonthUsage[]> {
  const first = monthOf();
  first.setUTCMonth(first.getUTCMonth() - count + 1);
  const rows = await db.monthlyUsage.findMany({
    where: { organizationId, month: { gte: first } },
    orderBy: [{ month: "desc" }, { events: "desc" }],
  });
  const months = new Map<string, MonthUsage>();
  for (const row of rows) {
    const month = row.month.toISOString().slice(0, 7);
    const usage = months.get(month) ?? { month, events: 0, sites: [] };
    usage.events += Number(row.events);
    usage.sites.push({ id: row.siteId, domain: row.domain, events: Number(row.events) });
    months.set(month, usage);
  }
  return [...months.values()];
}
