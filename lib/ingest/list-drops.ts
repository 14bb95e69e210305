import { z } from "zod";
import { ago, DAY } from "@/lib/platform/durations";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite } from "@/lib/sites/find-site";
import { DROP_HISTORY_DAYS, DROP_REASONS, type DropReason } from "./drop-reasons";

const dropsSchema = z.object({
  reason: z.string(),
  description: z.string(),
  count: z.int(),
  last_at: z.iso.datetime(),
});

export type DropsView = z.output<typeof dropsSchema>;

export const listDrops = defineOperation({
  name: "events.list_drops",
  summary: "Count a site's dropped events by reason, over the last days.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    days: z.coerce.number().int().min(1).max(DROP_HISTORY_DAYS).default(DROP_HISTORY_DAYS),
  }),
  output: z.object({ data: z.array(dropsSchema) }),
  async run({ db, caller }, { domain, days }) {
    const site = await findSite({ db, caller }, domain);
    const groups = await db.dropCount.groupBy({
      by: "reason",
      where: { siteId: site.id, day: { gt: ago(days * DAY) } },
      _sum: { count: true },
      _max: { lastAt: true },
      orderBy: [{ _sum: { count: "desc" } }, { reason: "asc" }],
    });
    const data = groups.map(({ reason, _sum, _max }) => ({
      reason,
      description: DROP_REASONS[reason as DropReason] ?? reason,
      count: Number(_sum.count),
      last_at: (_max.lastAt ?? site.createdAt).toISOString(),
    }));
    return { data };
  },
});
