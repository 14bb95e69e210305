import type { Job } from "bullmq";
import { clicksTopic } from "@/lib/links/cross-tenant/clicks-topic";
import { drainInbox } from "@/lib/platform/inbox/drain-inbox";
import type { JobDefinition } from "@/lib/platform/jobs/define-job";
import type { JobHandler } from "@/lib/platform/jobs/handle-job";
import { jobOptions, jobQueue, startQueueWorker } from "@/lib/platform/jobs/queues";
import { relayOutbox } from "@/lib/platform/jobs/relay-outbox";
import { HEARTBEAT_INTERVAL, recordWorkerHeartbeat } from "@/lib/platform/monitoring/health";
import { log } from "@/lib/platform/monitoring/log";
import { type Stoppable, startLoop } from "@/lib/platform/process/loop";
import { waitForWorkIn } from "@/lib/platform/stores/await-work";
import { redis } from "@/lib/platform/stores/redis";
import { identifiedEventsTopic } from "@/lib/visitors/cross-tenant/identified-events-topic";
import { relayAuditEntries } from "@/lib/webhooks/cross-tenant/relay-audit";
import * as handlersBySubject from "./handlers";

export const ALL_HANDLERS: JobHandler[] = Object.values(handlersBySubject).flat();

const INBOX_TOPICS = [clicksTopic, identifiedEventsTopic];

const POLL_INTERVAL_MS = 300;

/** An insert has a high fixed cost, so a drain that was slow lets the next batch gather for longer. */
const LONGEST_DRAIN_DELAY_MS = 700;

const AUDIT_RELAY_INTERVAL_MS = 5000;

async function scheduleJobs(jobs: JobDefinition[]): Promise<void> {
  for (const job of jobs) {
    if (!job.schedule) continue;
    const data = { organizationId: null, actorId: null, payload: {} };
    const template = { name: job.name, data, opts: jobOptions(job) };
    await jobQueue(job.queue).upsertJobScheduler(job.name, { pattern: job.schedule, tz: "UTC" }, template);
  }
}

function dispatchTo(handlers: JobHandler[]): (queued: Job) => Promise<void> {
  return async (queued) => {
    try {
      const handler = handlers.find(({ job }) => job.name === queued.name);
      if (!handler) throw new Error(`No handler for the job ${queued.name}.`);
      await handler.process(queued);
    } catch (error) {
      log().warn({ err: error, job: queued.name, jobId: queued.id }, "a job failed");
      throw error;
    }
  };
}

export async function startWorker(handlers: JobHandler[] = ALL_HANDLERS): Promise<Stoppable> {
  const jobs = handlers.map(({ job }) => job);
  await scheduleJobs(jobs);
  // A Redis that keeps nothing on disk comes back without the schedules.
  redis()?.on("ready", () => scheduleJobs(jobs).catch((error) => log().warn({ err: error }, "scheduling jobs failed")));
  await recordWorkerHeartbeat();
  let drainMs = 0;
  async function drain(): Promise<boolean> {
    const startedAt = performance.now();
    const hasMore = await drainInbox(INBOX_TOPICS);
    drainMs = performance.now() - startedAt;
    return hasMore;
  }
  const drainDelay = (): number => Math.min(Math.max(POLL_INTERVAL_MS, 4 * drainMs), LONGEST_DRAIN_DELAY_MS);
  const parts = [
    startQueueWorker("quick", 8, dispatchTo(handlers)),
    startQueueWorker("slow", 2, dispatchTo(handlers)),
    startQueueWorker("outbound", 16, dispatchTo(handlers)),
    startLoop("draining the inbox", waitForWorkIn("InboxEntry", drainDelay), drain),
    startLoop(
      "relaying the outbox",
      waitForWorkIn("OutboxJob", () => POLL_INTERVAL_MS),
      () => relayOutbox(jobs),
    ),
    startLoop("relaying audit entries", AUDIT_RELAY_INTERVAL_MS, () => relayAuditEntries().then(() => false)),
    startLoop("the heartbeat", HEARTBEAT_INTERVAL, () => recordWorkerHeartbeat().then(() => false)),
  ];
  return {
    async stop(): Promise<void> {
      await Promise.all(parts.map((part) => part.stop()));
      await drain().catch((error) => log().warn({ err: error }, "events stay in the inbox until the next start"));
    },
  };
}
