import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { DeliveryStatus } from "@/lib/platform/prisma/enums";

const deliverySchema = z.object({
  id: z.uuid(),
  destination: z.string(),
  event_type: z.string(),
  status: z.enum(DeliveryStatus),
  attempts: z.number(),
  error_class: z.string().nullable(),
  detail: z.string().nullable(),
  next_attempt_at: z.iso.datetime().nullable(),
  created_at: z.iso.datetime(),
});

export type DeliveryView = z.output<typeof deliverySchema>;

const KINDS = { webhook: { webhookId: { not: null } }, connector: { connectionId: { not: null } } };

export const listDeliveries = defineOperation({
  name: "deliveries.list",
  summary: "List what was sent, or is waiting to be sent, to webhooks and ad platforms.",
  permission: "integrations:write",
  input: pageInput.extend({
    kind: z.enum(["webhook", "connector"]).optional(),
    status: z.enum(DeliveryStatus).optional(),
  }),
  output: pageSchema(deliverySchema),
  async run({ db }, { limit, cursor, kind, status }) {
    const deliveries = await db.delivery.findMany({
      where: { id: { lt: cursor }, status, OR: kind ? [KINDS[kind]] : Object.values(KINDS) },
      include: { webhook: true, connection: true },
      orderBy: { id: "desc" },
      take: limit + 1,
    });
    return toPage(
      deliveries,
      limit,
      ({ id }) => id,
      (delivery) => ({
        ...delivery,
        destination: delivery.webhook?.url ?? delivery.connection?.connector ?? "",
        event_type: delivery.eventType,
        error_class: delivery.errorClass,
        next_attempt_at: delivery.nextAttemptAt?.toISOString() ?? null,
        created_at: delivery.createdAt.toISOString(),
      }),
    );
  },
});
