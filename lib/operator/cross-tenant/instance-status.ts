import type { Job } from "bullmq";
import { z } from "zod";
import { notFound } from "@/lib/platform/errors";
import { measureBacklog, type OwnerBacklog } from "@/lib/platform/inbox/backlog";
import { countSetAside, retrySetAside } from "@/lib/platform/inbox/set-aside";
import { countJobs, jobsIn, retryFailedJobs } from "@/lib/platform/jobs/inspect-jobs";
import { checkHealth } from "@/lib/platform/monitoring/health";
import { readServerReport } from "@/lib/platform/monitoring/server-report";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { liftInstanceBan, listInstanceBans } from "@/lib/shield/cross-tenant/instance-bans";
import { monthOf } from "@/lib/usage/count-usage";
import { workRetried } from "../audit-actions";
import { defineOperatorOperation, type Operator } from "../define-operator-operation";
import { recordAct, UNNAMED_OPERATOR } from "../record-act";
import type { OrganizationName } from "./find-organizations";

const MOST_FAILED_JOBS_SHOWN = 100;

export interface HeavyTenant extends OrganizationName {
  monthly_events: number;
  waiting_items: number;
}

/** Those with the most waiting in the inbox, and then those with the most events. Clicks wait under their organization. */
function findHeaviest(backlog: OwnerBacklog[]): Promise<HeavyTenant[]> {
  return crossTenantDatabase().$queryRaw`
    SELECT id, name, slug, sum(events)::float8 AS monthly_events, sum(items)::float8 AS waiting_items FROM (
      SELECT "organizationId" AS id, events, 0 AS items FROM "MonthlyUsage" WHERE month = ${monthOf()}::date
      UNION ALL
      SELECT coalesce(site."organizationId", "ownerId"), 0, items
      FROM jsonb_to_recordset(${JSON.stringify(backlog)}::jsonb) AS waiting ("ownerId" uuid, items bigint)
      LEFT JOIN "Site" site ON site.id = "ownerId"
    ) AS load JOIN "Organization" USING (id)
    GROUP BY 1, 2, 3 ORDER BY sum(events + items) DESC LIMIT 10`;
}

export const getStatus = defineOperatorOperation({
  input: z.object({}),
  async run() {
    const db = crossTenantDatabase();
    const [health, backlog, jobs] = await Promise.all([checkHealth(), measureBacklog(), countJobs()]);
    return {
      health,
      setup_problems: (await readServerReport())?.problems ?? [],
      backlog: {
        items: backlog.reduce((sum, { items }) => sum + items, 0),
        oldest_seconds: backlog.reduce((most, { oldestSeconds }) => Math.max(most, oldestSeconds), 0),
        set_aside: await countSetAside(),
      },
      jobs,
      organizations: await db.organization.count({ where: { deletedAt: null } }),
      users: await db.user.count(),
      open_reports: await db.linkReport.count(),
      heaviest: await findHeaviest(backlog),
    };
  },
});

function organizationOf({ data }: Pick<Job, "data">): string | null {
  return z.uuid().safeParse(data?.organizationId).data ?? null;
}

/** A job's arguments stay hidden, and so does all of its error but the first line: either may quote a tenant's data. */
export const listFailedJobs = defineOperatorOperation({
  input: z.object({}),
  async run() {
    const failed = (await jobsIn("failed")).sort((a, b) => (b.finishedOn ?? 0) - (a.finishedOn ?? 0));
    const data = failed.slice(0, MOST_FAILED_JOBS_SHOWN).map(({ id, name, data: given, failedReason, finishedOn }) => ({
      id: String(id),
      name,
      organization_id: organizationOf({ data: given }),
      error: (failedReason ?? "").trim().split("\n", 1).join().slice(0, 200),
      failed_at: new Date(finishedOn ?? 0).toISOString(),
    }));
    return { data, next_cursor: null };
  },
});

async function recordRetry(operator: Operator, what: string, count: number): Promise<{ retried: number }> {
  await crossTenantDatabase().$transaction((db) => recordAct(db, operator, workRetried, { metadata: { what, count } }));
  return { retried: count };
}

async function tellOwnersOfRetry(jobs: Job[]): Promise<void> {
  const ids = jobs.flatMap((job) => organizationOf(job) ?? []);
  for (const { id } of await crossTenantDatabase().organization.findMany({
    where: { id: { in: [...new Set(ids)] } },
  })) {
    const metadata = { what: "failed jobs", count: ids.filter((one) => one === id).length };
    await transactor({ organizationId: id }, UNNAMED_OPERATOR)(async ({ audit }) => audit(workRetried, { metadata }));
  }
}

export const retryJobs = defineOperatorOperation({
  input: z.object({
    job: z.string().min(1).max(200).optional().describe("An id or a name. Left out, all are retried."),
  }),
  async run(operator, { job }) {
    const failed = (await jobsIn("failed")).filter(({ id, name }) => !job || job === id || job === name);
    const count = await retryFailedJobs(job);
    await tellOwnersOfRetry(failed);
    if (job && count === 0) throw notFound("Failed job");
    return recordRetry(operator, job ? `the job ${job}` : "all failed jobs", count);
  },
});

export const retrySetAsideItems = defineOperatorOperation({
  input: z.object({}),
  run: async (operator) => recordRetry(operator, "the events that were set aside", await retrySetAside()),
});

export const listBans = defineOperatorOperation({
  input: z.object({}),
  async run() {
    const bans = await listInstanceBans();
    const data = bans.map(({ address, reason, expiresAt }) => ({
      address,
      reason,
      expires_at: expiresAt.toISOString(),
    }));
    return { data, next_cursor: null };
  },
});

export const liftBan = defineOperatorOperation({
  input: z.object({ address: z.string().max(100) }),
  run: (operator, { address }) => liftInstanceBan(address, operator),
});
