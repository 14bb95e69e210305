import { currentKey } from "../config/keyring";
import type { Prisma } from "../prisma/client";
import { randomSecret } from "../secrets";
import type { Transaction } from "../stores/pools";
import { AUDIT_KEY_PURPOSE, type ChainPosition, digestPersonalFields, hashEntry, signPosition } from "./chain";
import type { AuditDraft } from "./define-audit-action";

/** The stream for events that belong to no organization or account, such as a sign-in to an unknown address. */
export const INSTANCE_STREAM = "00000000-0000-0000-0000-000000000000";

/** Holds the head until commit, so entries are numbered without gaps and in the order that they become visible. */
async function lockHead(db: Transaction, streamId: string): Promise<ChainPosition> {
  const [head] = await db.$queryRaw<[ChainPosition]>`
    INSERT INTO "AuditHead" ("streamId") VALUES (${streamId}::uuid)
    ON CONFLICT ("streamId") DO UPDATE SET sequence = "AuditHead".sequence
    RETURNING "streamId", sequence, hash`;
  return head;
}

export async function appendAuditEntries(db: Transaction, streamId: string, drafts: AuditDraft[]): Promise<void> {
  if (drafts.length === 0) return;
  const key = currentKey(AUDIT_KEY_PURPOSE);
  let head = await lockHead(db, streamId);
  const occurredAt = new Date();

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
    data: { ...head, keyId: key.id, signature: signPosition(key, "head", head) },
  });
}
