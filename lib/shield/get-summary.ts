import { z } from "zod";
import { effectiveBans } from "@/lib/ban-list/effective-bans";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { timeInput } from "@/lib/platform/operations/time-input";
import type { Prisma } from "@/lib/platform/prisma/client";
import { ShieldMode } from "@/lib/platform/prisma/enums";

const counts = {
  bans: z.int().describe("Made in the period. Those that a site only observed count too."),
  active_bans: z.int().describe("In effect now. A ban for all sites counts where it was made."),
};

export const getShieldSummary = defineOperation({
  name: "shield.summary",
  summary: "The bans of a period over all sites, and each site's mode, the site with most bans first.",
  permission: "shield:read",
  input: z.object({ since: timeInput.optional(), until: timeInput.optional() }),
  output: z.object({
    ...counts,
    sites: z.array(
      z.object({ domain: z.string(), mode: z.enum(ShieldMode), last_log_at: z.iso.datetime().nullable(), ...counts }),
    ),
  }),
  async run({ db }, { since, until }) {
    async function countBySite(where: Prisma.BanWhereInput): Promise<Map<string, number>> {
      const groups = await db.ban.groupBy({ by: "siteId", where, _count: true });
      return new Map(groups.map(({ siteId, _count }) => [siteId, _count]));
    }
    const made = await countBySite({ createdAt: { gte: since, lte: until } });
    const active = await countBySite(effectiveBans());
    const stored = await db.site.findMany({
      select: { id: true, domain: true, shield: { select: { mode: true, lastLogAt: true } } },
      orderBy: { domain: "asc" },
    });
    const sites = stored.map(({ id, domain, shield }) => ({
      domain,
      mode: shield?.mode ?? "observe",
      last_log_at: shield?.lastLogAt?.toISOString() ?? null,
      bans: made.get(id) ?? 0,
      active_bans: active.get(id) ?? 0,
    }));
    return {
      bans: sites.reduce((sum, site) => sum + site.bans, 0),
      active_bans: sites.reduce((sum, site) => sum + site.active_bans, 0),
      sites: sites.sort((a, b) => b.bans - a.bans),
    };
  },
});
