import { createHash, createHmac } from "node:crypto";
import type { DerivedKey } from "../crypto/keyring";
import type { AuditEvent } from "../prisma/client";
import { canonicalJson } from "../text/canonical-json";

// Stored entries are checked against these three functions for ever: their output must never change.

export const AUDIT_KEY_PURPOSE = "audit";

type PersonalFields = Pick<AuditEvent, "actorLabel" | "targetLabel" | "address" | "userAgent">;

export interface ChainPosition {
  streamId: string;
  sequence: bigint;
  hash: string;
}

function sign(key: DerivedKey, fields: unknown[]): string {
  return createHmac("sha256", key.secret).update(canonicalJson(fields)).digest("hex");
}

export function digestPersonalFields(salt: string, fields: PersonalFields): string {
  const values = [salt, fields.actorLabel, fields.targetLabel, fields.address, fields.userAgent];
  return createHash("sha256").update(canonicalJson(values)).digest("hex");
}

export function hashEntry(key: DerivedKey, previousHash: string, entry: Omit<AuditEvent, "hash">): string {
  return sign(key, [
    previousHash,
    entry.streamId,
    String(entry.sequence),
    entry.occurredAt.toISOString(),
    entry.action,
    entry.outcome,
    entry.actorType,
    entry.actorId,
    entry.actorRole,
    entry.targetType,
    entry.targetId,
    entry.metadata,
    entry.requestId,
    entry.personalDigest,
  ]);
}

/** Both ends of a chain are signed, so that nobody without the key can remove the oldest or the latest entries. */
export function signPosition(key: DerivedKey, end: "head" | "checkpoint", position: ChainPosition): string {
  return sign(key, [end, position.streamId, String(position.sequence), position.hash]);
}
