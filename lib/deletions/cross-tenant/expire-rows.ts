import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { writeInstanceValue } from "@/lib/platform/stores/instance-values";
import { type Expiry, expiryOf } from "../hidden-rows";
import { removeRows } from "./remove-rows";

export const LAST_EXPIRY_AT = "last-expiry-at";

/** Of every site and organization that has a retention period. */
export async function loadAllExpiries(): Promise<Expiry[]> {
  const owners = await crossTenantDatabase().$queryRaw<{ id: string; days: number }[]>`
    SELECT id, "retentionDays" AS days FROM "Site" WHERE "retentionDays" IS NOT NULL
    UNION ALL SELECT id, "clickRetentionDays" FROM "Organization" WHERE "clickRetentionDays" IS NOT NULL`;
  return owners.flatMap(({ id, days }) => expiryOf(id, days));
}

/** Removes the events, visits, imported totals and clicks that are past their retention periods. */
export async function expireRows(): Promise<void> {
  await removeRows({ deletions: [], expiries: await loadAllExpiries() });
  await crossTenantDatabase().$executeRaw`
    UPDATE "Site" SET "firstEventAt" = date_trunc('hour', now()) - make_interval(days => "retentionDays")
    WHERE "firstEventAt" < date_trunc('hour', now()) - make_interval(days => "retentionDays")`;
  await writeInstanceValue(LAST_EXPIRY_AT, Date.now());
}
