import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite } from "@/lib/sites/find-site";
import { dashboardSiteSchema, describeSite } from "./dashboard-site";

export const getDashboard = defineOperation({
  name: "dashboard.get",
  summary: "Get the goals, funnels and segments that a site's dashboard offers.",
  permission: "stats:read",
  allowsGuests: true,
  peopleOnly: true,
  input: z.object({ domain: z.string() }),
  output: dashboardSiteSchema,
  run: async ({ db, caller }, { domain }) => describeSite(db, await findSite({ db, caller }, domain), caller.userId),
});
