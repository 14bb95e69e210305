import { z } from "zod";
import { emailSchema } from "@/lib/accounts/email-address";
import { MINUTE } from "@/lib/platform/durations";
import { VisitorEventType } from "@/lib/platform/prisma/enums";
import { labelSchema } from "@/lib/platform/text";
import { currencySchema } from "@/lib/sites/currency";
import { browserIdSchema, externalIdSchema } from "../identity/identifiers";

function recordOf<Value extends z.ZodType>(value: Value, maxKeys: number): z.ZodRecord<z.ZodString, Value> {
  return z
    .record(z.string().max(100), value)
    .refine((record) => Object.keys(record).length <= maxKeys, `Must have at most ${maxKeys} keys`)
    .refine((record) => JSON.stringify(record).length <= 16_384, "Must be at most 16,384 characters of JSON");
}

function isPlausibleTime(text: string): boolean {
  const time = Date.parse(text);
  return time >= Date.UTC(2000, 0) && time <= Date.now() + 5 * MINUTE;
}

export const serverEventSchema = z.object({
  event_type: z.enum(VisitorEventType),
  event_name: labelSchema(120).nullish(),
  site_id: z.string().nullish().describe("The domain of the site that it happened on."),
  click_id: z.string().max(100).nullish().describe("The value of gh_id."),
  visitor_id: z.uuid().nullish().describe("Takes precedence over the other ids."),
  anonymous_id: browserIdSchema.nullish().describe("The value of the gh_vid cookie."),
  person_external_id: externalIdSchema.nullish(),
  person_email: emailSchema.nullish(),
  person_name: labelSchema(200).nullish(),
  amount_cents: z.int().min(0).max(1e13).nullish().describe("In minor units, and positive for a refund too."),
  currency: currencySchema.nullish().describe("USD when absent."),
  url: z.string().max(2000).nullish(),
  properties: recordOf(z.unknown(), 50).nullish(),
  connector_signals: recordOf(z.string().max(2000), 20).nullish(),
  ad_consent: z.boolean().nullish().describe("Whether the person allows sharing with ad platforms."),
  occurred_at: z.iso
    .datetime({ offset: true })
    .refine(isPlausibleTime, "Must lie between the year 2000 and now")
    .nullish(),
  idempotency_key: z.string().min(1).max(255).nullish(),
});

export type ServerEvent = z.output<typeof serverEventSchema>;

export const recordedEventSchema = z.object({
  event_id: z.uuid(),
  visitor_id: z.uuid().nullable(),
  replayed: z.boolean().describe("True when the idempotency key had been used, and nothing new was recorded."),
});

export type RecordedEvent = z.output<typeof recordedEventSchema>;
