import { z } from "zod";
import { ago, DAY } from "@/lib/platform/durations";
import type { DeletionKind, PendingDeletion, Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

// Deleting is hiding first. The conditions below say which ClickHouse rows count as deleted: reads and backups leave
// those out at once, and a job later removes them with the very same conditions.

/** A site's or an organization's rows from before this time, in seconds, are past its retention period. */
export interface Expiry {
  ownerId: string;
  before: number;
}

export interface HiddenRows {
  deletions: PendingDeletion[];
  expiries: Expiry[];
}

/** The tables that expire: whose retention applies, and the time that it goes by. */
export const EXPIRING_TABLES: Record<string, { owner: string; time: string }> = {
  events: { owner: "site_id", time: "timestamp" },
  visits: { owner: "site_id", time: "start + duration" },
  // In every zone, a local day has begun by the start of the next day in UTC.
  rollups: { owner: "site_id", time: "toDateTime(toDate(first_day) + 1, 'UTC')" },
  imported_totals: { owner: "site_id", time: "toDateTime(date + 1, 'UTC')" },
  clicks: { owner: "organization_id", time: "timestamp" },
};

const TRAFFIC_TABLES = ["events", "visits"];
const IMPORT_TABLES = [...TRAFFIC_TABLES, "imported_totals", "import_scratch"];

const safeToken = z.string().regex(/^[\w.~-]+$/);

/** Ids stand in the statement's text, because thousands of them would not fit in a bound value. */
export function idList(ids: (string | null)[]): string {
  return `(${[...new Set(ids)].map((id) => `'${safeToken.parse(id)}'`)})`;
}

function ofSites(deletions: PendingDeletion[]): string {
  return `site_id IN ${idList(deletions.map(({ siteId }) => siteId))}`;
}

function ofOrganizations(deletions: PendingDeletion[]): string {
  return `organization_id IN ${idList(deletions.map(({ organizationId }) => organizationId))}`;
}

function hiddenVisits(deletions: PendingDeletion[], table: string): string | false {
  const listed = `${ofSites(deletions)} AND deletion_id IN ${idList(deletions.map(({ id }) => id))}`;
  if (table === "hidden_visits") return listed;
  const isListed = `(site_id, visit_id) IN (SELECT site_id, visit_id FROM hidden_visits WHERE ${listed})`;
  return TRAFFIC_TABLES.includes(table) && `${ofSites(deletions)} AND ${isListed}`;
}

/** Imported rows have no generation. A reset deletes each import by its id. */
function beforeReset({ siteId, generation }: PendingDeletion): string {
  return `(site_id IN ${idList([siteId])} AND generation < ${Number(generation)} AND empty(import_id))`;
}

/** For each kind, the rows of a table that some deletions cover, or false if they leave that table alone. */
const COVERED: Record<DeletionKind, (deletions: PendingDeletion[], table: string) => string | false> = {
  site: (deletions, table) => table !== "clicks" && ofSites(deletions),
  reset: (deletions, table) => TRAFFIC_TABLES.includes(table) && deletions.map(beforeReset).join(" OR "),
  import: (deletions, table) =>
    IMPORT_TABLES.includes(table) &&
    `${ofSites(deletions)} AND import_id IN ${idList(deletions.map(({ importId }) => importId))}`,
  visits: hiddenVisits,
  organization: (deletions, table) => table === "clicks" && ofOrganizations(deletions),
  clicks: (deletions, table) =>
    table === "clicks" &&
    `${ofOrganizations(deletions)} AND click_id IN ${idList(deletions.flatMap(({ clickIds }) => clickIds))}`,
};

function expiredRows(expiries: Expiry[], table: string): string[] {
  const { owner, time } = EXPIRING_TABLES[table] ?? {};
  if (!owner) return [];
  return [...new Set(expiries.map(({ before }) => before))].map((before) => {
    const owners = expiries.filter((expiry) => expiry.before === before).map(({ ownerId }) => ownerId);
    return `${owner} IN ${idList(owners)} AND ${time} < toDateTime(${before}, 'UTC')`;
  });
}

/** The rows of a table that count as deleted. Undefined if there are none. */
export function hiddenRowsSql({ deletions, expiries }: HiddenRows, table: string): string | undefined {
  const conditions = expiredRows(expiries, table);
  for (const kind of new Set(deletions.map((deletion) => deletion.kind))) {
    const ofKind = deletions.filter((deletion) => deletion.kind === kind);
    const covered = COVERED[kind](ofKind, table);
    if (covered) conditions.push(covered);
  }
  return conditions.length > 0 ? conditions.map((condition) => `(${condition})`).join(" OR ") : undefined;
}

/** To append to a WHERE clause. Empty if nothing is hidden. */
export function andNotHidden(hidden: HiddenRows, table: string): string {
  const sql = hiddenRowsSql(hidden, table);
  return sql ? ` AND NOT (${sql})` : "";
}

/** A retention period counts from the start of the present hour, so that owners with equal periods share a condition. */
export function expiryOf(ownerId: string, retentionDays: number | null): Expiry[] {
  if (!retentionDays) return [];
  const hours = Math.floor(ago(retentionDays * DAY).getTime() / 3_600_000);
  return [{ ownerId, before: Math.max(0, hours * 3600) }];
}

export async function loadHiddenRows(
  db: Transaction,
  sites: Pick<Site, "id" | "organizationId" | "retentionDays">[],
): Promise<HiddenRows> {
  const where = { organizationId: sites[0]?.organizationId, siteId: { in: sites.map(({ id }) => id) } };
  return {
    deletions: await db.pendingDeletion.findMany({ where }),
    expiries: sites.flatMap(({ id, retentionDays }) => expiryOf(id, retentionDays)),
  };
}

export async function loadHiddenClicks(db: Transaction, organizationId: string): Promise<HiddenRows> {
  const { clickRetentionDays } = await db.organization.findUniqueOrThrow({ where: { id: organizationId } });
  return {
    deletions: await db.pendingDeletion.findMany({ where: { organizationId, kind: "clicks" } }),
    expiries: expiryOf(organizationId, clickRetentionDays),
  };
}
