import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { webhookDeleted } from "./audit-actions";
import { auditedWebhook } from "./webhook-schema";

export const deleteWebhook = defineOperation({
  name: "webhooks.delete",
  summary: "Remove a webhook and its delivery log.",
  permission: "integrations:write",
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async run({ db, audit }, { id }) {
    audit(webhookDeleted, { target: { id }, metadata: auditedWebhook(await db.webhook.delete({ where: { id } })) });
  },
});
