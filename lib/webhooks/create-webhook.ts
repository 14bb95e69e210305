import { randomBytes } from "node:crypto";
import { z } from "zod";
import { encrypt } from "@/lib/platform/crypto/secrets";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { webhookCreated } from "./audit-actions";
import {
  auditedWebhook,
  presentWebhook,
  refusePrivateUrl,
  requireAuditAccess,
  secretHeaderColumns,
  webhookFields,
  webhookSchema,
} from "./webhook-schema";

const MAX_WEBHOOKS = 20;

export const createWebhook = defineOperation({
  name: "webhooks.create",
  summary: "Add a webhook. Its signing secret is returned this once.",
  permission: "integrations:write",
  grantsAccess: true,
  input: webhookFields,
  output: webhookSchema.extend({ secret: z.string() }),
  async run({ db, audit, caller }, { url, events, secret_header, personal_fields }) {
    const { organizationId } = caller;
    if (personal_fields) requireAuditAccess(caller);
    refusePrivateUrl(url);
    if ((await db.webhook.count()) >= MAX_WEBHOOKS)
      throw new AppError("conflict", `An organization may have ${MAX_WEBHOOKS} webhooks.`);
    const secret = `whsec_${randomBytes(32).toString("base64")}`;
    const webhook = await db.webhook.create({
      data: {
        organizationId,
        url,
        events,
        signingSecret: encrypt(secret, organizationId),
        personalFields: personal_fields,
        ...secretHeaderColumns(secret_header, organizationId),
      },
    });
    audit(webhookCreated, { target: webhook, metadata: auditedWebhook(webhook) });
    return { ...presentWebhook(webhook), secret };
  },
});
