import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

const webhook = z.object({
  host: z.string(),
  events: z.array(z.string()),
  enabled: z.boolean(),
  header: z.string().optional(),
  personal_fields: z.boolean().optional(),
});

export const webhookCreated = defineAuditAction({
  name: "webhook.create",
  targetType: "webhook",
  metadata: webhook,
  describe: ({ host }) => `added a webhook to ${host}`,
});

export const webhookPaused = defineAuditAction({
  name: "webhook.pause",
  targetType: "webhook",
  metadata: z.object({ host: z.string() }),
  describe: ({ host }) => `paused the webhook to ${host}, which kept failing`,
});

export const webhookUpdated = defineAuditAction({
  name: "webhook.update",
  targetType: "webhook",
  metadata: z.object({ before: webhook, after: webhook }),
  describe: ({ after }) => `changed the webhook to ${after.host}`,
});

export const webhookDeleted = defineAuditAction({
  name: "webhook.delete",
  targetType: "webhook",
  metadata: webhook,
  describe: ({ host }) => `removed the webhook to ${host}`,
});
