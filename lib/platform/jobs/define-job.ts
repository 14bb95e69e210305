import { z } from "zod";

export const QUEUE_NAMES = ["quick", "slow", "outbound"] as const;
export type QueueName = (typeof QUEUE_NAMES)[number];

export interface JobDefinition<Payload = unknown> {
  name: string;
  /** Must survive JSON. Prefer ids to data: arguments are stored in the clear. */
  payload: z.ZodType<Payload>;
  /** Imports and purges are slow, and calls to tenants' servers are outbound, so that neither holds up mail or bans. */
  queue?: QueueName;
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
