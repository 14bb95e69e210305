import { currentKey, keyById } from "../crypto/keyring";
import { randomSecret } from "../crypto/secrets";
import type { AuditCheckpoint, AuditHead, Prisma } from "../prisma/client";
import type { Transaction } from "../stores/pools";
import { AUDIT_KEY_PURPOSE, type ChainPosition, digestPersonalFields, hashEntry, signPosition } from "./chain";
import type { AuditDraft } from "./define-audit-action";

/** The stream for events that belong to no organization or account, such as a sign-in to an unknown address. */
export const INSTANCE_STREAM = "00000000-0000-0000-0000-000000000000";

/** Whether a head or checkpoint is as it was signed. */
export function isSigned(end: "head" | "checkpoint", position: AuditCheckpoint): boolean {
  const key = keyById(AUDIT_KEY_PURPOSE, position.keyId);
  return key !== undefined && signPosition(key, end, position) === position.signature;
}

/** Locks the stream's head until commit, so entries are numbered without gaps and in the order that they become visible. */
async function lockHead(db: Transaction, streamId: string): Promise<AuditHead> {
  const [head] = await db.$queryRaw<[AuditHead]>`
    INSERT INTO "AuditHead" ("streamId") VALUES (${streamId}::uuid)
    ON CONFLICT ("streamId") DO UPDATE SET sequence = "AuditHead".sequence
    RETURNING *`;
  return head;
}

export async function appendAuditEntries(
  db: Transaction,
  streamId: string,
  drafts: AuditDraft[],
  madeAt?: Date,
): Promise<void> {
  if (drafts.length === 0) return;
  const key = currentKey(AUDIT_KEY_PURPOSE);
  const locked = await lockHead(db, streamId);
  // A bad signature means that someone removed the latest entries and moved the head back. Signing the new head would
  // hide that, so one number is skipped, and verification reports the gap.
  const gap = locked.sequence === 0n || isSigned("head", locked) ? 0n : 1n;
  let head: ChainPosition = { streamId, sequence: locked.sequence + gap, hash: locked.hash };
  // An entry is never dated before the previous one, so that a search by date can become a search by number.
  const occurredAt = new Date(Math.max(madeAt?.getTime() ?? Date.now(), locked.latestAt?.getTime() ?? 0));

  const data = drafts.map((draft) => {
    const personalSalt = randomSecret(16);
    const personalDigest = digestPersonalFields(personalSalt, draft);
    const sequence = head.sequence + 1n;
    const entry = { ...draft, streamId, sequence, occurredAt, personalSalt, personalDigest, keyId: key.id };
    head = { streamId, sequence, hash: hashEntry(key, head.hash, entry) };
    return { ...entry, metadata: entry.metadata as Prisma.InputJsonValue, hash: head.hash };
  });

  await db.auditEvent.createMany({ data });
  await db.auditHead.update({
    where: { streamId },
    data: { ...head, latestAt: occurredAt, keyId: key.id, signature: signPosition(key, "head", head) },
  });
}
