import { z } from "zod";
import type { AuditEvent } from "@/lib/platform/prisma/client";

export const outcomeSchema = z.enum(["success", "failure", "error"]);
export const sequenceSchema = z.coerce.number().int().min(0);

const text = z.string().nullable();

export const auditEventSchema = z.object({
  id: z.string().describe("Unique across organizations."),
  sequence: z.number().describe("Rises by one with each entry, in the order of commit. It is also the cursor."),
  occurred_at: z.iso.datetime(),
  action: z.string(),
  outcome: outcomeSchema,
  actor_type: z.enum(["user", "api_key", "system", "anonymous", "operator"]),
  actor_id: text,
  actor_label: text,
  actor_role: text,
  target_type: text,
  target_id: text,
  target_label: text,
  metadata: z.unknown(),
  address: text,
  user_agent: text,
  request_id: text,
  hash: z.string(),
});

export type AuditEventView = z.output<typeof auditEventSchema>;

export function presentAuditEvent(event: AuditEvent): AuditEventView {
  return {
    id: `${event.streamId}:${event.sequence}`,
    sequence: Number(event.sequence),
    occurred_at: event.occurredAt.toISOString(),
    action: event.action,
    outcome: event.outcome,
    actor_type: event.actorType,
    actor_id: event.actorId,
    actor_label: event.actorLabel,
    actor_role: event.actorRole,
    target_type: event.targetType,
    target_id: event.targetId,
    target_label: event.targetLabel,
    metadata: event.metadata,
    address: event.address,
    user_agent: event.userAgent,
    request_id: event.requestId,
    hash: event.hash,
  };
}
