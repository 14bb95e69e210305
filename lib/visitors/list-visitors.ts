import { z } from "zod";
import { convertedVisitorIds } from "@/lib/links/link-conversions";
import { moneySchema } from "@/lib/money/money";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { containing, flagInput, searchInput } from "@/lib/platform/operations/query-input";
import { presentVisitor, visitorSchema } from "./visitor-schema";

export const listVisitors = defineOperation({
  name: "visitors.list",
  summary: "List or search visitors, newest first, with their first source and what they have paid.",
  permission: "visitors:read",
  input: pageInput.extend({
    search: searchInput.describe("Part of a name, email or external id."),
    identified: flagInput.default(false).describe("Leave out anonymous visitors."),
    link_id: z.uuid().optional().describe("Only people whose conversion belongs to this short link."),
    conversion: z.enum(["lead", "sale"]).default("lead").describe("Which kind link_id asks for."),
  }),
  output: pageSchema(visitorSchema.extend({ first_source: z.string().nullable(), revenue: z.array(moneySchema) })),
  async run({ db }, { limit, cursor, search, identified, link_id, conversion }) {
    const converted = link_id ? await convertedVisitorIds(db, link_id, conversion, cursor) : undefined;
    const visitors = await db.visitor.findMany({
      where: {
        id: { lt: cursor, in: converted },
        mergedIntoId: null,
        NOT: identified ? { externalId: null, email: null } : undefined,
        OR: search ? ["name", "email", "externalId"].map((column) => ({ [column]: containing(search) })) : undefined,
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
