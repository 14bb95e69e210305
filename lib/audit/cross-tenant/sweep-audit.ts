import { ago, DAY } from "@/lib/platform/durations";
import { addToOutbox } from "@/lib/platform/jobs/outbox";
import { log } from "@/lib/platform/monitoring/log";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { pruneAuditLogJob } from "../jobs";
import { pruneStream } from "../prune-stream";
import { anchorOf } from "../verify-stream";

/** For the streams of accounts and of the instance, which no organization's setting covers. */
const ACCOUNT_RETENTION = 365 * DAY;

/** A head kept outside the database is the only witness to a log that was rolled back whole. */
async function logHeads(): Promise<void> {
  for (const head of await crossTenantDatabase().auditHead.findMany({ where: { latestAt: { gt: ago(2 * DAY) } } })) {
    log().info({ stream: head.streamId, head: anchorOf(head) }, "audit head");
  }
}

export async function sweepAudit(): Promise<void> {
  const db = crossTenantDatabase();
  await logHeads();
  const limited = await db.organization.findMany({ where: { auditRetentionDays: { not: null }, deletedAt: null } });
  for (const { id } of limited)
    await addToOutbox(
      db,
      pruneAuditLogJob,
      { organizationId: id, actorId: null, payload: {} },
      { unlessPending: true },
    );

  const before = ago(ACCOUNT_RETENTION);
  const overdue = await db.$queryRaw<{ streamId: string }[]>`
    SELECT "streamId" FROM "AuditHead" AS head WHERE NOT EXISTS (SELECT FROM "Organization" WHERE id = head."streamId")
      AND EXISTS (SELECT FROM "AuditEvent" WHERE "streamId" = head."streamId" AND "occurredAt" < ${before})`;
  for (const { streamId } of overdue) await pruneStream(streamId, { before, archive: false });
}
