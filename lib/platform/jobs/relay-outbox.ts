import type { Job } from "bullmq";
import { z } from "zod";
import { ago, SECOND } from "../durations";
import type { OutboxJob } from "../prisma/client";
import { crossTenantDatabase, crossTenantPool } from "../stores/cross-tenant-database";
import { type Backlog, chooseJobs } from "./choose-jobs";
import { type JobDefinition, QUEUES } from "./define-job";
import { jobOptions, jobQueue } from "./queues";
import { isResting } from "./resting-jobs";

// BullMQ's queues are first come, first served, so tenants take turns here instead. A job's row stays in the outbox
// until its first attempt ends, and counts against its organization's share until then.

const BATCH_SIZE = 200;
const LARGEST_SHARE = Math.max(...Object.values(QUEUES).map(({ perTenant }) => perTenant));

/** Stands for "no organization" in the outbox's index, where null could not be compared. */
const NOBODY = "'00000000-0000-0000-0000-000000000000'::uuid";
const OWNER = `coalesce("organizationId", ${NOBODY})`;

/** Jumps through the index from one backlog to the next, so that its cost does not depend on how long they are. */
const DUE_BY_BACKLOG = `
  WITH RECURSIVE backlog AS (
    (SELECT name, ${OWNER} AS owner FROM "OutboxJob" WHERE "relayedAt" IS NULL ORDER BY 1, 2 LIMIT 1)
    UNION ALL
    SELECT next.* FROM backlog, LATERAL (
      SELECT name, ${OWNER} FROM "OutboxJob"
      WHERE "relayedAt" IS NULL AND (name, ${OWNER}) > (backlog.name, backlog.owner) ORDER BY 1, 2 LIMIT 1
    ) AS next
  )
  SELECT name, nullif(owner, ${NOBODY}) AS "organizationId", 0 AS "underWay", due FROM backlog, LATERAL (
    SELECT ARRAY(
      SELECT id::text FROM "OutboxJob"
      WHERE "relayedAt" IS NULL AND name = backlog.name AND ${OWNER} = backlog.owner AND "runAt" <= now()
      ORDER BY "runAt", id LIMIT CASE WHEN owner = ${NOBODY} THEN ${BATCH_SIZE} ELSE ${LARGEST_SHARE} END
    ) AS due
  ) AS oldest WHERE due <> '{}'
  UNION ALL
  SELECT name, "organizationId", count(*)::int, '{}' FROM "OutboxJob" WHERE "relayedAt" IS NOT NULL GROUP BY 1, 2`;

async function loadBacklogs(jobs: readonly JobDefinition[]): Promise<Backlog[]> {
  const { rows } = await crossTenantPool().query<Omit<Backlog, "job"> & { name: string }>({
    name: "job backlogs",
    text: DUE_BY_BACKLOG,
  });
  const backlogs = new Map<string, Backlog>();
  for (const { name, organizationId, underWay, due } of rows) {
    const job = jobs.find((known) => known.name === name);
    if (!job || (underWay === 0 && (await isResting(job, organizationId)))) continue;
    const key = `${name} ${organizationId}`;
    const backlog = backlogs.get(key) ?? { job, organizationId, underWay: 0, due: [] };
    backlog.underWay += underWay;
    backlog.due.push(...due);
    backlogs.set(key, backlog);
  }
  return [...backlogs.values()];
}

/** A row's id is its job's id, so adding it again after a crash adds nothing. */
async function addToQueues(jobs: readonly JobDefinition[], rows: OutboxJob[]): Promise<void> {
  for (const job of jobs) {
    const ofJob = rows.filter(({ name }) => name === job.name);
    if (ofJob.length === 0) continue;
    await jobQueue(job.queue).addBulk(
      ofJob.map((row) => ({ name: job.name, data: row.arguments, opts: { ...jobOptions(job), jobId: row.id } })),
    );
  }
  const where = { id: { in: rows.map(({ id }) => id) } };
  await crossTenantDatabase().outboxJob.updateMany({ where, data: { relayedAt: new Date() } });
}

/** Moves due jobs to their queues, as far as each organization's share allows, and says whether more could follow. */
export async function relayOutbox(jobs: readonly JobDefinition[]): Promise<boolean> {
  const chosen = chooseJobs(await loadBacklogs(jobs));
  if (chosen.length === 0) return false;
  const where = { id: { in: chosen.slice(0, BATCH_SIZE) } };
  await addToQueues(jobs, await crossTenantDatabase().outboxJob.findMany({ where, orderBy: { id: "asc" } }));
  return chosen.length >= BATCH_SIZE;
}

/** Gives a job's place in its organization's share back. Retries are BullMQ's to schedule. */
export async function releaseShare({ id }: Job): Promise<void> {
  // Scheduled jobs have other ids, and never were in the outbox.
  if (z.uuid().safeParse(id).success) await crossTenantPool().query(`DELETE FROM "OutboxJob" WHERE id = $1`, [id]);
}

export const RECHECK_RELAYED_AFTER = 15 * SECOND;

/** Queues again what a restarted Redis or a restored backup has lost, and frees the shares of jobs that are over. */
export async function recheckRelayedJobs(jobs: readonly JobDefinition[]): Promise<void> {
  const where = { relayedAt: { lt: ago(RECHECK_RELAYED_AFTER) }, name: { in: jobs.map(({ name }) => name) } };
  const rows = await crossTenantDatabase().outboxJob.findMany({
    where,
    orderBy: { relayedAt: "asc" },
    take: BATCH_SIZE,
  });
  if (rows.length === 0) return;
  await addToQueues(jobs, rows);
  for (const { id, name } of rows) {
    const queued = await jobQueue(jobs.find((job) => job.name === name)?.queue).getJob(id);
    if (queued && (queued.finishedOn || queued.attemptsMade > 0)) await releaseShare(queued);
  }
}
