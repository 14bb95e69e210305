import { z } from "zod";
import { timeInput } from "@/lib/platform/operations/time-input";
import type { Link } from "@/lib/platform/prisma/client";
import { LinkType, QueryForwarding } from "@/lib/platform/prisma/enums";
import { labelSchema } from "@/lib/platform/text/user-text";
import { destination, webUrl } from "./destination";
import { keySchema } from "./link-key";
import { sharedHostname, shareUrlsOf, shortUrlOf } from "./short-url";
import { shorthandsOf, type Target, targetFields, targetSchema } from "./targets";
import { type Variant, variantSchema, variantsInput } from "./variants";

export const UTM_NAMES = ["utm_source", "utm_medium", "utm_campaign", "utm_term", "utm_content"] as const;
export type UtmName = (typeof UTM_NAMES)[number];

/** A link's row with its JSON columns typed. */
export type StoredLink = Omit<Link, "utm" | "targets" | "variants"> & {
  utm: Partial<Record<UtmName, string>>;
  targets: Target[];
  variants: Variant[];
};

export function storedLink(row: Link): StoredLink {
  return row as unknown as StoredLink;
}

export function forEachUtm<Value>(valueFor: (name: UtmName) => Value): Record<UtmName, Value> {
  return Object.fromEntries(UTM_NAMES.map((name) => [name, valueFor(name)])) as Record<UtmName, Value>;
}

export const MAX_TAGS = 20;
export const tagsSchema = z.array(labelSchema(50)).max(MAX_TAGS);

/** Everything that can be set on a link. Null clears a field. */
export const linkFields = targetFields
  .extend({
    url: destination,
    key: keySchema
      .nullable()
      .describe("Generated when absent. Case does not matter. `_root` is a domain's bare address."),
    domain: z
      .string()
      .trim()
      .toLowerCase()
      .max(253)
      .nullable()
      .describe("One of your link domains; the instance's own when absent."),
    title: labelSchema(300).nullable(),
    variants: variantsInput.nullable(),
    og_title: labelSchema(300).nullable().describe("With the next two, what social networks and chat apps show."),
    og_description: labelSchema(1000).nullable(),
    og_image: webUrl.nullable(),
    link_type: z.enum(LinkType),
    ...forEachUtm(() => labelSchema(300).nullable()),
    forward_query: z.enum(QueryForwarding),
    track_conversions: z.boolean(),
    password: z.string().min(1).max(256).nullable(),
    expires_at: timeInput.nullable(),
    expired_url: destination.nullable(),
    tags: tagsSchema,
    external_id: labelSchema(255).nullable(),
    metadata: z
      .record(z.string(), z.unknown())
      .refine((value) => JSON.stringify(value).length <= 8192, "Must be at most 8,192 characters of JSON"),
  })
  .partial();

export const newLinkFields = linkFields.required({ url: true });

export type LinkChanges = z.output<typeof linkFields>;
export type NewLink = z.output<typeof newLinkFields>;

const text = z.string().nullable();

export const linkSchema = z.object({
  id: z.uuid(),
  domain: z.string(),
  key: z.string(),
  short_url: z.string(),
  url: z.string(),
  title: text,
  link_type: z.enum(LinkType),
  ...forEachUtm(() => text),
  targets: z.array(targetSchema),
  variants: z.array(variantSchema),
  og_title: text,
  og_description: text,
  og_image: text,
  ios_url: text,
  android_url: text,
  geo_targeting: z.record(z.string(), z.string()).nullable(),
  forward_query: z.enum(QueryForwarding),
  track_conversions: z.boolean(),
  has_password: z.boolean(),
  expires_at: z.iso.datetime().nullable(),
  expired_url: text,
  tags: z.array(z.string()),
  external_id: text,
  metadata: z.unknown(),
  share_urls: z.record(z.string(), z.string()),
  created_at: z.iso.datetime(),
  archived_at: z.iso.datetime().nullable(),
});

export type LinkView = z.output<typeof linkSchema>;

export function presentLink(row: Link): LinkView {
  const link = storedLink(row);
  const shortUrl = shortUrlOf(link);
  return {
    id: link.id,
    domain: link.domain || sharedHostname(),
    key: link.key,
    short_url: shortUrl,
    url: link.url,
    title: link.title,
    link_type: link.type,
    ...forEachUtm((name) => link.utm[name] ?? null),
    targets: link.targets,
    variants: link.variants,
    og_title: link.ogTitle,
    og_description: link.ogDescription,
    og_image: link.ogImage,
    ...shorthandsOf(link.targets),
    forward_query: link.forwardQuery,
    track_conversions: link.trackConversions,
    has_password: link.passwordHash !== null,
    expires_at: link.expiresAt?.toISOString() ?? null,
    expired_url: link.expiredUrl,
    tags: link.tags,
    external_id: link.externalId,
    metadata: link.metadata,
    share_urls: shareUrlsOf(shortUrl, link.title),
    created_at: link.createdAt.toISOString(),
    archived_at: link.archivedAt?.toISOString() ?? null,
  };
}
