import { randomBytes } from "node:crypto";
import { z } from "zod";
import { encrypt } from "@/lib/platform/crypto/secrets";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { webhookCreated } from "./audit-actions";
import { auditedWebhook, refusePrivateUrl, webhookFields, webhookSchema } from "./webhook-schema";

const MAX_WEBHOOKS = 20;

export const createWebhook = defineOperation({
  name: "webhooks.create",
  summary: "Add a webhook. Its signing secret is returned this once.",
  permission: "integrations:write",
  input: webhookFields,
  output: webhookSchema.extend({ secret: z.string() }),
  async run({ db, audit, caller: { organizationId } }, { url, events }) {
    refusePrivateUrl(url);
    if ((await db.webhook.count()) >= MAX_WEBHOOKS)
      throw new AppError("conflict", `An organization may have ${MAX_WEBHOOKS} webhooks.`);
    const secret = `whsec_${randomBytes(32).toString("base64")}`;
    const webhook = await db.webhook.create({
      data: { organizationId, url, events, signingSecret: encrypt(secret, organizationId) },
    });
    audit(webhookCreated, { target: webhook, metadata: auditedWebhook(webhook) });
    return { ...webhook, secret };
  },
});
