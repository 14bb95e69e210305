import type { Job } from "bullmq";
import type { Prisma } from "../prisma/client";
import { crossTenantDatabase } from "../stores/cross-tenant-database";
import { QUEUE_NAMES } from "./define-job";
import { jobQueue } from "./queues";

export async function jobsIn(...states: ("failed" | "waiting" | "active" | "delayed")[]): Promise<Job[]> {
  return (await Promise.all(QUEUE_NAMES.map((name) => jobQueue(name).getJobs(states)))).flat().filter(Boolean);
}

/** The jobs of suspended organizations are left out, since they are not late. */
async function waitingInOutbox(): Promise<Prisma.OutboxJobWhereInput> {
  const where = { suspension: { not: null } };
  const suspended = await crossTenantDatabase().organization.findMany({ where, select: { id: true } });
  const isAwake = [{ organizationId: null }, { organizationId: { notIn: suspended.map(({ id }) => id) } }];
  return { runAt: { lte: new Date() }, relayedAt: null, OR: isAwake };
}

/** How long the oldest job of each queue has been due without starting. */
export async function measureQueueAges(): Promise<{ queue: string; seconds: number }[]> {
  const secondsSince = (time: number = Date.now()): number => Math.max(0, Date.now() - time) / 1000;
  const queues = await Promise.all(
    QUEUE_NAMES.map(async (queue) => {
      const [oldest] = await jobQueue(queue).getJobs(["waiting"], 0, 0, true);
      return { queue, seconds: secondsSince(oldest && oldest.timestamp + (oldest.opts.delay ?? 0)) };
    }),
  );
  const { _min } = await crossTenantDatabase().outboxJob.aggregate({
    where: await waitingInOutbox(),
    _min: { runAt: true },
  });
  return [...queues, { queue: "outbox", seconds: secondsSince(_min.runAt?.getTime()) }];
}

export async function countJobs(): Promise<{ queue: string; state: string; count: number }[]> {
  const counted = await Promise.all(
    QUEUE_NAMES.map(async (queue) => {
      const counts = await jobQueue(queue).getJobCounts("waiting", "active", "delayed", "failed");
      return Object.entries(counts).map(([state, count]) => ({ queue, state, count }));
    }),
  );
  const due = await crossTenantDatabase().outboxJob.count({ where: await waitingInOutbox() });
  return [...counted.flat(), { queue: "outbox", state: "waiting", count: due }];
}

/** All failed jobs, or those with this id or name. */
export async function retryFailedJobs(idOrName?: string): Promise<number> {
  const jobs = (await jobsIn("failed")).filter(({ id, name }) => !idOrName || idOrName === id || idOrName === name);
  for (const job of jobs) await job.retry("failed", { resetAttemptsMade: true });
  return jobs.length;
}
