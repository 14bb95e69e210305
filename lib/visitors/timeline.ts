import { z } from "zod";
import { andNotHidden, type HiddenRows, loadHiddenRows } from "@/lib/deletions/hidden-rows";
import { shortUrlOf } from "@/lib/links/short-url";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Touch, Visitor, VisitorEvent } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { clusterIdsOf } from "./find-visitor";

export const touchSchema = z.object({
  occurred_at: z.iso.datetime(),
  source: z.string(),
  medium: z.string().nullable(),
  campaign: z.string().nullable(),
  link_id: z.uuid().nullable(),
  short_url: z.string().nullable(),
  click_id: z.string().nullable(),
});

export type TouchView = z.output<typeof touchSchema>;

export const timelineEntrySchema = touchSchema.partial().extend({
  occurred_at: z.iso.datetime(),
  event_type: z.string().describe("link_click, visit, pageview, custom, or the type of a server event."),
  event_id: z.uuid().optional(),
  event_name: z.string().nullish(),
  url: z.string().nullish(),
  amount_cents: z.number().nullish(),
  currency: z.string().nullish(),
  properties: z.unknown().optional(),
});

export type TimelineEntry = z.output<typeof timelineEntrySchema>;

export const DIRECT = "Direct / None";

export async function shortUrlsOf(db: Transaction, linkIds: (string | null)[]): Promise<Map<string | null, string>> {
  const links = await db.link.findMany({ where: { id: { in: [...new Set(linkIds.filter((id) => id !== null))] } } });
  return new Map(links.map((link) => [link.id, shortUrlOf(link)]));
}

export async function presentTouches(db: Transaction, touches: Touch[]): Promise<TouchView[]> {
  const shortUrls = await shortUrlsOf(
    db,
    touches.map(({ linkId }) => linkId),
  );
  return touches.map(({ occurredAt, source, medium, campaign, linkId, clickId }) => ({
    occurred_at: occurredAt.toISOString(),
    source: source ?? DIRECT,
    medium,
    campaign,
    link_id: linkId,
    short_url: shortUrls.get(linkId) ?? null,
    click_id: clickId,
  }));
}

function presentEvent({ id, occurredAt, type, name, url, amount, currency, properties }: VisitorEvent): TimelineEntry {
  const amount_cents = amount === null ? null : Math.abs(Number(amount));
  return {
    event_id: id,
    occurred_at: occurredAt.toISOString(),
    event_type: type,
    event_name: name,
    url,
    amount_cents,
    currency,
    properties,
  };
}

async function browsingOf(
  visitor: Visitor,
  siteIds: string[],
  hidden: HiddenRows,
  personIds: string[],
  limit: number,
): Promise<TimelineEntry[]> {
  const rows = await queryOwnedRows<{ time: number; name: string; url: string; props: object }>(
    visitor,
    `SELECT toUnixTimestamp(timestamp) AS time, name, concat(hostname, pathname) AS url, props FROM events
     WHERE site_id IN {siteIds:Array(UUID)} AND person_id IN arrayConcat([{owner:UUID}], {personIds:Array(UUID)}) AND name != 'engagement'
       ${andNotHidden(hidden, "events")}
     ORDER BY timestamp DESC, name, url LIMIT {limit:UInt32}`,
    { siteIds, personIds, limit },
  );
  return rows.map(({ time, name, url, props }) => ({
    // These have whole seconds. The end of the second keeps a pageview after the click that led to it.
    occurred_at: new Date(time * 1000 + 999).toISOString(),
    event_type: name === "pageview" ? name : "custom",
    event_name: name === "pageview" ? null : name,
    url,
    properties: props,
  }));
}

/** The newest entries of a person's history, from both stores. */
export async function loadTimeline(transact: Transact, visitor: Visitor, limit: number): Promise<TimelineEntry[]> {
  const newest = { where: { visitorId: visitor.id }, orderBy: { occurredAt: "desc" }, take: limit } as const;
  const { events, touches, siteIds, hidden, personIds } = await transact(async ({ db }) => {
    const sites = await db.site.findMany({ select: { id: true, organizationId: true, retentionDays: true } });
    return {
      events: await db.visitorEvent.findMany(newest),
      touches: await presentTouches(db, await db.touch.findMany(newest)),
      siteIds: sites.map(({ id }) => id),
      hidden: await loadHiddenRows(db, sites),
      personIds: await clusterIdsOf(db, visitor),
    };
  });
  const entries = [
    ...events.map(presentEvent),
    ...(siteIds.length > 0 ? await browsingOf(visitor, siteIds, hidden, personIds, limit) : []),
    ...touches.map((touch) => ({ ...touch, event_type: touch.link_id ? "link_click" : "visit" })),
  ];
  return entries.sort((a, b) => b.occurred_at.localeCompare(a.occurred_at)).slice(0, limit);
}
