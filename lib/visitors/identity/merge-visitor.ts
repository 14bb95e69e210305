import type { Visitor } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { publishEvents } from "@/lib/webhooks/publish-events";
import type { Match } from "./plan-identity";

/** Moves all that is known of a duplicate to the survivor. The duplicate's row stays, as a pointer and a record of why. */
export async function mergeVisitor(
  db: Transaction,
  survivor: Visitor,
  { kind, visitor: { id } }: Match,
): Promise<void> {
  const moved = { where: { visitorId: id }, data: { visitorId: survivor.id } };
  await db.visitorIdentifier.updateMany(moved);
  await db.touch.updateMany(moved);
  await db.visitorEvent.updateMany(moved);
  await db.delivery.updateMany(moved);
  await db.visitor.updateMany({ where: { mergedIntoId: id }, data: { mergedIntoId: survivor.id } });
  await db.visitor.update({
    where: { id },
    data: { mergedIntoId: survivor.id, mergedAt: new Date(), mergeCause: kind },
  });
  const data = { visitor_id: survivor.id, merged_visitor_id: id, cause: kind };
  await publishEvents(db, survivor.organizationId, "visitor.merged", [{ data, visitorId: survivor.id }]);
}
