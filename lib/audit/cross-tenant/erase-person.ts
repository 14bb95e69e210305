import type { Prisma } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { asRetention } from "../as-retention";
import { personErased } from "../audit-actions";
import { ERASED_FIELDS } from "../erased-fields";

/** Drops the labels, addresses and user agents of every entry by or about someone. Ids stay, and chains still verify. */
export async function erasePerson({ id, email }: { id: string; email: string }): Promise<void> {
  const streams = await crossTenantDatabase().$queryRaw<{ streamId: string }[]>`
    SELECT "streamId" FROM "AuditHead" AS head WHERE "streamId" = ${id}::uuid
      OR EXISTS (SELECT FROM "AuditEvent" WHERE "streamId" = head."streamId" AND "actorId" = ${id})
      OR EXISTS (SELECT FROM "AuditEvent" WHERE "streamId" = head."streamId" AND "targetId" = ${id})
      OR EXISTS (SELECT FROM "AuditEvent"
        WHERE "streamId" = head."streamId" AND action = 'invitation.create' AND "targetLabel" = ${email})`;
  for (const { streamId } of streams) {
    const theirs: Prisma.AuditEventWhereInput =
      streamId === id ? {} : { OR: [{ actorId: id }, { targetId: id }, { targetLabel: email }] };
    await asRetention(streamId, async ({ db, audit }) => {
      const where = { streamId, personalSalt: { not: null }, ...theirs };
      const { count } = await db.auditEvent.updateMany({ where, data: ERASED_FIELDS });
      if (count > 0) audit(personErased, { target: { id }, metadata: { entries: count } });
    });
  }
}
