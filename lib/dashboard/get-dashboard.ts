import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite } from "@/lib/sites/find-site";
import { readableBy } from "@/lib/sites/readable-sites";
import { commonestZone, loadAllSites } from "@/lib/stats/all-sites";
import { dashboardSiteSchema, describeAllSites, describeSite } from "./dashboard-site";

export const getDashboard = defineOperation({
  name: "dashboard.get",
  summary: "Get the goals, funnels and segments that a site's dashboard offers.",
  permission: "stats:read",
  allowsGuests: true,
  peopleOnly: true,
  input: z.object({ domain: z.string() }),
  output: dashboardSiteSchema,
  run: async ({ db, caller }, { domain }) => describeSite(db, await findSite({ db, caller }, domain), caller),
});

export const getAllSitesDashboard = defineOperation({
  name: "dashboard.get_all",
  summary: "Get the goals and the time zone of the dashboard over all sites.",
  permission: "stats:read",
  allowsGuests: true,
  peopleOnly: true,
  input: z.object({}),
  output: dashboardSiteSchema,
  run: async ({ db, caller }) => describeAllSites(await loadAllSites(db, caller)),
});

export const getOrganizationZone = defineOperation({
  name: "dashboard.get_zone",
  summary: "Get the time zone that most sites have, in which pages about no one site count their days.",
  permission: "stats:read",
  allowsGuests: true,
  peopleOnly: true,
  input: z.object({}),
  output: z.object({ timezone: z.string().nullable().describe("Null while there is no site.") }),
  async run({ db, caller }) {
    const sites = await db.site.findMany({
      where: readableBy(caller),
      select: { timezone: true },
      orderBy: { id: "asc" },
    });
    return { timezone: sites.length > 0 ? commonestZone(sites) : null };
  },
});
