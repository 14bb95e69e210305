import { idList } from "@/lib/deletions/hidden-rows";
import { HOUR, MINUTE } from "@/lib/platform/durations";
import { addToOutbox } from "@/lib/platform/jobs/outbox";
import type { Subscription } from "@/lib/platform/prisma/client";
import { queryAllTenants } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { type Alert, nextStepOf } from "../alert-state";
import { DROP_WINDOW_HOURS } from "../compose";
import { duePeriod } from "../due-period";
import { sendReportsJob } from "../jobs";

type OfSite = Pick<Subscription, "organizationId" | "siteId">;

async function sitesWithDueReports(now: number): Promise<OfSite[]> {
  const db = crossTenantDatabase();
  const zones = await db.site.groupBy({ by: "timezone" });
  const periods = zones.flatMap(({ timezone }) =>
    (["weekly", "monthly"] as const).map((kind) => ({ timezone, kind, first: duePeriod(kind, timezone, now)[0] })),
  );
  return db.$queryRaw`
    SELECT site."organizationId", "siteId" FROM "Subscription" JOIN "Site" site ON site.id = "siteId"
    JOIN "Organization" organization ON organization.id = site."organizationId" AND organization."deletedAt" IS NULL
    JOIN json_to_recordset(${JSON.stringify(periods)}::json) AS due (timezone text, kind "SubscriptionKind", first text)
      USING (timezone, kind)
    WHERE "lastPeriod" < due.first`;
}

/** One query counts all sites' visitors, so that a site whose alerts have nothing to do costs no job. */
async function sitesWithChangedAlerts(kind: "spike" | "drop", now: number): Promise<OfSite[]> {
  const since = now - (kind === "spike" ? 5 * MINUTE : DROP_WINDOW_HOURS * HOUR);
  const alerts = await crossTenantDatabase().$queryRaw<(OfSite & Alert)[]>`
    SELECT site."organizationId", "siteId", kind, threshold, "isFiring", "lastAlertAt"
    FROM "Subscription" JOIN "Site" site ON site.id = "siteId"
    JOIN "Organization" organization ON organization.id = site."organizationId" AND organization."deletedAt" IS NULL
    WHERE kind = ${kind}::"SubscriptionKind" AND (kind = 'spike' OR site."firstEventAt" <= ${new Date(since)})`;
  if (alerts.length === 0) return [];
  const counts = await queryAllTenants<{ site: string; visitors: number }>(
    `SELECT site_id AS site, uniqExact(visitor_id) AS visitors FROM events
     WHERE site_id IN ${idList(alerts.map(({ siteId }) => siteId))} AND timestamp >= {since:UInt32} GROUP BY site`,
    { since: Math.floor(since / 1000) },
  );
  const visitorsOf = new Map(counts.map(({ site, visitors }) => [site, visitors]));
  return alerts.filter((alert) => nextStepOf(alert, visitorsOf.get(alert.siteId) ?? 0, now));
}

async function enqueueFor(sites: OfSite[]): Promise<void> {
  const jobs = sites.map(({ organizationId, siteId }) => ({ organizationId, actorId: null, payload: { siteId } }));
  await addToOutbox(crossTenantDatabase(), sendReportsJob, jobs, { unlessPending: true });
}

/** Enqueues a job for each site that has a report or an alert to send. The job checks again, and decides. */
export async function sweepReports(): Promise<void> {
  const now = Date.now();
  await enqueueFor(await sitesWithDueReports(now));
  await enqueueFor([...(await sitesWithChangedAlerts("spike", now)), ...(await sitesWithChangedAlerts("drop", now))]);
}
