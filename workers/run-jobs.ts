import type { Job } from "bullmq";
import { type JobDefinition, QUEUE_NAMES } from "@/lib/platform/jobs/define-job";
import type { JobHandler } from "@/lib/platform/jobs/handle-job";
import { jobOptions, jobQueue, startQueueWorker } from "@/lib/platform/jobs/queues";
import { RECHECK_RELAYED_AFTER, recheckRelayedJobs, relayOutbox, releaseShare } from "@/lib/platform/jobs/relay-outbox";
import { isResting, returnToOutbox } from "@/lib/platform/jobs/resting-jobs";
import { latencies } from "@/lib/platform/monitoring/latency";
import { log } from "@/lib/platform/monitoring/log";
import { type Stoppable, startChore, startLoop } from "@/lib/platform/process/loop";
import { waitForWorkIn } from "@/lib/platform/stores/await-work";
import { changeFeed } from "@/lib/platform/stores/change-feed";
import { redis } from "@/lib/platform/stores/redis";

/** While jobs are ending, each frees a place for the next, so the outbox is polled much more often. */
const POLL_MS = { busy: 15, quiet: 200 };

async function scheduleJobs(jobs: JobDefinition[]): Promise<void> {
  for (const job of jobs) {
    if (!job.schedule) continue;
    const data = { organizationId: null, actorId: null, payload: {} };
    const template = { name: job.name, data, opts: jobOptions(job) };
    await jobQueue(job.queue).upsertJobScheduler(job.name, { pattern: job.schedule, tz: "UTC" }, template);
  }
  // A schedule that an earlier version kept in another queue would run the job a second time.
  for (const queue of QUEUE_NAMES) {
    for (const { key } of await jobQueue(queue).getJobSchedulers()) {
      const job = jobs.find(({ name }) => name === key);
      if (job && (job.queue ?? "quick") !== queue) await jobQueue(queue).removeJobScheduler(key);
    }
  }
}

/** Starts the schedules, the outbox's relay and a BullMQ worker for each queue. */
export async function runJobs(handlers: JobHandler[]): Promise<Stoppable[]> {
  const jobs = handlers.map(({ job }) => job);
  await scheduleJobs(jobs);
  // A Redis that keeps nothing on disk comes back without the schedules.
  redis()?.on("ready", () => scheduleJobs(jobs).catch((error) => log().warn({ err: error }, "scheduling jobs failed")));
  let lastEndedAt = 0;

  async function dispatch(queued: Job): Promise<void> {
    const stopTimer = latencies().job.startTimer({ job: queued.name });
    try {
      const handler = handlers.find(({ job }) => job.name === queued.name);
      if (!handler) throw new Error(`No handler for the job ${queued.name}.`);
      if (await isResting(handler.job, queued.data?.organizationId)) await returnToOutbox(queued.name, queued.data);
      else await handler.process(queued);
    } catch (error) {
      log().warn({ err: error, job: queued.name, jobId: queued.id }, "a job failed");
      throw error;
    } finally {
      stopTimer();
      // If this fails, the recheck frees the share instead. It must not make a finished job run again.
      await releaseShare(queued).catch(() => {});
      lastEndedAt = Date.now();
      changeFeed().emit("change", "OutboxJob", "");
    }
  }

  const pollMs = (): number => (Date.now() - lastEndedAt < POLL_MS.quiet ? POLL_MS.busy : POLL_MS.quiet);
  return [
    ...QUEUE_NAMES.map((queue) => startQueueWorker(queue, dispatch)),
    startLoop("relaying the outbox", waitForWorkIn("OutboxJob", pollMs), () => relayOutbox(jobs)),
    startChore("rechecking relayed jobs", RECHECK_RELAYED_AFTER, () => recheckRelayedJobs(jobs)),
  ];
}
