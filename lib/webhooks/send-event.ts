import { Webhook as Signer } from "standardwebhooks";
import { DELIVERED, type Outcome } from "@/lib/deliveries/outcome";
import { extension } from "@/lib/platform/config/extension";
import { decrypt } from "@/lib/platform/crypto/secrets";
import { isAppError } from "@/lib/platform/errors";
import { postToPublicUrl } from "@/lib/platform/network/post-to-public-url";
import type { Delivery, Webhook } from "@/lib/platform/prisma/client";
import { payloadFor } from "./personal-fields";

function outcomeOf(status: number, retryAfter: string | null): Outcome {
  if (status >= 200 && status < 300) return DELIVERED;
  if (status >= 300 && status < 400)
    return { result: "permanent", detail: `HTTP ${status}: redirects are not followed` };
  if (status === 410) return { result: "permanent", detail: "HTTP 410" };
  return { result: status === 429 ? "rate_limited" : "transient", detail: `HTTP ${status}`, retryAfter };
}

function secretHeaderOf({ headerName, headerValue, organizationId }: Webhook): Record<string, string> {
  return headerName && headerValue ? { [headerName]: decrypt(headerValue, organizationId) } : {};
}

/** Signed as Standard Webhooks describes. The id stays the same on every attempt. */
export async function sendToWebhook(webhook: Webhook, delivery: Delivery): Promise<Outcome> {
  const { id, eventType, createdAt } = delivery;
  if (!webhook.enabled) return { result: "permanent", detail: "The webhook is switched off" };
  const body = JSON.stringify({ type: eventType, timestamp: createdAt, data: await payloadFor(webhook, delivery) });
  const now = new Date();
  const headers = {
    ...secretHeaderOf(webhook),
    "content-type": "application/json",
    "user-agent": "Gatehouse",
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
    "webhook-signature": new Signer(decrypt(webhook.signingSecret, webhook.organizationId)).sign(id, now, body),
  };
  try {
    const { status, retryAfter } = await postToPublicUrl(webhook.url, headers, body);
    return outcomeOf(status, retryAfter);
  } catch (error) {
    if (isAppError(error, "forbidden")) return { result: "permanent", detail: error.message };
    throw error;
  }
}

export async function sendToExtension({ id, eventType, organizationId, payload }: Delivery): Promise<Outcome> {
  await (await extension()).onEvent?.({ id, type: eventType, organization_id: organizationId, data: payload });
  return DELIVERED;
}
