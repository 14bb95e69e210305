import { z } from "zod";
import { andNotHidden, loadHiddenClicks } from "@/lib/deletions/hidden-rows";
import type { Link } from "@/lib/platform/prisma/client";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";

const OF_LINK = "link_id = {owner:UUID}";
const IN_RANGE = `${OF_LINK} AND timestamp >= fromUnixTimestamp64Milli({since:Int64})`;

/** An organization's clicks, without those that are deleted or expired. Every read of the table starts from this. */
export async function fromOwnClicks({ organizationId }: { organizationId: string }): Promise<string> {
  const hidden = await scopedTransaction({ organizationId }, (db) => loadHiddenClicks(db, organizationId));
  return `clicks WHERE organization_id = {organization:UUID}${andNotHidden(hidden, "clicks")}`;
}

export const CLICK_DIMENSIONS = ["referrer", "country", "device", "browser", "os", "trigger"] as const;

export const clickSchema = z.object({
  click_id: z.string(),
  timestamp: z.iso.datetime(),
  unique: z.boolean(),
  trigger: z.string(),
  referrer: z.string(),
  country: z.string(),
  device: z.string(),
  browser: z.string(),
  os: z.string(),
});

export type ClickView = z.output<typeof clickSchema>;

/** Lifetime clicks by link id, with those that were counted before an import. The links are one organization's. */
export async function countClicks(links: Link[]): Promise<Map<string, number>> {
  if (!links[0]) return new Map();
  const rows = await queryOwnedRows<{ link_id: string; clicks: number }>(
    links[0],
    `SELECT link_id, count() AS clicks FROM ${await fromOwnClicks(links[0])}
     AND link_id IN {ids:Array(UUID)} GROUP BY link_id`,
    { ids: links.map(({ id }) => id) },
  );
  const counted = new Map(rows.map(({ link_id, clicks }) => [link_id, clicks]));
  return new Map(links.map(({ id, importedClicks }) => [id, importedClicks + (counted.get(id) ?? 0)]));
}

export async function clicksByDay(
  link: Link,
  since: number,
  zone: string,
): Promise<{ date: string; clicks: number; unique_clicks: number }[]> {
  return queryOwnedRows(
    link,
    `SELECT toString(toDate(timestamp, {zone:String})) AS date, count() AS clicks, countIf(is_unique) AS unique_clicks
     FROM ${await fromOwnClicks(link)} AND ${IN_RANGE} GROUP BY date ORDER BY date`,
    { since, zone },
  );
}

/** The ten commonest values of each dimension. */
export async function clicksByDimension(
  link: Link,
  since: number,
): Promise<{ dimension: string; value: string; clicks: number }[]> {
  return queryOwnedRows(
    link,
    `SELECT pair.1 AS dimension, pair.2 AS value, count() AS clicks
     FROM (SELECT arrayJoin([${CLICK_DIMENSIONS.map((name) => `('${name}', toString(${name}))`)}]) AS pair FROM ${await fromOwnClicks(link)} AND ${IN_RANGE})
     GROUP BY dimension, value ORDER BY clicks DESC, value LIMIT 10 BY dimension`,
    { since },
  );
}

/** Newest first, starting after the given click. */
export async function recentClicks(
  link: Link,
  limit: number,
  after?: { time: number; clickId: string },
): Promise<ClickView[]> {
  const rows = await queryOwnedRows<Omit<ClickView, "timestamp"> & { time: number }>(
    link,
    `SELECT click_id, toUnixTimestamp64Milli(timestamp) AS time, is_unique AS unique, ${CLICK_DIMENSIONS} FROM ${await fromOwnClicks(link)} AND ${OF_LINK}
     ${after ? "AND (time, click_id) < ({time:Int64}, {clickId:String})" : ""}
     ORDER BY timestamp DESC, click_id DESC LIMIT {limit:UInt32}`,
    { limit, ...after },
  );
  return rows.map(({ time, ...click }) => ({ ...click, timestamp: new Date(time).toISOString() }));
}
