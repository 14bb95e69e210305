import { addToOutbox } from "@/lib/platform/jobs/outbox";
import type { Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { deliverJob } from "./jobs";

export function queueAttempts(db: Transaction, organizationId: string, ids: string[], runAt?: Date): Promise<void> {
  const jobs = ids.map((deliveryId) => ({ organizationId, actorId: null, payload: { deliveryId } }));
  return addToOutbox(db, deliverJob, jobs, { runAt });
}

export async function queueDeliveries(
  db: Transaction,
  organizationId: string,
  deliveries: Omit<Prisma.DeliveryCreateManyInput, "organizationId">[],
): Promise<void> {
  if (deliveries.length === 0) return;
  const data = deliveries.map((delivery) => ({ ...delivery, organizationId, nextAttemptAt: new Date() }));
  const created = await db.delivery.createManyAndReturn({ data, select: { id: true } });
  await queueAttempts(
    db,
    organizationId,
    created.map(({ id }) => id),
  );
}

/** Starts the matching deliveries afresh, and returns how many there were. */
export async function requeueDeliveries(
  db: Transaction,
  organizationId: string,
  where: Prisma.DeliveryWhereInput,
): Promise<number> {
  const data = { status: "pending", attempts: 0, receipt: null, nextAttemptAt: new Date() } as const;
  const requeued = await db.delivery.updateManyAndReturn({ where, data, select: { id: true } });
  await queueAttempts(
    db,
    organizationId,
    requeued.map(({ id }) => id),
  );
  return requeued.length;
}
