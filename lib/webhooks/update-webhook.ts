import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { webhookUpdated } from "./audit-actions";
import { auditedWebhook, refusePrivateUrl, webhookFields, webhookSchema } from "./webhook-schema";

export const updateWebhook = defineOperation({
  name: "webhooks.update",
  summary: "Change a webhook's URL or events, or switch it on or off.",
  permission: "integrations:write",
  input: webhookFields.partial().extend({ id: z.uuid(), enabled: z.boolean().optional() }),
  output: webhookSchema,
  async run({ db, audit }, { id, ...changes }) {
    if (changes.url) refusePrivateUrl(changes.url);
    const before = await db.webhook.findUniqueOrThrow({ where: { id } });
    const after = await db.webhook.update({ where: { id }, data: changes });
    audit(webhookUpdated, {
      target: { id },
      metadata: { before: auditedWebhook(before), after: auditedWebhook(after) },
    });
    return after;
  },
});
