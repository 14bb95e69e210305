import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

const metadata = z.object({ connector: z.string() });

export const connectorSaved = defineAuditAction({
  name: "connector.save",
  targetType: "connector",
  metadata: metadata.extend({ needs_consent: z.boolean() }),
  describe: ({ connector }) => `saved the connection to ${connector}`,
});

export const connectorPaused = defineAuditAction({
  name: "connector.pause",
  targetType: "connector",
  metadata,
  describe: ({ connector }) => `paused the connection to ${connector}, whose credentials were refused`,
});

export const connectorRemoved = defineAuditAction({
  name: "connector.delete",
  targetType: "connector",
  metadata,
  describe: ({ connector }) => `disconnected ${connector}`,
});
