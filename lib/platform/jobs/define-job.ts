import { z } from "zod";

/** How many jobs of each queue one worker runs at once, and how many one organization may have under way in all. */
export const QUEUES = {
  /** Mail, and sweeps that take moments. */
  quick: { concurrency: 8, perTenant: 3 },
  /** Imports and exports. */
  slow: { concurrency: 3, perTenant: 1 },
  /** Reports, alerts, erasing and purging. */
  background: { concurrency: 6, perTenant: 2 },
  /** Calls to other people's servers, which may never answer. */
  outbound: { concurrency: 64, perTenant: 6 },
};

export type QueueName = keyof typeof QUEUES;
export const QUEUE_NAMES = Object.keys(QUEUES) as QueueName[];

export interface JobDefinition<Payload = unknown> {
  name: string;
  /** Must survive JSON. Prefer ids to data: arguments are stored in the clear. */
  payload: z.ZodType<Payload>;
  /** `quick` unless given. */
  queue?: QueueName;
  /** A limit over all organizations, for a job that could otherwise fill its queue. */
  maxUnderWay?: number;
  /** It does not rest while its organization is suspended. */
  runsWhileSuspended?: boolean;
  attempts?: number;
  /** The wait before the first retry, doubled each time. */
  backoffMs?: number;
  /** A cron pattern in UTC. The job then also runs on that schedule, for no organization and with an empty payload. */
  schedule?: string;
}

/** Null is allowed, for work on the whole instance or on nobody's behalf. Leaving either id out is not. */
export interface JobArguments<Payload = unknown> {
  organizationId: string | null;
  actorId: string | null;
  payload: Payload;
}

export interface EnqueueOptions {
  runAt?: Date;
  /** For sweeps: adds nothing if an equal job, added the same way, has not finished yet. */
  unlessPending?: boolean;
}

export function defineJob<Payload>(job: JobDefinition<Payload>): JobDefinition<Payload> {
  return job;
}

const envelope = z.object({ organizationId: z.uuid().nullable(), actorId: z.uuid().nullable(), payload: z.unknown() });

/** Checked when a job is enqueued and again when it runs. */
export function parseJobArguments<Payload>(job: JobDefinition<Payload>, given: unknown): JobArguments<Payload> {
  const parsed = envelope.extend({ payload: job.payload }).safeParse(given);
  if (parsed.success) return parsed.data as JobArguments<Payload>;
  throw new Error(`Bad arguments for the job ${job.name}: ${z.prettifyError(parsed.error)}`);
}
