import { hideRows } from "@/lib/deletions/hide-rows";
import { EVENTS_TOPIC } from "@/lib/ingest/tracked-event";
import { CLICKS_TOPIC } from "@/lib/links/record-click";
import { waitUntilDrained } from "@/lib/platform/inbox/pause-drain";
import type { TenantJobRun } from "@/lib/platform/jobs/handle-job";
import { eraseBrowsing } from "./cross-tenant/erase-browsing";

/** Erases a forgotten person's browsing and clicks, including those that were still on their way to ClickHouse. */
export async function finishForgetting(
  { transact, organizationId }: TenantJobRun,
  { personIds, clickIds }: { personIds: string[]; clickIds: string[] },
): Promise<void> {
  const sites = await transact(({ db }) => db.site.findMany());
  await waitUntilDrained(
    EVENTS_TOPIC,
    sites.map(({ id }) => id),
  );
  await eraseBrowsing(sites, personIds);
  if (clickIds.length === 0) return;
  await waitUntilDrained(CLICKS_TOPIC, [organizationId]);
  await transact(({ db }) => hideRows(db, organizationId, [{ kind: "clicks", clickIds }]));
}
