import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { requireRoomFor } from "@/lib/usage/require-room";
import { siteCreated } from "./audit-actions";
import { claimDomain } from "./claim-domain";
import { takeOverClaim } from "./cross-tenant/take-over-claim";
import { domainSchema } from "./domain";
import { siteTarget } from "./find-site";
import { addGoalsOfSwitches } from "./goals/goals-of-switches";
import { presentSite, siteSchema, timeZoneSchema } from "./site-schema";
import { requireOwnTeam, teamIdSchema } from "./team-id";
import { trackerChangesSchema } from "./tracker-configuration";

export const createSite = defineOperation({
  name: "sites.create",
  summary: "Add a site.",
  permission: "sites:write",
  input: z.object({
    domain: domainSchema,
    timezone: timeZoneSchema.default("Etc/UTC"),
    tracker_script_configuration: trackerChangesSchema.optional(),
    team_id: teamIdSchema,
  }),
  output: siteSchema,
  async orchestrate({ transact, caller }, { domain, timezone, tracker_script_configuration, team_id }) {
    const { organizationId } = caller;
    if (team_id) await transact(({ db }) => requireOwnTeam(db, caller, team_id));
    await takeOverClaim(organizationId, domain);
    return transact(async (unit) => {
      const { db, audit } = unit;
      await requireRoomFor(db, organizationId, "sites");
      await claimDomain(db, organizationId, domain);
      const trackerConfiguration = { track_replace_state: true, ...tracker_script_configuration };
      const data = { organizationId, domain, timezone, trackerConfiguration };
      const site = await db.site.create({ data });
      audit(siteCreated, { target: siteTarget(site), metadata: site });
      await addGoalsOfSwitches(unit, site);
      return presentSite(site);
    });
  },
});
