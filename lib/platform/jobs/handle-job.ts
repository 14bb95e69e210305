import { type Job, UnrecoverableError } from "bullmq";
import { messageOf } from "../errors";
import { type Actor, NO_ORIGIN, SYSTEM_ACTOR } from "../operations/caller";
import { type Transact, transactor } from "../operations/unit-of-work";
import { JOB_DEADLINES, scopedTransaction } from "../stores/tenant-database";
import { type JobArguments, type JobDefinition, parseJobArguments } from "./define-job";

export interface JobHandler {
  job: JobDefinition;
  process(queued: Job): Promise<void>;
}

export interface JobRun {
  /** The same on every attempt, so it can serve as an idempotency key. */
  id: string;
  isLastAttempt: boolean;
}

export interface TenantJobRun extends JobRun {
  organizationId: string;
  transact: Transact;
}

function argumentsOf<Payload>(job: JobDefinition<Payload>, queued: Job): JobArguments<Payload> {
  try {
    return parseJobArguments(job, queued.data);
  } catch (error) {
    throw new UnrecoverableError(messageOf(error));
  }
}

function runOf(queued: Job): JobRun {
  return { id: String(queued.id), isLastAttempt: queued.attemptsMade + 1 >= (queued.opts.attempts ?? 1) };
}

/** Finds the actor's name for the audit log. Someone who has left the organization is recorded by id alone. */
async function findActor(organizationId: string, id: string | null): Promise<Actor> {
  if (!id) return SYSTEM_ACTOR;
  return scopedTransaction({ organizationId }, async (db) => {
    const key = await db.apiKey.findUnique({ where: { id } });
    if (key) return { type: "api_key", id, label: key.name };
    return { type: "user", id, label: (await db.user.findUnique({ where: { id } }))?.email ?? null };
  });
}

/** A job for one organization. Its transactions see that organization's rows and no others. */
export function handleTenantJob<Payload>(
  job: JobDefinition<Payload>,
  run: (context: TenantJobRun, payload: Payload) => Promise<void>,
): JobHandler {
  return {
    job,
    async process(queued: Job): Promise<void> {
      const { organizationId, actorId, payload } = argumentsOf(job, queued);
      if (!organizationId) throw new UnrecoverableError(`The job ${job.name} needs an organization.`);
      const actor = await findActor(organizationId, actorId);
      const transact = transactor({ organizationId }, { actor, origin: NO_ORIGIN }, JOB_DEADLINES);
      await run({ ...runOf(queued), organizationId, transact }, payload);
    },
  };
}

/** A job that reads no tenant's rows, or a sweep that finds work and enqueues it for each tenant. */
export function handleInstanceJob<Payload>(
  job: JobDefinition<Payload>,
  run: (context: JobRun, payload: Payload) => Promise<void>,
): JobHandler {
  return { job, process: async (queued) => run(runOf(queued), argumentsOf(job, queued).payload) };
}
