import { z } from "zod";
import { emailSchema } from "@/lib/accounts/email-address";
import { currencySchema } from "@/lib/money/currency";
import { MINUTE } from "@/lib/platform/durations";
import { timeInput } from "@/lib/platform/operations/time-input";
import { VisitorEventType } from "@/lib/platform/prisma/enums";
import { labelSchema } from "@/lib/platform/text/user-text";
import { browserIdSchema, externalIdSchema } from "../identity/identifiers";

function recordOf<Value extends z.ZodType>(value: Value, maxKeys: number): z.ZodRecord<z.ZodString, Value> {
  return z
    .record(z.string().max(100), value)
    .refine((record) => Object.keys(record).length <= maxKeys, `Must have at most ${maxKeys} keys`)
    .refine((record) => JSON.stringify(record).length <= 16_384, "Must be at most 16,384 characters of JSON");
}

/** The ids of customers and orders are often numbers. */
function orWholeNumber<Text extends z.ZodType>(text: Text): z.ZodType<z.output<Text>> {
  return z.preprocess((value) => (Number.isSafeInteger(value) ? String(value) : value), text);
}

/** An empty form field or a missing cookie must not cost a sale. */
function orBlank<Text extends z.ZodType>(text: Text): z.ZodOptional<z.ZodType<z.output<Text> | null>> {
  return z.preprocess((value) => (value === "" ? null : value), text.nullable()).optional();
}

function isPlausibleTime(text: string): boolean {
  const time = Date.parse(text);
  return time >= Date.UTC(2000, 0) && time <= Date.now() + 5 * MINUTE;
}

export const serverEventSchema = z.object({
  event_type: z.enum(VisitorEventType),
  event_name: orBlank(labelSchema(120)),
  site_id: z.string().nullish().describe("The domain of the site that it happened on."),
  click_id: z.string().max(100).nullish().describe("The value of gh_id."),
  visitor_id: orBlank(z.uuid()).describe("Takes precedence over the other ids."),
  anonymous_id: orBlank(browserIdSchema).describe("The value of the gh_vid cookie."),
  person_external_id: orWholeNumber(externalIdSchema).nullish(),
  person_email: orBlank(emailSchema),
  person_name: orBlank(labelSchema(200)),
  amount_cents: z.int().min(0).max(1e13).nullish().describe("In minor units, and positive for a refund too."),
  currency: currencySchema.nullish().describe("USD when absent."),
  url: z.string().max(2000).nullish(),
  properties: recordOf(z.unknown(), 50).nullish(),
  connector_signals: recordOf(z.string().max(2000), 20).nullish(),
  ad_consent: z.boolean().nullish().describe("Whether the person allows sharing with ad platforms."),
  occurred_at: timeInput.refine(isPlausibleTime, "Must lie between the year 2000 and now").nullish(),
  idempotency_key: orWholeNumber(z.string().min(1).max(255)).nullish(),
});

export type ServerEvent = z.output<typeof serverEventSchema>;

export const recordedEventSchema = z.object({
  event_id: z.uuid(),
  visitor_id: z.uuid().nullable(),
  replayed: z.boolean().describe("True when the idempotency key had been used, and nothing new was recorded."),
});

export type RecordedEvent = z.output<typeof recordedEventSchema>;
