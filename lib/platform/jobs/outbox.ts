import type { Transaction } from "../stores/pools";
import { type EnqueueOptions, type JobArguments, type JobDefinition, parseJobArguments } from "./define-job";

/** Records a job in the caller's transaction. The worker moves it to the queue once that has committed. */
export async function addToOutbox<Payload>(
  db: Transaction,
  job: JobDefinition<Payload>,
  given: JobArguments<Payload>,
  { runAt }: EnqueueOptions = {},
): Promise<void> {
  const checked = parseJobArguments(job, given);
  // createMany returns no row, which the tenant role would not be allowed to read.
  await db.outboxJob.createMany({
    data: { name: job.name, organizationId: checked.organizationId, arguments: { ...checked } as object, runAt },
  });
}
