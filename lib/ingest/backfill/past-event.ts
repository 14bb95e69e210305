import { hash } from "node:crypto";
import { z } from "zod";
import { regionName } from "@/lib/places/place-names";
import { DAY } from "@/lib/platform/durations";
import { storableText } from "@/lib/platform/text/user-text";
import { EVENT_LIMITS, isObject } from "../parse-event";
import { parseRevenue, revenueFields } from "../revenue";
import type { VisitorEvent } from "../tracked-event";

const text = z.string().max(EVENT_LIMITS.propValue).overwrite(storableText);

/** Exports write null where they have no value. */
function optional<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema> | undefined> {
  return schema.nullish().transform((value) => value ?? undefined);
}

const trait = optional(text);
const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String).pipe(text);

const revenueSchema = z.unknown().transform((given, context) => {
  const money = isObject(given) ? parseRevenue(given) : undefined;
  if (!money) context.addIssue("Must be an amount with an ISO 4217 currency");
  return money;
});

/** Databases write `2024-03-01 10:00:00+00` and `strftime` writes `+0000`. */
function withUsualPunctuation(time: string): string {
  return time.replace(" ", "T").replace(/(T.+[+-]\d\d)(\d\d)?$/, (_, start, minutes = "00") => `${start}:${minutes}`);
}

export const pastEventSchema = z.object({
  timestamp: z
    .string()
    .max(40)
    .overwrite(withUsualPunctuation)
    .pipe(z.iso.datetime({ offset: true, error: "Must be an ISO 8601 time with Z or an offset" }))
    .transform((time) => Math.floor(Date.parse(time) / 1000))
    .refine((time) => time >= Date.UTC(1971) / 1000 && time < Date.UTC(2100) / 1000, "Must lie between 1971 and 2099"),
  visitor: scalar.refine(Boolean, "Must not be empty"),
  name: text.min(1).max(EVENT_LIMITS.name),
  hostname: text,
  pathname: text,
  props: optional(
    z
      .record(text.max(EVENT_LIMITS.propKey), scalar)
      .refine((props) => Object.keys(props).length <= EVENT_LIMITS.props, `At most ${EVENT_LIMITS.props} properties`),
  ),
  interactive: optional(z.boolean()),
  scroll_depth: optional(z.int().min(0).max(255)),
  engagement_time: optional(
    z
      .int()
      .min(0)
      .max(30 * DAY),
  ),
  revenue: optional(revenueSchema),
  source: trait,
  referrer: trait,
  channel: trait,
  utm_source: trait,
  utm_medium: trait,
  utm_campaign: trait,
  utm_content: trait,
  utm_term: trait,
  device: trait,
  screen_size: trait,
  browser: trait,
  browser_version: trait,
  os: trait,
  os_version: trait,
  country: trait,
  region: trait,
  city: optional(z.uint32()),
  city_name: trait,
});

export type PastEvent = z.output<typeof pastEventSchema>;

/** `currencies` holds the currency of each event name that has a revenue goal. */
export function toVisitorEvent(siteId: string, past: PastEvent, currencies: Map<string, string>): VisitorEvent {
  const { visitor, timestamp, name, hostname, pathname, props, ...rest } = past;
  const { interactive, scroll_depth, engagement_time, revenue, ...traits } = rest;
  return {
    visitorId: BigInt(`0x${hash("sha256", `${siteId}\n${visitor}`).slice(0, 16)}`).toString(),
    fields: {
      timestamp,
      name,
      hostname,
      pathname,
      props,
      interactive: interactive === false ? false : undefined,
      scroll_depth,
      engagement_time,
      ...revenueFields(revenue, currencies.get(name)),
    },
    traits: { ...traits, channel: traits.channel || "Direct", region_name: traits.region && regionName(traits.region) },
  };
}
