import { addToOutbox } from "@/lib/platform/jobs/outbox";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { duePeriod } from "../due-period";
import { sendReportsJob } from "../jobs";
import { isReport } from "../kinds";

/** Enqueues a job for each site that has an alert to check or a report that is due. */
export async function sweepReports(): Promise<void> {
  const db = crossTenantDatabase();
  const sites = await db.site.findMany({
    where: { subscriptions: { some: {} }, organization: { deletedAt: null } },
    select: {
      id: true,
      organizationId: true,
      timezone: true,
      subscriptions: { select: { kind: true, lastPeriod: true } },
    },
  });
  const due = sites.filter(({ timezone, subscriptions }) =>
    subscriptions.some(
      ({ kind, lastPeriod }) => !isReport(kind) || lastPeriod < duePeriod(kind, timezone, Date.now())[0],
    ),
  );
  const jobs = due.map(({ id, organizationId }) => ({ organizationId, actorId: null, payload: { siteId: id } }));
  await addToOutbox(db, sendReportsJob, jobs);
}
