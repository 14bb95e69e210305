import { z } from "zod";
import type { Site } from "@/lib/platform/prisma/client";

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
});

export type SiteView = z.output<typeof siteSchema>;

export function presentSite({ id, domain, timezone, firstEventAt }: Site): SiteView {
  return { id, domain, timezone, first_event_at: firstEventAt?.toISOString() ?? null };
}
