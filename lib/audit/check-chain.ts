import { z } from "zod";
import { isSigned } from "@/lib/platform/audit-trail/append-entries";
import { AUDIT_KEY_PURPOSE, digestPersonalFields, hashEntry } from "@/lib/platform/audit-trail/chain";
import { keyById } from "@/lib/platform/crypto/keyring";
import type { AuditCheckpoint, AuditEvent } from "@/lib/platform/prisma/client";

export const problemSchema = z.object({ sequence: z.number(), kind: z.enum(["altered", "missing", "unknown_key"]) });

export type ChainProblem = z.output<typeof problemSchema>;
export type Link = Pick<AuditEvent, "sequence" | "hash">;

export const CHAIN_START: Link = { sequence: 0n, hash: "" };

export function problemAt(sequence: bigint, kind: ChainProblem["kind"]): ChainProblem {
  return { sequence: Number(sequence), kind };
}

export function describeProblem({ sequence, kind }: ChainProblem): string {
  if (kind === "unknown_key") return `Entry ${sequence} was signed with a key that is not in SECRET_KEY.`;
  return `Entry ${sequence} ${kind === "missing" ? "is missing" : "has been altered"}.`;
}

/** Erasure takes the salt and all four fields; anything in between is tampering. */
function personalFieldsHold(entry: AuditEvent): boolean {
  if (entry.personalSalt !== null) return digestPersonalFields(entry.personalSalt, entry) === entry.personalDigest;
  return [entry.actorLabel, entry.targetLabel, entry.address, entry.userAgent].every((field) => field === null);
}

/** A checkpoint that retention did not sign means that the entries before it were removed some other way. */
export function checkCheckpoint(checkpoint: AuditCheckpoint | null): ChainProblem | null {
  if (!checkpoint || isSigned("checkpoint", checkpoint)) return null;
  return problemAt(checkpoint.sequence, keyById(AUDIT_KEY_PURPOSE, checkpoint.keyId) ? "missing" : "unknown_key");
}

/** The first entry that does not follow from the one before it. */
export function checkEntries(start: Link, entries: readonly AuditEvent[]): ChainProblem | null {
  let previous = start;
  for (const entry of entries) {
    if (entry.sequence !== previous.sequence + 1n) return problemAt(previous.sequence + 1n, "missing");
    const key = keyById(AUDIT_KEY_PURPOSE, entry.keyId);
    if (!key) return problemAt(entry.sequence, "unknown_key");
    if (hashEntry(key, previous.hash, entry) !== entry.hash || !personalFieldsHold(entry)) {
      return problemAt(entry.sequence, "altered");
    }
    previous = entry;
  }
  return null;
}
