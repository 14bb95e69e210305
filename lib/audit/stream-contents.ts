import { Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

/** Selects a column's distinct values in a stream, as `value`, by stepping through its index from one to the next. */
export function distinctIn(streamId: string, name: "action" | "actorId", after = ""): Prisma.Sql {
  const column = Prisma.raw(`"${name}"`);
  const next = Prisma.sql`SELECT min(${column}) FROM "AuditEvent" WHERE "streamId" = ${streamId}::uuid`;
  return Prisma.sql`
    WITH RECURSIVE found (value) AS (
      ${next} AND ${column} > ${after}
      UNION ALL
      SELECT (${next} AND ${column} > found.value) FROM found WHERE value IS NOT NULL
    ) SELECT value FROM found WHERE value IS NOT NULL`;
}

export async function actionsIn(db: Transaction, streamId: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ value: string }[]>(distinctIn(streamId, "action"));
  return rows.map(({ value }) => value);
}
