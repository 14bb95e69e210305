import { idList } from "@/lib/deletions/hidden-rows";
import { EVENTS_TOPIC } from "@/lib/ingest/tracked-event";
import { waitUntilDrained } from "@/lib/platform/inbox/pause-drain";
import { IDENTITIES_TOPIC } from "@/lib/platform/inbox/shards";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { eventsInRange, openScope } from "@/lib/stats/sql/scope";
import type { StatsSite } from "@/lib/stats/stats-site";

export interface VisitorEvents {
  id: string;
  pages: string[];
  visitIds: string[];
}

/** What these visitors have sent since a time. Those who sent nothing are absent. */
export async function eventsOfVisitors(site: StatsSite, since: number, visitorIds: string[]): Promise<VisitorEvents[]> {
  if (visitorIds.length === 0) return [];
  const scope = openScope(site);
  const range = { from: Math.floor(since / 1000), to: Math.ceil(Date.now() / 1000) };
  const sql = `SELECT toString(visitor_id) AS id, groupUniqArrayIf(1000)(pathname, name = 'pageview') AS pages,
      groupUniqArray(toString(visit_id)) AS visitIds
    FROM events WHERE ${eventsInRange(scope, range)} AND visitor_id IN ${idList(visitorIds)} GROUP BY visitor_id`;
  return queryOwnedRows<VisitorEvents>(site, sql, scope.parameters);
}

/** For jobs that must not take an event that is still on its way for one that was never sent. */
export async function waitForEventsOf(siteId: string): Promise<void> {
  for (const topic of [IDENTITIES_TOPIC, EVENTS_TOPIC]) await waitUntilDrained(topic, [siteId]);
}
