import { z } from "zod";
import type { Site } from "@/lib/platform/prisma/client";
import { scriptIdOf, trackerConfigurationOf, trackerConfigurationSchema } from "./tracker-configuration";

function isTimeZone(name: string): boolean {
  try {
    return /^[a-z]/i.test(name) && Boolean(new Intl.DateTimeFormat("en", { timeZone: name }));
  } catch {
    return false;
  }
}

export const timeZoneSchema = z.string().max(64).refine(isTimeZone, "Must be an IANA time zone, such as Europe/Berlin");

export const siteSchema = z.object({
  id: z.uuid(),
  domain: z.string(),
  timezone: z.string(),
  first_event_at: z.iso.datetime().nullable(),
  retention_days: z.int().nullable(),
  merge_trailing_slash: z.boolean().describe("Reports show /about/ as /about, past visits included."),
  drop_data_centres: z.boolean().describe("Events from the addresses of hosting providers are not counted."),
  annotate_changes: z.boolean().describe("The chart marks imports, changed exclusions and deploy.* audit events."),
  custom_properties: z.array(z.string()).describe("Kept as given. Every property can be queried, listed or not."),
  tracker_script_configuration: trackerConfigurationSchema.extend({ id: z.string() }),
});

export type SiteView = z.output<typeof siteSchema>;

export function presentSite(site: Site): SiteView {
  return {
    id: site.id,
    domain: site.domain,
    timezone: site.timezone,
    first_event_at: site.firstEventAt?.toISOString() ?? null,
    retention_days: site.retentionDays,
    merge_trailing_slash: site.mergeTrailingSlash,
    drop_data_centres: site.dropDataCentres,
    annotate_changes: site.annotateChanges,
    custom_properties: site.customProperties,
    tracker_script_configuration: { id: scriptIdOf(site), ...trackerConfigurationOf(site) },
  };
}
