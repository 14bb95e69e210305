import { activeBans } from "@/lib/ban-list/effective-bans";
import type { BanAction } from "@/lib/platform/prisma/enums";
import type { Transaction } from "@/lib/platform/stores/pools";
import { storableText } from "@/lib/platform/text/user-text";

// Cloudflare expires nothing. A ban is in force there from the write that adds it to the write that takes it out.

export async function noteHeld(db: Transaction, zoneId: string, banIds: string[]): Promise<void> {
  await db.$executeRaw`
    UPDATE "Ban" SET "heldByZones" = "heldByZones" || ${zoneId}::uuid
    WHERE id = ANY(${banIds}::uuid[]) AND ${zoneId}::uuid <> ALL("heldByZones")`;
}

/** After a write that left only these bans of that action in the zone. */
export async function noteRemoved(
  db: Transaction,
  zoneId: string,
  action: BanAction,
  heldIds: string[],
): Promise<void> {
  await db.$executeRaw`
    UPDATE "Ban" SET "heldByZones" = array_remove("heldByZones", ${zoneId}::uuid),
      "liftProblem" = CASE WHEN cardinality("heldByZones") > 1 THEN "liftProblem" END
    WHERE ${zoneId}::uuid = ANY("heldByZones") AND action::text = ${action} AND id <> ALL(${heldIds}::uuid[])`;
}

export async function noteRefusedRemoval(
  db: Transaction,
  zoneId: string,
  problem: string,
  action?: BanAction,
): Promise<void> {
  await db.ban.updateMany({
    where: { heldByZones: { has: zoneId }, action, NOT: activeBans() },
    data: { liftProblem: storableText(problem) },
  });
}
