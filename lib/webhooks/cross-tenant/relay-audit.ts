import { extension } from "@/lib/platform/config/extension";
import type { AuditEvent } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import { publishEvents } from "../publish-events";

const BATCH_SIZE = 1000;

/** Without the personal fields, which could not be erased once they had been copied into a delivery. */
function eventData(entry: AuditEvent): object {
  return {
    sequence: Number(entry.sequence),
    occurred_at: entry.occurredAt,
    action: entry.action,
    outcome: entry.outcome,
    actor_type: entry.actorType,
    actor_id: entry.actorId,
    target_type: entry.targetType,
    target_id: entry.targetId,
    metadata: entry.metadata,
  };
}

function relayOrganization(organizationId: string, listeningSince: Date): Promise<void> {
  return scopedTransaction({ organizationId }, async (db) => {
    // The update locks the cursor, so two workers never publish the same entries.
    const cursor = await db.auditRelay.upsert({
      where: { organizationId },
      create: { organizationId, sequence: 0 },
      update: { sequence: { increment: 0 } },
    });
    const entries = await db.auditEvent.findMany({
      where: { streamId: organizationId, sequence: { gt: cursor.sequence } },
      orderBy: { sequence: "asc" },
      take: BATCH_SIZE,
    });
    const fresh = entries.filter(({ occurredAt }) => occurredAt >= listeningSince);
    await publishEvents(
      db,
      organizationId,
      "audit.recorded",
      fresh.map((entry) => ({ data: eventData(entry) })),
    );
    await db.auditRelay.update({ where: { organizationId }, data: { sequence: entries.at(-1)?.sequence } });
  });
}

/** Publishes new audit entries by following each log's gapless numbers, so that writing an entry costs nothing extra. */
export async function relayAuditEntries(): Promise<void> {
  const forEveryone = Boolean((await extension()).onEvent);
  const behind = await crossTenantDatabase().$queryRaw<{ id: string; since: Date | null }[]>`
    SELECT o.id, listening.since FROM "Organization" o
    JOIN "AuditHead" head ON head."streamId" = o.id
    LEFT JOIN "AuditRelay" relay ON relay."organizationId" = o.id
    LEFT JOIN (
      SELECT "organizationId", min("createdAt") AS since FROM "Webhook"
      WHERE enabled AND 'audit.recorded' = ANY(events) GROUP BY 1
    ) listening ON listening."organizationId" = o.id
    WHERE head.sequence > coalesce(relay.sequence, 0) AND (${forEveryone} OR listening.since IS NOT NULL)`;
  for (const { id, since } of behind) await relayOrganization(id, (!forEveryone && since) || new Date(0));
}
