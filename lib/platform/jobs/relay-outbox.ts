import type { OutboxJob } from "../prisma/client";
import { crossTenantDatabase, crossTenantPool } from "../stores/cross-tenant-database";
import type { JobDefinition } from "./define-job";
import { jobOptions, jobQueue } from "./queues";

const BATCH_SIZE = 200;

/**
 * Moves due jobs from the outbox to their queues, and says whether more are waiting.
 * The row's id is the job's id, so a crash between adding and deleting adds nothing twice.
 */
export async function relayOutbox(jobs: readonly JobDefinition[]): Promise<boolean> {
  const { rows: due } = await crossTenantPool().query<OutboxJob>({
    name: "due jobs",
    text: `SELECT * FROM "OutboxJob" WHERE "runAt" <= now() AND name = ANY($1) ORDER BY id LIMIT ${BATCH_SIZE}`,
    values: [jobs.map(({ name }) => name)],
  });
  if (due.length === 0) return false;

  for (const job of jobs) {
    for (const row of due.filter(({ name }) => name === job.name)) {
      await jobQueue(job.queue).add(job.name, row.arguments, { ...jobOptions(job), jobId: row.id });
    }
  }
  await crossTenantDatabase().outboxJob.deleteMany({ where: { id: { in: due.map(({ id }) => id) } } });
  return due.length === BATCH_SIZE;
}
