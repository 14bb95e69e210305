import type { Job } from "bullmq";
import { crossTenantDatabase } from "../stores/cross-tenant-database";
import { QUEUE_NAMES } from "./define-job";
import { jobQueue } from "./queues";

export async function jobsIn(...states: ("failed" | "waiting" | "active" | "delayed")[]): Promise<Job[]> {
  return (await Promise.all(QUEUE_NAMES.map((name) => jobQueue(name).getJobs(states)))).flat().filter(Boolean);
}

export async function countJobs(): Promise<{ queue: string; state: string; count: number }[]> {
  const counted = await Promise.all(
    QUEUE_NAMES.map(async (queue) => {
      const counts = await jobQueue(queue).getJobCounts("waiting", "active", "delayed", "failed");
      return Object.entries(counts).map(([state, count]) => ({ queue, state, count }));
    }),
  );
  const due = await crossTenantDatabase().outboxJob.count({ where: { runAt: { lte: new Date() } } });
  return [...counted.flat(), { queue: "outbox", state: "waiting", count: due }];
}

/** All failed jobs, or those with this id or name. */
export async function retryFailedJobs(idOrName?: string): Promise<number> {
  const jobs = (await jobsIn("failed")).filter(({ id, name }) => !idOrName || idOrName === id || idOrName === name);
  for (const job of jobs) await job.retry("failed", { resetAttemptsMade: true });
  return jobs.length;
}
