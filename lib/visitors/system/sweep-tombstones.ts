import { ago, DAY } from "@/lib/platform/durations";
import { systemDatabase } from "@/lib/platform/stores/system-database";

/** After as long as a click's cookie lives, an event with the same identifier is a new start and not a late one. */
export async function sweepTombstones(): Promise<void> {
  await systemDatabase().tombstone.deleteMany({ where: { createdAt: { lt: ago(90 * DAY) } } });
}
