import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

const metadata = z.object({ domain: z.string() });

export const segmentCreated = defineAuditAction({
  name: "segment.create",
  targetType: "segment",
  metadata,
  describe: ({ domain }, name) => `saved the segment ${name} of ${domain}`,
});

export const segmentUpdated = defineAuditAction({
  name: "segment.update",
  targetType: "segment",
  metadata,
  describe: ({ domain }, name) => `changed the segment ${name} of ${domain}`,
});

export const segmentDeleted = defineAuditAction({
  name: "segment.delete",
  targetType: "segment",
  metadata,
  describe: ({ domain }, name) => `removed the segment ${name} of ${domain}`,
});

export const eventsErased = defineAuditAction({
  name: "site.erase_events",
  targetType: "site",
  // Not the filters' values, which may be the very data that had to go.
  metadata: metadata.extend({ events: z.int(), date_range: z.array(z.string()), dimensions: z.array(z.string()) }),
  describe: ({ domain, events }) => `erased ${events.toLocaleString("en")} event(s) of ${domain}`,
});
