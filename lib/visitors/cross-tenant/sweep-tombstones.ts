import { ago, DAY } from "@/lib/platform/durations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

/** After as long as a click's cookie lives, an event with the same identifier is a new start and not a late one. */
export async function sweepTombstones(): Promise<void> {
  await crossTenantDatabase().tombstone.deleteMany({ where: { createdAt: { lt: ago(90 * DAY) } } });
}
