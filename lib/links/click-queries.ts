import { z } from "zod";
import { andNotHidden, loadHiddenClicks } from "@/lib/deletions/hidden-rows";
import type { Link } from "@/lib/platform/prisma/client";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";

const OF_LINK = "link_id = {owner:UUID}";

/** An organization's clicks, without those that are deleted or expired. Every read of the table starts from this. */
export async function fromOwnClicks({ organizationId }: { organizationId: string }): Promise<string> {
  const hidden = await scopedTransaction({ organizationId }, (db) => loadHiddenClicks(db, organizationId));
  return `clicks WHERE organization_id = {organization:UUID}${andNotHidden(hidden, "clicks")}`;
}

export const CLICK_DIMENSIONS = ["referrer", "country", "device", "browser", "os", "trigger", "variant"] as const;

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
  variant: z.string().describe("The A/B destination that was given, if any."),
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

/** Lifetime clicks of each of the organization's links that has any, without imported ones. */
export async function countAllClicks(organizationId: string): Promise<Map<string, number>> {
  const rows = await queryOwnedRows<{ link_id: string; clicks: number }>(
    { id: organizationId, organizationId },
    `SELECT link_id, count() AS clicks FROM ${await fromOwnClicks({ organizationId })}
     GROUP BY link_id ORDER BY clicks DESC LIMIT 400000`,
  );
  return new Map(rows.map(({ link_id, clicks }) => [link_id, clicks]));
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
