import { z } from "zod";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { webhookUpdated } from "./audit-actions";
import { resumeWebhook } from "./pause-webhook";
import {
  auditedWebhook,
  presentWebhook,
  refusePrivateUrl,
  requireAuditAccess,
  secretHeaderColumns,
  webhookFields,
  webhookSchema,
} from "./webhook-schema";

export const updateWebhook = defineOperation({
  name: "webhooks.update",
  summary: "Change a webhook's URL or events, or switch it on or off. A paused one resumes.",
  permission: "integrations:write",
  grantsAccess: true,
  input: webhookFields.partial().extend({ id: z.uuid(), enabled: z.boolean().optional() }),
  output: webhookSchema,
  async run({ db, audit, caller }, { id, secret_header, personal_fields, ...changes }) {
    if (changes.url) refusePrivateUrl(changes.url);
    const before = await db.webhook.findUniqueOrThrow({ where: { id } });
    if (personal_fields ?? before.personalFields) requireAuditAccess(caller);
    const isMoving = changes.url && new URL(changes.url).origin !== new URL(before.url).origin;
    if (isMoving && before.headerName && secret_header === undefined) {
      throw fieldError(
        "invalid",
        "secret_header.value",
        "The secret header does not follow to another host. Give it again, or remove it.",
      );
    }
    const data = {
      ...changes,
      personalFields: personal_fields,
      ...secretHeaderColumns(secret_header, caller.organizationId),
    };
    await resumeWebhook(db, before);
    const after = await db.webhook.update({ where: { id }, data });
    audit(webhookUpdated, {
      target: { id },
      metadata: { before: auditedWebhook(before), after: auditedWebhook(after) },
    });
    return presentWebhook(after);
  },
});
