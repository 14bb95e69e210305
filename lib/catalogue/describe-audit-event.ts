import type { AuditEventView } from "@/lib/audit/audit-event";
import { AUDIT_ACTIONS } from "./catalogue";

const ACTIONS_BY_NAME = new Map(AUDIT_ACTIONS.map((action) => [action.name, action]));

export const AUDIT_ACTION_NAMES: string[] = [...ACTIONS_BY_NAME.keys()].sort();

const UNNAMED_ACTORS = {
  user: "A user",
  api_key: "An API key",
  system: "Gatehouse",
  anonymous: "Someone",
  operator: "The operator",
};

export function describeActor({ actor_type, actor_label }: Pick<AuditEventView, "actor_type" | "actor_label">): string {
  if (!actor_label) return UNNAMED_ACTORS[actor_type];
  return actor_type === "api_key" ? `API key ${actor_label}` : actor_label;
}

/** What the actor did, as the rest of a sentence. */
export function describeAuditEvent({ action, metadata, target_label }: AuditEventView): string {
  const known = ACTIONS_BY_NAME.get(action);
  const parsed = known?.metadata.safeParse(metadata);
  if (known && parsed?.success) return known.describe(parsed.data, target_label ?? "(erased)");
  return target_label ? `recorded ${action} for ${target_label}` : `recorded ${action}`;
}
