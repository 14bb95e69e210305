import { messageOf } from "@/lib/platform/errors";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Connection, Delivery, Webhook } from "@/lib/platform/prisma/client";
import { storableText } from "@/lib/platform/text/user-text";
import { type Outcome, progressAfter } from "./outcome";
import { queueAttempts } from "./queue-deliveries";

export type DueDelivery = Delivery & { webhook: Webhook | null; connection: Connection | null };

/** Sends a delivery if it is still there and due, records how that went, and queues the next attempt if one is owed. */
export async function attemptDelivery(
  transact: Transact,
  id: string,
  send: (delivery: DueDelivery) => Promise<Outcome>,
): Promise<void> {
  const delivery = await transact(({ db }) =>
    db.delivery.findUnique({
      // A second's grace, because the job was released by the database's clock.
      where: {
        id,
        status: "pending",
        nextAttemptAt: { lte: new Date(Date.now() + 1000) },
        organization: { deletedAt: null },
      },
      include: { webhook: true, connection: true },
    }),
  );
  if (!delivery) return;

  const outcome = await send(delivery).catch((error): Outcome => ({ result: "transient", detail: messageOf(error) }));
  const progress = progressAfter(delivery.attempts, outcome, Date.now());
  const detail = progress.detail && storableText(progress.detail.slice(0, 500));
  await transact(async ({ db }) => {
    const { count } = await db.delivery.updateMany({
      where: { id, attempts: delivery.attempts },
      data: { ...progress, detail },
    });
    if (count > 0 && progress.nextAttemptAt)
      await queueAttempts(db, delivery.organizationId, [id], progress.nextAttemptAt);
  });
}
