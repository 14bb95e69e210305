import { z } from "zod";
import { activeBans, effectiveBans } from "@/lib/ban-list/effective-bans";
import { ago, DAY } from "@/lib/platform/durations";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite } from "@/lib/sites/find-site";

const DAYS = 30;

export const getShieldOverview = defineOperation({
  name: "shield.overview",
  summary: "A site's probes and bans over the last 30 days (UTC), and the paths probed most.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string() }),
  output: z.object({
    active_bans: z.number(),
    observed_bans: z.number().describe("Those that would be active if the site did not only observe."),
    bans: z.number(),
    probes: z.number(),
    series: z.array(z.object({ date: z.iso.date(), probes: z.number() })),
    top_paths: z.array(z.object({ path: z.string(), probes: z.number() })),
  }),
  async run({ db, caller }, { domain }) {
    const { id: siteId } = await findSite({ db, caller }, domain);
    const dates = Array.from({ length: DAYS }, (_, index) =>
      ago((DAYS - 1 - index) * DAY)
        .toISOString()
        .slice(0, 10),
    );
    const since = { gte: new Date(dates[0] ?? 0) };
    const where = { siteId, isProbe: true, day: since };
    const days = await db.pathCount.groupBy({ by: "day", where, _sum: { count: true } });
    const paths = await db.pathCount.groupBy({
      by: "path",
      where,
      _sum: { count: true },
      orderBy: { _sum: { count: "desc" } },
      take: 10,
    });
    const series = dates.map((date) => ({
      date,
      probes: days.find(({ day }) => day.toISOString().startsWith(date))?._sum.count ?? 0,
    }));
    return {
      active_bans: await db.ban.count({ where: { AND: [effectiveBans(), { OR: [{ siteId }, { allSites: true }] }] } }),
      observed_bans: await db.ban.count({ where: { ...activeBans(), siteId, NOT: effectiveBans() } }),
      bans: await db.ban.count({ where: { siteId, createdAt: since } }),
      probes: series.reduce((sum, { probes }) => sum + probes, 0),
      series,
      top_paths: paths.map(({ path, _sum }) => ({ path, probes: _sum.count ?? 0 })),
    };
  },
});
