import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { siteCreated } from "./audit-actions";
import { claimDomain } from "./claim-domain";
import { takeOverClaim } from "./cross-tenant/take-over-claim";
import { domainSchema } from "./domain";
import { siteTarget } from "./find-site";
import { presentSite, siteSchema, timeZoneSchema } from "./site-schema";
import { trackerChangesSchema } from "./tracker-configuration";

export const createSite = defineOperation({
  name: "sites.create",
  summary: "Add a site.",
  permission: "sites:write",
  input: z.object({
    domain: domainSchema,
    timezone: timeZoneSchema.default("Etc/UTC"),
    tracker_script_configuration: trackerChangesSchema.optional(),
  }),
  output: siteSchema,
  async orchestrate({ transact, caller: { organizationId } }, { domain, timezone, tracker_script_configuration }) {
    await takeOverClaim(organizationId, domain);
    return transact(async ({ db, audit }) => {
      await claimDomain(db, organizationId, domain);
      const data = { organizationId, domain, timezone, trackerConfiguration: tracker_script_configuration };
      const site = await db.site.create({ data });
      audit(siteCreated, { target: siteTarget(site), metadata: site });
      return presentSite(site);
    });
  },
});
