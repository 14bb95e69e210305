import { createHash, createHmac } from "node:crypto";
import type { DerivedKey } from "../config/keyring";
import type { AuditEvent } from "../prisma/client";

// Stored entries are checked against these three functions for ever: their output must never change.

export const AUDIT_KEY_PURPOSE = "audit";

type PersonalFields = Pick<AuditEvent, "actorLabel" | "targetLabel" | "address" | "userAgent">;

export interface ChainPosition {
  streamId: string;
  sequence: bigint;
  hash: string;
}

/** JSON with sorted keys, since PostgreSQL does not keep their order. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join(",")}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const members = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${canonical(member)}`).join(",")}}`;
}

function sign(key: DerivedKey, fields: unknown[]): string {
  return createHmac("sha256", key.secret).update(canonical(fields)).digest("hex");
}

export function digestPersonalFields(salt: string, fields: PersonalFields): string {
  const values = [salt, fields.actorLabel, fields.targetLabel, fields.address, fields.userAgent];
  return createHash("sha256").update(canonical(values)).digest("hex");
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

/** Signing the two ends of a chain means that neither can be moved inward without the key. */
export function signPosition(key: DerivedKey, end: "head" | "checkpoint", position: ChainPosition): string {
  return sign(key, [end, position.streamId, String(position.sequence), position.hash]);
}
