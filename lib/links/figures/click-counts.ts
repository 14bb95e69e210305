import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { CLICK_DIMENSIONS, fromOwnClicks } from "../click-queries";

export type ClickTraits = Partial<Record<(typeof CLICK_DIMENSIONS)[number], string>>;

export interface ClickSelection {
  organizationId: string;
  /** All of the organization's links when absent. */
  linkIds?: string[];
  traits: ClickTraits;
  since: number;
  until: number;
  zone: string;
}

export interface ClickCount {
  /** One of the clicks' own, or `date`, `hour` or `link`. */
  dimension: string;
  value: string;
  clicks: number;
  unique_clicks: number;
}

/** Keeps a statement below the size that ClickHouse is told to accept. */
const IDS_PER_QUERY = 50_000;

/** Subqueries that together give the ids. They are written into the statement, since a parameter cannot be so long. */
function idSets(ids: string[], cast: "toUUID" | "toString"): string[] {
  if (!ids.every((id) => /^[\w-]+$/.test(id))) throw new Error("Only ids may be written into a statement.");
  return Array.from({ length: Math.ceil(ids.length / IDS_PER_QUERY) }, (_, index) => {
    const part = ids.slice(index * IDS_PER_QUERY, (index + 1) * IDS_PER_QUERY);
    return `(SELECT ${cast}(arrayJoin(splitByChar(',', '${part.join(",")}'))))`;
  });
}

function traitConditions(traits: ClickTraits): string {
  return CLICK_DIMENSIONS.map((name) => (traits[name] === undefined ? "" : ` AND ${name} = {${name}:String}`)).join("");
}

const PAIRS = [
  ...CLICK_DIMENSIONS.map((name) => `('${name}', toString(${name}))`),
  "('date', toString(toDate(timestamp, {zone:String})))",
  "('hour', toString(toHour(timestamp, {zone:String})))",
  "('link', toString(link_id))",
];

/** The clicks for each value of each dimension, the commonest first. */
export async function countByDimension({
  organizationId,
  linkIds,
  traits,
  ...range
}: ClickSelection): Promise<ClickCount[]> {
  const from = `${await fromOwnClicks({ organizationId })}${traitConditions(traits)}
    AND timestamp >= fromUnixTimestamp64Milli({since:Int64}) AND timestamp < fromUnixTimestamp64Milli({until:Int64})`;
  const counts = new Map<string, ClickCount>();
  for (const ofLinks of linkIds ? idSets(linkIds, "toUUID").map((set) => `AND link_id IN ${set}`) : [""]) {
    const rows = await queryOwnedRows<ClickCount>(
      { id: organizationId, organizationId },
      `SELECT pair.1 AS dimension, pair.2 AS value, count() AS clicks, countIf(is_unique) AS unique_clicks
       FROM (SELECT arrayJoin([${PAIRS}]) AS pair, is_unique FROM ${from} ${ofLinks})
       GROUP BY dimension, value ORDER BY clicks DESC, value LIMIT 5000 BY dimension`,
      { ...traits, ...range },
    );
    for (const row of rows) {
      const key = `${row.dimension} ${row.value}`;
      const { clicks = 0, unique_clicks = 0 } = counts.get(key) ?? {};
      counts.set(key, { ...row, clicks: row.clicks + clicks, unique_clicks: row.unique_clicks + unique_clicks });
    }
  }
  return [...counts.values()].sort((a, b) => b.clicks - a.clicks);
}

/** The A/B destination, or an empty text, of each of these clicks that has the traits. */
export async function variantsOfClicks(
  { organizationId, linkIds, traits }: ClickSelection,
  clickIds: string[],
): Promise<Map<string | null, string>> {
  const variants = new Map<string | null, string>();
  const onlyLink = linkIds?.length === 1 ? linkIds[0] : undefined;
  for (const set of idSets(clickIds, "toString")) {
    const rows = await queryOwnedRows<{ click_id: string; variant: string }>(
      { id: onlyLink ?? organizationId, organizationId },
      `SELECT click_id, variant FROM ${await fromOwnClicks({ organizationId })}${traitConditions(traits)}
       ${onlyLink ? "AND link_id = {owner:UUID}" : ""} AND click_id IN ${set}`,
      traits,
    );
    for (const { click_id, variant } of rows) variants.set(click_id, variant);
  }
  return variants;
}
