import { z } from "zod";
import { convertedVisitorIds } from "@/lib/links/link-conversions";
import { moneySchema } from "@/lib/money/money-schema";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { containing, flagInput, searchInput } from "@/lib/platform/operations/query-input";
import type { Prisma } from "@/lib/platform/prisma/client";
import { findSite } from "@/lib/sites/find-site";
import { presentVisitor, visitorSchema } from "./visitor-schema";

export function namedLike(text: string): Prisma.VisitorWhereInput {
  return { OR: ["name", "email", "externalId"].map((column) => ({ [column]: containing(text) })) };
}

function seenOn(siteId: string): Prisma.VisitorWhereInput {
  return { OR: [{ touches: { some: { siteId } } }, { events: { some: { siteId } } }] };
}

export const listVisitors = defineOperation({
  name: "visitors.list",
  summary: "List or search visitors, newest first, with their first source and what they have paid.",
  permission: "visitors:read",
  input: pageInput.extend({
    search: searchInput.describe("Part of a name, email or external id."),
    identified: flagInput.default(false).describe("Leave out anonymous visitors."),
    site_id: z.string().optional().describe("Only people who visited this site, or whose events named it."),
    link_id: z.uuid().optional().describe("Only people whose conversion belongs to this short link."),
    conversion: z.enum(["lead", "sale"]).default("lead").describe("Which kind link_id asks for."),
  }),
  output: pageSchema(visitorSchema.extend({ first_source: z.string().nullable(), revenue: z.array(moneySchema) })),
  async run({ db, caller }, { limit, cursor, search, identified, site_id, link_id, conversion }) {
    const site = site_id ? await findSite({ db, caller }, site_id) : undefined;
    const converted = link_id ? await convertedVisitorIds(db, link_id, conversion, cursor) : undefined;
    const visitors = await db.visitor.findMany({
      where: {
        id: { lt: cursor, in: converted },
        mergedIntoId: null,
        NOT: identified ? { externalId: null, email: null } : undefined,
        AND: [search ? namedLike(search) : {}, site ? seenOn(site.id) : {}],
      },
      include: { touches: { where: { source: { not: null } }, orderBy: { occurredAt: "asc" }, take: 1 } },
      orderBy: { id: "desc" },
      take: limit + 1,
    });
    const sums = await db.visitorEvent.groupBy({
      by: ["visitorId", "currency"],
      where: { visitorId: { in: visitors.map(({ id }) => id) }, type: { in: ["sale", "refund"] } },
      _sum: { amount: true },
    });
    return toPage(
      visitors,
      limit,
      ({ id }) => id,
      (visitor) => ({
        ...presentVisitor(visitor),
        first_source: visitor.touches[0]?.source ?? null,
        revenue: sums.flatMap(({ visitorId, currency, _sum }) =>
          visitorId === visitor.id && currency ? { currency, amount_cents: Number(_sum.amount) } : [],
        ),
      }),
    );
  },
});
