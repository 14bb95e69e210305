import { AUDIT_KEY_PURPOSE, signPosition } from "@/lib/platform/audit-trail/chain";
import { currentKey } from "@/lib/platform/crypto/keyring";
import { ago, DAY } from "@/lib/platform/durations";
import type { Transact, UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { writeArchive } from "./archives";
import { asRetention } from "./as-retention";
import { auditPruned, pruningRefused } from "./audit-actions";
import { CHAIN_START, checkCheckpoint, checkEntries } from "./check-chain";

interface Pruning {
  before: Date;
  archive: boolean;
  batchSize?: number;
}

/** Removes one batch of the oldest entries, and says whether there may be more. */
async function pruneBatch({ db, audit }: UnitOfWork, streamId: string, pruning: Pruning): Promise<boolean> {
  const { before, archive, batchSize = 5000 } = pruning;
  const oldest = await db.auditEvent.findMany({ where: { streamId }, orderBy: { sequence: "asc" }, take: batchSize });
  const firstKept = oldest.findIndex(({ occurredAt }) => occurredAt >= before);
  const entries = firstKept === -1 ? oldest : oldest.slice(0, firstKept);
  const last = entries.at(-1);
  if (!last) return false;

  // Signing a checkpoint past a broken link would destroy the evidence of it.
  const previous = await db.auditCheckpoint.findUnique({ where: { streamId } });
  const problem = checkCheckpoint(previous) ?? checkEntries(previous ?? CHAIN_START, entries);
  if (problem) {
    audit(pruningRefused, { outcome: "error", metadata: problem });
    return false;
  }

  const first = Number(previous?.sequence ?? 0) + 1;
  if (archive) await writeArchive(streamId, first, entries);
  const key = currentKey(AUDIT_KEY_PURPOSE);
  const position = { streamId, sequence: last.sequence, hash: last.hash };
  const checkpoint = { ...position, keyId: key.id, signature: signPosition(key, "checkpoint", position) };
  await db.auditCheckpoint.upsert({ where: { streamId }, create: checkpoint, update: checkpoint });
  await db.auditEvent.deleteMany({ where: { streamId, sequence: { lte: last.sequence } } });
  audit(auditPruned, { metadata: { first, last: Number(last.sequence), archived: archive } });
  return entries.length === batchSize;
}

export async function pruneStream(streamId: string, pruning: Pruning): Promise<void> {
  while (await asRetention(streamId, (unit) => pruneBatch(unit, streamId, pruning)));
}

/** Reads the setting when the job runs, so a period lengthened since it was queued is honoured. */
export async function pruneOrganization(id: string, transact: Transact): Promise<void> {
  const organization = await transact(({ db }) => db.organization.findUnique({ where: { id, deletedAt: null } }));
  if (!organization?.auditRetentionDays) return;
  await pruneStream(id, { before: ago(organization.auditRetentionDays * DAY), archive: organization.archivesAudit });
}
