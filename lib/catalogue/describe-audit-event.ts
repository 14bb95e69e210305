import type { AuditEventView } from "@/lib/audit/list-audit-events";
import type { AuditAction } from "@/lib/platform/audit-trail/define-audit-action";
import * as actions from "./audit-actions";

const ACTIONS_BY_NAME = new Map(Object.values(actions).map((action) => [action.name, action as AuditAction]));

/** What the actor did, as the rest of a sentence. */
export function describeAuditEvent({ action, metadata, target_label }: AuditEventView): string {
  const known = ACTIONS_BY_NAME.get(action);
  const parsed = known?.metadata.safeParse(metadata);
  return known && parsed?.success ? known.describe(parsed.data, target_label ?? "(erased)") : `recorded ${action}`;
}
