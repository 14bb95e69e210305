import { z } from "zod";
import { fieldError, messageOf } from "@/lib/platform/errors";
import { parseAddress } from "@/lib/platform/network/address";
import { requireReachable } from "@/lib/platform/network/post-to-public-url";
import type { Webhook } from "@/lib/platform/prisma/client";
import { EVENT_TYPES } from "./event-types";

export const webhookFields = z.object({
  url: z.url({ protocol: /^https?$/, error: "Must be an http or https URL" }).max(2000),
  events: z.array(z.enum(EVENT_TYPES)).min(1, "Choose at least one event").max(EVENT_TYPES.length),
});

export const webhookSchema = z.object({
  id: z.uuid(),
  url: z.string(),
  events: z.array(z.string()),
  enabled: z.boolean(),
});
export type WebhookView = z.output<typeof webhookSchema>;

/** Says at once what is plainly wrong. Names are checked again on every delivery, since what they lead to can change. */
export function refusePrivateUrl(url: string): void {
  const { hostname } = new URL(url);
  const address = parseAddress(/(^|\.)localhost\.?$/.test(hostname) ? "127.0.0.1" : hostname);
  try {
    if (address) requireReachable(address);
  } catch (error) {
    throw fieldError("invalid", "url", messageOf(error));
  }
}

/** A webhook's path or query often is a secret, so the audit log gets only its host. */
export function auditedWebhook({ url, events, enabled }: Webhook): {
  host: string;
  events: string[];
  enabled: boolean;
} {
  return { host: new URL(url).host, events, enabled };
}
