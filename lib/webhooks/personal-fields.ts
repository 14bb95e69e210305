import { z } from "zod";
import type { Delivery, Webhook } from "@/lib/platform/prisma/client";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";

const auditPayload = z.looseObject({ sequence: z.number() });

/** Personal fields are read from the audit log at each attempt and never stored in a delivery, so erasure reaches them. */
export async function payloadFor({ personalFields }: Webhook, delivery: Delivery): Promise<unknown> {
  const { organizationId, eventType, payload } = delivery;
  if (!personalFields || eventType !== "audit.recorded") return payload;
  const data = auditPayload.parse(payload);
  const entry = await scopedTransaction({ organizationId }, (db) =>
    db.auditEvent.findFirst({ where: { streamId: organizationId, sequence: data.sequence } }),
  );
  return {
    ...data,
    actor_label: entry?.actorLabel ?? null,
    target_label: entry?.targetLabel ?? null,
    address: entry?.address ?? null,
    user_agent: entry?.userAgent ?? null,
  };
}
