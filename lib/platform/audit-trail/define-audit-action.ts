import type { z } from "zod";
import type { AuditEvent, AuditOutcome } from "../prisma/client";

export interface AuditAction<Metadata = unknown> {
  /** Dotted lower case, such as `site.create`. */
  name: string;
  targetType?: string;
  /** Only the fields that this schema names are recorded. A change is recorded as `before` and `after`. */
  metadata: z.ZodType<Metadata>;
  /** Finishes the sentence that starts with the actor's name. */
  describe(metadata: Metadata, targetLabel: string): string;
}

export interface AuditDetails<Metadata> {
  /** Personal data belongs in the label, which can be erased, and not in the metadata, which cannot. */
  target?: { id: string; label?: string | null };
  metadata: Metadata;
  outcome?: AuditOutcome;
}

/** An entry that has not been numbered and signed yet. */
export type AuditDraft = Omit<
  AuditEvent,
  "streamId" | "sequence" | "occurredAt" | "personalSalt" | "personalDigest" | "keyId" | "hash"
>;

export function defineAuditAction<Metadata>(action: AuditAction<Metadata>): AuditAction<Metadata> {
  return action;
}
