import { z } from "zod";
import { encrypt } from "@/lib/platform/crypto/secrets";
import { AppError, fieldError, messageOf } from "@/lib/platform/errors";
import { parseAddress } from "@/lib/platform/network/address";
import { requireReachable } from "@/lib/platform/network/post-to-public-url";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";
import type { Webhook } from "@/lib/platform/prisma/client";
import { EVENT_TYPES } from "./event-types";

/** These are Gatehouse's to set, or would change how the request is read. */
const RESERVED_HEADER =
  /^(webhook-.*|content-.*|host|connection|keep-alive|transfer-encoding|te|trailer|upgrade|expect|user-agent)$/i;

const secretHeaderSchema = z.object({
  name: z
    .string()
    .trim()
    .regex(/^[\w-]{1,100}$/, "Must be a header's name, such as Authorization")
    .refine((name) => !RESERVED_HEADER.test(name), "Gatehouse sets this header itself"),
  value: z
    .string()
    .trim()
    .regex(/^[ -~]{1,4000}$/, "Must be one line of up to 4,000 ASCII characters"),
});

export const webhookFields = z.object({
  url: z.url({ protocol: /^https?$/, error: "Must be an http or https URL" }).max(2000),
  events: z.array(z.enum(EVENT_TYPES)).min(1, "Choose at least one event").max(EVENT_TYPES.length),
  secret_header: secretHeaderSchema.nullish().describe("Sent with every delivery. Its value is never shown again."),
  personal_fields: z.boolean().optional().describe("Audit events also carry labels, the address and the user agent."),
});

export const webhookSchema = z.object({
  id: z.uuid(),
  url: z.string(),
  events: z.array(z.string()),
  enabled: z.boolean(),
  paused: z.boolean().describe("It kept failing. Its events wait until it recovers, or is saved again."),
  secret_header_name: z.string().nullable(),
  personal_fields: z.boolean(),
});
export type WebhookView = z.output<typeof webhookSchema>;

export function presentWebhook(webhook: Webhook): WebhookView {
  return {
    ...webhook,
    paused: webhook.pausedUntil !== null,
    secret_header_name: webhook.headerName,
    personal_fields: webhook.personalFields,
  };
}

/** The columns for a header that is given, removed (null) or left as it is (undefined). */
export function secretHeaderColumns(
  header: z.output<typeof secretHeaderSchema> | null | undefined,
  organizationId: string,
): Partial<Pick<Webhook, "headerName" | "headerValue">> {
  if (header === undefined) return {};
  return { headerName: header?.name ?? null, headerValue: header && encrypt(header.value, organizationId) };
}

/** Sending the audit log's personal fields somewhere is a way of reading them. */
export function requireAuditAccess(caller: Caller): void {
  if (!callerCan(caller, "audit:read"))
    throw new AppError("forbidden", "Personal fields also need the audit:read scope.");
}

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
export function auditedWebhook({ url, events, enabled, headerName, personalFields }: Webhook): {
  host: string;
  events: string[];
  enabled: boolean;
  header?: string;
  personal_fields?: boolean;
} {
  return {
    host: new URL(url).host,
    events,
    enabled,
    header: headerName ?? undefined,
    personal_fields: personalFields || undefined,
  };
}
