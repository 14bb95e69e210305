import { asRetention } from "@/lib/audit/as-retention";
import { ERASED_FIELDS } from "@/lib/audit/erased-fields";
import { ago, DAY } from "@/lib/platform/durations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { banCreated, banLifted, bannedAddressesErased, instanceBanChanged } from "../audit-actions";

/** How long after its end a ban is kept. */
export const BAN_MEMORY = 90 * DAY;

const BATCH_SIZE = 5000;

function entriesOfDeletedBans(): Promise<{ streamId: string; sequences: bigint[] }[]> {
  return crossTenantDatabase().$queryRaw`
    SELECT "streamId", array_agg(sequence) AS sequences FROM (
      SELECT "streamId", sequence FROM "AuditEvent" WHERE "targetType" = 'ban' AND "personalSalt" IS NOT NULL AND CASE
        WHEN action IN (${banCreated.name}, ${banLifted.name}) THEN NOT EXISTS (SELECT FROM "Ban" WHERE id = "targetId"::uuid)
        WHEN action = ${instanceBanChanged.name} THEN "occurredAt" < ${ago(BAN_MEMORY)}
      END LIMIT ${BATCH_SIZE}
    ) AS entries GROUP BY 1`;
}

/** Takes the addresses of bans that have been deleted out of the audit log. The entries stay, and still verify. */
export async function eraseBannedAddresses(): Promise<void> {
  for (let found = await entriesOfDeletedBans(); found.length > 0; found = await entriesOfDeletedBans()) {
    for (const { streamId, sequences } of found) {
      await asRetention(streamId, async ({ db, audit }) => {
        const { count } = await db.auditEvent.updateMany({
          where: { streamId, sequence: { in: sequences } },
          data: ERASED_FIELDS,
        });
        audit(bannedAddressesErased, { metadata: { entries: count } });
      });
    }
  }
}
