import { z } from "zod";
import { defineOperation, defineUserOperation } from "@/lib/platform/operations/define-operation";
import { type Page, pageLimit, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { type AuditEventView, auditEventSchema, presentAuditEvent, sequenceSchema } from "./audit-event";
import { auditFiltersSchema } from "./audit-filters";
import { findEvents } from "./find-events";
import { actionsIn } from "./stream-contents";

export const auditQuerySchema = auditFiltersSchema.extend({
  order: z.enum(["desc", "asc"]).default("desc"),
  limit: pageLimit,
  cursor: sequenceSchema.optional().describe("The sequence number of the last entry that you have seen."),
});

/** The caller has checked that the stream may be read. */
export async function pageOfStream(
  streamId: string,
  { order, limit, cursor, ...filters }: z.output<typeof auditQuerySchema>,
): Promise<Page<AuditEventView>> {
  const bound = order === "asc" ? { above: cursor } : { below: cursor };
  const events = await findEvents(streamId, filters, { order, take: limit + 1, ...bound });
  return toPage(events, limit, ({ sequence }) => String(sequence), presentAuditEvent);
}

export const listAuditEvents = defineOperation({
  name: "audit.list",
  summary: "List the organization's audit log, newest first. To follow it, pass order=asc and the last sequence seen.",
  permission: "audit:read",
  input: auditQuerySchema,
  output: pageSchema(auditEventSchema),
  orchestrate: ({ caller }, query) => pageOfStream(caller.organizationId, query),
});

export const listAuditActions = defineOperation({
  name: "audit.actions",
  summary: "List the actions that occur in the organization's audit log.",
  permission: "audit:read",
  input: z.object({}),
  output: z.object({ data: z.array(z.string()) }),
  run: async ({ db, caller }) => ({ data: await actionsIn(db, caller.organizationId) }),
});

export const listSecurityHistory = defineUserOperation({
  name: "audit.list_mine",
  summary: "List the sign-ins and changes of your own account, newest first.",
  input: auditQuerySchema,
  output: pageSchema(auditEventSchema),
  orchestrate: ({ user }, query) => pageOfStream(user.userId, query),
});
