import { Temporal } from "temporal-polyfill";
import { type AuditEvent, Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import type { AuditFilters } from "./audit-filters";
import { searchEntries } from "./cross-tenant/search-entries";
import { actionsIn } from "./stream-contents";

interface Window {
  order: "asc" | "desc";
  /** Exclusive bounds on the sequence number. */
  above?: number;
  below?: number;
  take: number;
}

/** The part of a stream to look through. Both ends are included. */
export interface Span extends Pick<Window, "order" | "take"> {
  streamId: string;
  first: number;
  last: number;
}

// Literals, because the planner chooses a partial index only for a constant.
const OUTCOMES = {
  success: Prisma.sql`outcome = 'success'`,
  failure: Prisma.sql`outcome = 'failure'`,
  error: Prisma.sql`outcome = 'error'`,
};

/** A zone's offset could carry the first or the last date past what can be stored. */
const STORABLE = { from: 0, to: Date.parse("9999-12-31T00:00:00Z") };

function instantOf(moment: string, end: "start" | "end", timezone = "UTC"): Date {
  if (moment.includes("T")) return new Date(moment);
  const day = Temporal.PlainDate.from(moment);
  const startOf = (date: Temporal.PlainDate): number => date.toZonedDateTime(timezone).epochMilliseconds;
  const time = end === "start" ? startOf(day) : startOf(day.add({ days: 1 })) - 1;
  return new Date(Math.min(Math.max(time, STORABLE.from), STORABLE.to));
}

/** Time never runs backwards in a stream, so one probe turns a time into a number that every index can use. */
async function sequenceNear(
  db: Transaction,
  streamId: string,
  occurredAt: Prisma.DateTimeFilter,
  order: "asc" | "desc",
): Promise<number | null> {
  const orderBy = [{ occurredAt: order }, { sequence: order }];
  const entry = await db.auditEvent.findFirst({ where: { streamId, occurredAt }, orderBy, select: { sequence: true } });
  return entry && Number(entry.sequence);
}

/** Null when nothing can match. */
async function spanOf(db: Transaction, streamId: string, filters: AuditFilters, window: Window): Promise<Span | null> {
  const { since, until, timezone } = filters;
  const { order, take, above = 0, below = Infinity } = window;
  const earliest = await sequenceNear(db, streamId, since ? { gte: instantOf(since, "start", timezone) } : {}, "asc");
  const latest = await sequenceNear(db, streamId, until ? { lte: instantOf(until, "end", timezone) } : {}, "desc");
  if (earliest === null || latest === null) return null;
  const [first, last] = [Math.max(earliest, above + 1), Math.min(latest, below - 1)];
  return first <= last ? { streamId, order, take, first, last } : null;
}

async function filterEntries(db: Transaction, filters: AuditFilters, span: Span): Promise<AuditEvent[]> {
  const { action, action_prefix, actor_id, target_id, outcome } = filters;
  const { streamId, first, last, order, take } = span;
  const conditions = [
    Prisma.sql`"streamId" = ${streamId}::uuid AND sequence BETWEEN ${first}::bigint AND ${last}::bigint`,
    action !== undefined && Prisma.sql`action = ${action}`,
    actor_id !== undefined && Prisma.sql`"actorId" = ${actor_id}`,
    target_id !== undefined && Prisma.sql`"targetId" = ${target_id}`,
    outcome !== undefined && OUTCOMES[outcome],
  ];
  const where = Prisma.join(
    conditions.filter((condition) => condition !== false),
    " AND ",
  );
  const direction = order === "asc" ? Prisma.sql`ASC` : Prisma.sql`DESC`;
  const page = Prisma.sql`ORDER BY sequence ${direction} LIMIT ${take}`;
  if (!action_prefix) return db.$queryRaw`SELECT * FROM "AuditEvent" WHERE ${where} ${page}`;

  // No index is ordered by number across a prefix, so each of its actions gives a page and the pages are merged.
  // Asking for an order that only the action's index has keeps the planner from walking the whole stream for a rare one.
  const actions = (await actionsIn(db, streamId)).filter((name) => name.startsWith(action_prefix));
  return db.$queryRaw`
    SELECT entry.* FROM unnest(${actions}::text[]) AS wanted(name), LATERAL (
      SELECT * FROM "AuditEvent" WHERE ${where} AND action BETWEEN wanted.name AND wanted.name
      ORDER BY action ${direction}, sequence ${direction} LIMIT ${take}
    ) AS entry ${page}`;
}

/** The stream is an organization's or an account's, and the caller has checked that it may be read. */
export async function findEvents(streamId: string, filters: AuditFilters, window: Window): Promise<AuditEvent[]> {
  const read = <T>(work: (db: Transaction) => Promise<T>): Promise<T> =>
    scopedTransaction({ organizationId: streamId }, work);
  const needsSearchIndex = filters.search || filters.involving || filters.address || filters.hide_automatic;
  if (!needsSearchIndex) {
    return read(async (db) => {
      const span = await spanOf(db, streamId, filters, window);
      return span ? filterEntries(db, filters, span) : [];
    });
  }
  const span = await read((db) => spanOf(db, streamId, filters, window));
  if (!span) return [];
  const sequences = await searchEntries(filters, span);
  return read((db) =>
    db.auditEvent.findMany({ where: { streamId, sequence: { in: sequences } }, orderBy: { sequence: window.order } }),
  );
}
