import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { authorize } from "@/lib/platform/operations/authorize";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { flagSchema } from "@/lib/platform/operations/form-input";
import type { Site } from "@/lib/platform/prisma/client";
import { markAllRollupsStale } from "@/lib/rollups/mark-stale";
import { claimDomain, claimScriptId } from "./claim-domain";
import { takeOverClaim } from "./cross-tenant/take-over-claim";
import { domainSchema } from "./domain";
import { findSite } from "./find-site";
import { noteSiteChange } from "./note-site-change";
import { presentSite, siteSchema, timeZoneSchema } from "./site-schema";
import { adoptedScriptIdSchema, trackerChangesSchema, trackerConfigurationOf } from "./tracker-configuration";

const changesSchema = z.object({
  domain: domainSchema.describe("The new domain. The old one keeps working for 72 hours."),
  timezone: timeZoneSchema,
  retention_days: z.coerce.number().int().min(1).max(36_500).nullable().describe("Null keeps events for ever."),
  script_id: adoptedScriptIdSchema.nullable().describe("A pa-… script id brought from Plausible."),
  tracker_script_configuration: trackerChangesSchema,
  merge_trailing_slash: flagSchema,
  drop_data_centres: flagSchema,
  annotate_changes: flagSchema,
});

/** Whether the names that snippets send to would change. */
function changesNames(site: Site, changes: Partial<z.output<typeof changesSchema>>): boolean {
  const { domain = site.domain, script_id = site.adoptedScriptId } = changes;
  return domain !== site.domain || script_id !== site.adoptedScriptId;
}

export const updateSite = defineOperation({
  name: "sites.update",
  summary: "Change a site's domain, time zone, data retention, script or way of counting.",
  permission: "sites:write",
  allowsGuests: true,
  input: changesSchema.partial().extend({ site_id: z.string().describe("The site's present domain.") }),
  output: siteSchema,
  async orchestrate({ transact, caller }, { site_id, ...changes }) {
    if (Object.values(changes).every((value) => value === undefined)) {
      throw new AppError("invalid", `Give at least one of ${Object.keys(changesSchema.shape).join(", ")}.`);
    }
    // Retention deletes data, so it takes the same right as deleting does.
    if (changes.retention_days !== undefined)
      await authorize(caller, { name: "sites.update", permission: "sites:delete" });
    // These notes show a part of the audit log to everybody who sees the dashboard.
    if (changes.annotate_changes) await authorize(caller, { name: "sites.update", permission: "audit:read" });
    const site = await transact(({ db }) => findSite({ db, caller }, site_id));
    if (caller.role === "guest" && changesNames(site, changes)) {
      throw new AppError("forbidden", "A guest cannot change the site's domain or script id.");
    }
    const { id, organizationId } = site;
    if (changes.domain) await takeOverClaim(organizationId, changes.domain);

    return transact(async (unit) => {
      const { db } = unit;
      const before = await db.site.findUniqueOrThrow({ where: { id } });
      const { domain = before.domain, script_id } = changes;
      const isRenamed = domain !== before.domain;
      const isAdopting = script_id && script_id !== before.adoptedScriptId;
      if (isRenamed) await claimDomain(db, organizationId, domain);
      if (isAdopting) await claimScriptId(db, organizationId, script_id);
      const after = await db.site.update({
        where: { id },
        data: {
          ...(isRenamed && { domain, previousDomain: before.domain, domainChangedAt: new Date() }),
          timezone: changes.timezone,
          retentionDays: changes.retention_days,
          adoptedScriptId: script_id,
          mergeTrailingSlash: changes.merge_trailing_slash,
          dropDataCentres: changes.drop_data_centres,
          annotateChanges: changes.annotate_changes,
          trackerConfiguration: { ...trackerConfigurationOf(before), ...changes.tracker_script_configuration },
        },
      });
      // Roll-ups could otherwise outlive rows that a period removed before it was lifted again.
      if (after.retentionDays !== before.retentionDays) await markAllRollupsStale(db, id);
      await noteSiteChange(unit, before, after);
      return presentSite(after);
    });
  },
});
