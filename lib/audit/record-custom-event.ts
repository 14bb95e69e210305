import { z } from "zod";
import { appendAuditEntries } from "@/lib/platform/audit-trail/append-entries";
import { draftAuditEntry } from "@/lib/platform/audit-trail/draft-entry";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { labelSchema } from "@/lib/platform/text/user-text";
import { auditEventSchema, outcomeSchema, presentAuditEvent } from "./audit-event";
import { RESERVED_PREFIXES } from "./reserved-prefixes";

const prefixOf = (action: unknown): string => String(action).replace(/\..*/s, "");

const actionSchema = z
  .string()
  .max(100)
  .regex(/^[a-z][a-z0-9_-]*(\.[a-z0-9_-]+)+$/, "Must be dotted lower case, such as deploy.finish")
  .refine((action) => !RESERVED_PREFIXES.has(prefixOf(action)), {
    error: ({ input }) => `The prefix "${prefixOf(input)}." is reserved for Gatehouse's own events`,
  });

export const recordCustomEvent = defineOperation({
  name: "audit.record",
  summary: "Add an event of your own to the audit log.",
  permission: "audit:write",
  input: z.object({
    action: actionSchema,
    metadata: z.record(z.string(), z.unknown()).default({}),
    outcome: outcomeSchema.default("success"),
    target_type: labelSchema(100).optional(),
    target_id: labelSchema(200).optional(),
    target_label: labelSchema(200).optional(),
  }),
  output: auditEventSchema,
  async run({ db, caller }, { action: name, metadata, outcome, target_type, target_id, target_label }) {
    const streamId = caller.organizationId;
    const action = { name, targetType: target_type, metadata: z.unknown(), describe: () => name };
    const target = target_id ? { id: target_id, label: target_label } : undefined;
    // Appended here rather than through `audit`, because the reply is the entry itself.
    await appendAuditEntries(db, streamId, [draftAuditEntry(action, { metadata, outcome, target }, caller)]);
    return presentAuditEvent(
      await db.auditEvent.findFirstOrThrow({ where: { streamId }, orderBy: { sequence: "desc" } }),
    );
  },
});
