import { fieldError } from "../errors";
import type { Actor, Origin } from "../operations/caller";
import type { Prisma } from "../prisma/client";
import { storableText } from "../text/user-text";
import type { AuditAction, AuditDetails, AuditDraft } from "./define-audit-action";

const MAX_METADATA_BYTES = 8192;
const SECRET_KEY_NAME = /(password|passwordhash|passwordconfirmation|secret|token|apikey|totpcode|backupcodes?)$/;

/** The value as PostgreSQL will hand it back. A key that looks like a secret's name, at any depth, refuses the entry. */
function storableMetadata(metadata: unknown): Prisma.JsonValue {
  const text = JSON.stringify(metadata, (key, value) => {
    if (SECRET_KEY_NAME.test(key.toLowerCase().replace(/[^a-z]/g, ""))) {
      throw fieldError("invalid", "metadata", `"${key}" looks like a secret, which the audit log never holds.`);
    }
    if (key !== storableText(key)) throw fieldError("invalid", "metadata", "A key holds an invalid character.");
    return typeof value === "string" ? storableText(value) : value;
  });
  if (Buffer.byteLength(text) > MAX_METADATA_BYTES) {
    throw fieldError("too_large", "metadata", `Audit metadata is limited to ${MAX_METADATA_BYTES} bytes.`);
  }
  return JSON.parse(text);
}

function clipped(text: string | null | undefined): string | null {
  return text ? storableText(text.slice(0, 512)) : null;
}

export function draftAuditEntry<Metadata>(
  action: AuditAction<Metadata>,
  { target, metadata, outcome = "success" }: AuditDetails<Metadata>,
  { actor, origin }: { actor: Actor; origin: Origin },
): AuditDraft {
  return {
    action: action.name,
    outcome,
    actorType: actor.type,
    actorId: actor.id,
    actorRole: actor.role ?? null,
    actorLabel: clipped(actor.label),
    targetType: target ? (action.targetType ?? null) : null,
    targetId: clipped(target?.id),
    targetLabel: clipped(target?.label),
    metadata: storableMetadata(action.metadata.parse(metadata)),
    address: origin.address,
    userAgent: clipped(origin.userAgent),
    requestId: origin.requestId,
  };
}
