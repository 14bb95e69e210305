import { hashSecret } from "../crypto/secrets";
import type { Transaction } from "../stores/pools";
import { canonicalJson } from "../text/canonical-json";
import { type EnqueueOptions, type JobArguments, type JobDefinition, parseJobArguments } from "./define-job";

/** Records jobs in the caller's transaction. The worker moves them to the queue once that has committed. */
export async function addToOutbox<Payload>(
  db: Transaction,
  job: JobDefinition<Payload>,
  given: JobArguments<Payload> | JobArguments<Payload>[],
  { runAt, unlessPending }: EnqueueOptions = {},
): Promise<void> {
  const checked = [given].flat().map((one) => parseJobArguments(job, one));
  // createMany returns no row, which the tenant role would not be allowed to read.
  await db.outboxJob.createMany({
    data: checked.map((one) => ({
      name: job.name,
      organizationId: one.organizationId,
      arguments: { ...one } as object,
      runAt,
      uniqueKey: unlessPending ? hashSecret(canonicalJson([job.name, one])) : null,
    })),
    skipDuplicates: unlessPending,
  });
}
