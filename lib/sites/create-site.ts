import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { siteCreated } from "./audit-actions";
import { claimDomain } from "./claim-domain";
import { domainSchema } from "./domain";
import { presentSite, siteSchema, timeZoneSchema } from "./site-schema";

export const createSite = defineOperation({
  name: "sites.create",
  summary: "Add a site.",
  permission: "sites:write",
  input: z.object({ domain: domainSchema, timezone: timeZoneSchema.default("Etc/UTC") }),
  output: siteSchema,
  async run({ db, audit, caller: { organizationId } }, { domain, timezone }) {
    await claimDomain(db, organizationId, domain);
    const site = await db.site.create({ data: { organizationId, domain, timezone } });
    audit(siteCreated, { target: { id: site.id, label: domain }, metadata: site });
    return presentSite(site);
  },
});
