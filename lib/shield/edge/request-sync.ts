import { SECOND } from "@/lib/platform/durations";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { banIpJob } from "../jobs";

const TIME_BETWEEN_WRITES = 10 * SECOND;

/**
 * Notes that a zone is out of date. Only the first change since its last sync queues a job, so a burst becomes one write.
 * The row stays locked until commit, so a sync that is starting waits for the change and cannot miss it.
 */
export async function requestSync({ db, enqueue }: UnitOfWork, zoneId: string | null): Promise<void> {
  if (!zoneId) return;
  const [zone] = await db.zone.updateManyAndReturn({
    where: { id: zoneId },
    data: { pendingChanges: { increment: 1 }, nextSyncAt: new Date() },
  });
  if (zone?.pendingChanges !== 1) return;
  const runAt = new Date(
    Math.max(Date.now(), (zone.syncedAt?.getTime() ?? 0) + TIME_BETWEEN_WRITES, zone.retryAt?.getTime() ?? 0),
  );
  await enqueue(banIpJob, { zoneId }, { runAt });
}

/** For a change that reaches all of the organization's sites. In one order, so that two such changes cannot deadlock. */
export async function requestSyncOfAll(unit: UnitOfWork): Promise<void> {
  const zones = await unit.db.zone.findMany({ select: { id: true }, orderBy: { id: "asc" } });
  for (const { id } of zones) await requestSync(unit, id);
}
