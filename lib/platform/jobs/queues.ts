import { createPostgresBackend, type Job, type JobsOptions, Queue, Worker } from "bullmq";
import { settings, storeUrl } from "../config/settings";
import { log } from "../monitoring/log";
import type { Stoppable } from "../process/loop";
import { perProcess } from "../process/per-process";
import { KEEP_IDLE_CONNECTION } from "../stores/pools";
import { connectRedis, redis } from "../stores/redis";
import { type JobDefinition, QUEUES, type QueueName } from "./define-job";

/** The part of a queue that is the same on both of BullMQ's backends. */
export type JobQueue = Pick<
  Queue,
  | "add"
  | "addBulk"
  | "upsertJobScheduler"
  | "getJobSchedulers"
  | "removeJobScheduler"
  | "getJobCounts"
  | "getJob"
  | "getJobs"
  | "close"
>;

const DAY_IN_SECONDS = 86_400;

function postgresConnection(): { connectionString: string; max: number; idleTimeoutMillis: number } {
  return { connectionString: storeUrl("DATABASE_URL"), max: 2, idleTimeoutMillis: KEEP_IDLE_CONNECTION };
}

function logQueueError(error: Error): void {
  log().warn({ err: error }, "the job queue reported an error");
}

function openQueue(name: QueueName): JobQueue {
  const connection = redis();
  return connection
    ? new Queue(name, { connection }).on("error", logQueueError)
    : new Queue(name, { connection: postgresConnection() }, createPostgresBackend).on("error", logQueueError);
}

export function jobQueue(name: QueueName = "quick"): JobQueue {
  return perProcess(
    `${name} queue`,
    () => openQueue(name),
    (queue) => queue.close(),
  )();
}

export function jobOptions(job: JobDefinition): JobsOptions {
  return {
    attempts: job.attempts ?? 8,
    backoff: { type: "exponential", delay: job.backoffMs ?? 2000 },
    // A finished job's id is what stops the outbox from adding it twice, so it is kept for a while.
    removeOnComplete: { age: 3600 },
    removeOnFail: { age: 30 * DAY_IN_SECONDS },
  };
}

export function startQueueWorker(name: QueueName, process: (job: Job) => Promise<void>): Stoppable {
  const { concurrency } = QUEUES[name];
  const url = settings().REDIS_URL;
  const connection = url ? connectRedis(url, { maxRetriesPerRequest: null }) : undefined;
  // A new job wakes a waiting worker at once, so `drainDelay` only bounds how long a lost signal goes unnoticed.
  const options = { concurrency, maxStalledCount: 5, stalledInterval: 15_000, drainDelay: 20 };
  const worker = connection
    ? new Worker(name, process, { ...options, connection }).on("error", logQueueError)
    : new Worker(name, process, { ...options, connection: postgresConnection() }, createPostgresBackend).on(
        "error",
        logQueueError,
      );
  return {
    async stop(): Promise<void> {
      await worker.close();
      connection?.disconnect();
    },
  };
}
