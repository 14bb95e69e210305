import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageLimit, pageSchema, toPage } from "@/lib/platform/operations/paging";
import type { AuditEvent } from "@/lib/platform/prisma/client";

const auditEventSchema = z.object({
  sequence: z.number(),
  occurred_at: z.iso.datetime(),
  action: z.string(),
  outcome: z.string(),
  actor_type: z.string(),
  actor_id: z.string().nullable(),
  actor_label: z.string().nullable(),
  target_type: z.string().nullable(),
  target_id: z.string().nullable(),
  target_label: z.string().nullable(),
  metadata: z.unknown(),
  address: z.string().nullable(),
});

export type AuditEventView = z.output<typeof auditEventSchema>;

function present(event: AuditEvent): AuditEventView {
  return {
    sequence: Number(event.sequence),
    occurred_at: event.occurredAt.toISOString(),
    action: event.action,
    outcome: event.outcome,
    actor_type: event.actorType,
    actor_id: event.actorId,
    actor_label: event.actorLabel,
    target_type: event.targetType,
    target_id: event.targetId,
    target_label: event.targetLabel,
    metadata: event.metadata,
    address: event.address,
  };
}

export const listAuditEvents = defineOperation({
  name: "audit.list",
  summary: "List the organization's audit log, newest first.",
  permission: "audit:read",
  input: z.object({ limit: pageLimit, cursor: z.coerce.number().int().positive().optional() }),
  output: pageSchema(auditEventSchema),
  async run({ db, caller }, { limit, cursor }) {
    const events = await db.auditEvent.findMany({
      where: { streamId: caller.organizationId, sequence: { lt: cursor } },
      orderBy: { sequence: "desc" },
      take: limit + 1,
    });
    return toPage(events, limit, ({ sequence }) => String(sequence), present);
  },
});
