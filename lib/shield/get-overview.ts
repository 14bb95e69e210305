import { z } from "zod";
import { activeBans, effectiveBans } from "@/lib/ban-list/effective-bans";
import { DAY } from "@/lib/platform/durations";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite } from "@/lib/sites/find-site";
import { DETAIL_DAYS, dayOf, dayRangeInput, daysAsked } from "./traffic/days";

const DAYS = 30;

export const getShieldOverview = defineOperation({
  name: "shield.overview",
  summary:
    "A site's probes and bans over the last 30 days (UTC) or other days of the last 31, and the paths probed most.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), ...dayRangeInput }),
  output: z.object({
    active_bans: z.number(),
    observed_bans: z.number().describe("Those that would be active if the site did not only observe."),
    bans: z.number(),
    probes: z.number(),
    series: z.array(z.object({ date: z.iso.date(), probes: z.number() })),
    top_paths: z.array(z.object({ path: z.string(), probes: z.number() })),
  }),
  async run({ db, caller }, { domain, ...range }) {
    const { id: siteId } = await findSite({ db, caller }, domain);
    const { gte, lte } = daysAsked(range, DAYS, DETAIL_DAYS);
    const length = Math.max(0, (lte.getTime() - gte.getTime()) / DAY + 1);
    const dates = Array.from({ length }, (_, index) => dayOf(gte.getTime() + index * DAY));
    const where = { siteId, isProbe: true, day: { gte, lte } };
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
      bans: await db.ban.count({ where: { siteId, createdAt: { gte, lt: new Date(lte.getTime() + DAY) } } }),
      probes: series.reduce((sum, { probes }) => sum + probes, 0),
      series,
      top_paths: paths.map(({ path, _sum }) => ({ path, probes: _sum.count ?? 0 })),
    };
  },
});
