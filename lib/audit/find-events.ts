import { z } from "zod";
import { DAY } from "@/lib/platform/durations";
import { dateInput, timeInput } from "@/lib/platform/operations/time-input";
import { type AuditEvent, Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { outcomeSchema } from "./audit-event";

const term = z
  .string()
  .min(1)
  .max(512)
  .regex(/^[^\0]*$/)
  .optional();
const moment = z
  .union([timeInput, dateInput], {
    error: "Must be an ISO 8601 date, or a time with its zone",
  })
  .optional();

export const auditFiltersSchema = z.object({
  action: term,
  action_prefix: term,
  actor_id: term,
  target_id: term,
  outcome: outcomeSchema.optional(),
  since: moment.describe("Entries at or after this time. A date means its start in UTC."),
  until: moment.describe("Entries at or before this time. A date means its end in UTC."),
});

export type AuditFilters = z.output<typeof auditFiltersSchema>;

interface Window {
  order: "asc" | "desc";
  /** Exclusive bounds on the sequence number. */
  above?: number;
  below?: number;
  take: number;
}

// Literals, because the planner chooses a partial index only for a constant.
const OUTCOMES = {
  success: Prisma.sql`outcome = 'success'`,
  failure: Prisma.sql`outcome = 'failure'`,
  error: Prisma.sql`outcome = 'error'`,
};

function endOf(until: string): Date {
  return new Date(new Date(until).getTime() + (until.includes("T") ? 0 : DAY - 1));
}

/** Time never runs backwards in a stream, so one probe turns a time into a number that every index can use. */
async function sequenceNear(
  db: Transaction,
  streamId: string,
  occurredAt: Prisma.DateTimeFilter,
  order: "asc" | "desc",
): Promise<bigint | undefined> {
  const orderBy = [{ occurredAt: order }, { sequence: order }];
  return (await db.auditEvent.findFirst({ where: { streamId, occurredAt }, orderBy, select: { sequence: true } }))
    ?.sequence;
}

/** The distinct actions of a stream, found by stepping through the index from one to the next. */
export async function actionsIn(db: Transaction, streamId: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ action: string }[]>`
    WITH RECURSIVE found AS (
      SELECT min(action) AS action FROM "AuditEvent" WHERE "streamId" = ${streamId}::uuid
      UNION ALL
      SELECT (SELECT min(action) FROM "AuditEvent" WHERE "streamId" = ${streamId}::uuid AND action > found.action)
      FROM found WHERE action IS NOT NULL
    ) SELECT action FROM found WHERE action IS NOT NULL`;
  return rows.map(({ action }) => action);
}

/** Null when nothing can match. */
async function conditionsOf(
  db: Transaction,
  streamId: string,
  { action, actor_id, target_id, outcome, since, until }: AuditFilters,
  { above, below }: Window,
): Promise<Prisma.Sql | null> {
  const first = since ? await sequenceNear(db, streamId, { gte: new Date(since) }, "asc") : null;
  const last = until ? await sequenceNear(db, streamId, { lte: endOf(until) }, "desc") : null;
  if (first === undefined || last === undefined) return null;
  const conditions = [
    Prisma.sql`"streamId" = ${streamId}::uuid`,
    above !== undefined && Prisma.sql`sequence > ${above}::bigint`,
    below !== undefined && Prisma.sql`sequence < ${below}::bigint`,
    first !== null && Prisma.sql`sequence >= ${first}::bigint`,
    last !== null && Prisma.sql`sequence <= ${last}::bigint`,
    action !== undefined && Prisma.sql`action = ${action}`,
    actor_id !== undefined && Prisma.sql`"actorId" = ${actor_id}`,
    target_id !== undefined && Prisma.sql`"targetId" = ${target_id}`,
    outcome !== undefined && OUTCOMES[outcome],
  ];
  return Prisma.join(
    conditions.filter((condition) => condition !== false),
    " AND ",
  );
}

export async function findEvents(
  db: Transaction,
  streamId: string,
  filters: AuditFilters,
  window: Window,
): Promise<AuditEvent[]> {
  const where = await conditionsOf(db, streamId, filters, window);
  if (!where) return [];
  const direction = window.order === "asc" ? Prisma.sql`ASC` : Prisma.sql`DESC`;
  const page = Prisma.sql`ORDER BY sequence ${direction} LIMIT ${window.take}`;
  const prefix = filters.action_prefix;
  if (!prefix) return db.$queryRaw`SELECT * FROM "AuditEvent" WHERE ${where} ${page}`;

  // No index is ordered by number across a prefix, so each of its actions gives a page and the pages are merged.
  // Asking for an order that only the action's index has keeps the planner from walking the whole stream for a rare one.
  const actions = (await actionsIn(db, streamId)).filter((action) => action.startsWith(prefix));
  return db.$queryRaw`
    SELECT entry.* FROM unnest(${actions}::text[]) AS wanted(name), LATERAL (
      SELECT * FROM "AuditEvent" WHERE ${where} AND action BETWEEN wanted.name AND wanted.name
      ORDER BY action ${direction}, sequence ${direction} LIMIT ${window.take}
    ) AS entry ${page}`;
}
