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
  custom_properties: z.array(z.string()).describe("Always empty: every property can be queried without being listed."),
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
    custom_properties: [],
    tracker_script_configuration: { id: scriptIdOf(site), ...trackerConfigurationOf(site) },
  };
}
