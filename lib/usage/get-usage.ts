import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";
import { monthUsageSchema, usageByMonth, usageOf, usageSchema } from "./count-usage";

export const getUsage = defineOperation({
  name: "usage.get",
  summary: "Show how much of each limit the organization uses. A limit of null is none.",
  permission: "organization:read",
  input: z.object({}),
  output: usageSchema,
  run: async ({ db, caller }) =>
    usageOf(db, await db.organization.findUniqueOrThrow({ where: { id: caller.organizationId } })),
});

export const listMonthlyUsage = defineOperation({
  name: "usage.list_months",
  summary: "Count the organization's events by month and site.",
  permission: "stats:read",
  input: z.object({ months: z.coerce.number().int().min(1).max(60).default(12) }),
  output: pageSchema(monthUsageSchema),
  run: async ({ db, caller }, { months }) => ({
    data: await usageByMonth(db, caller.organizationId, months),
    next_cursor: null,
  }),
});
