import { idList, loadHiddenRows } from "@/lib/deletions/hidden-rows";
import { hideVisits } from "@/lib/deletions/hide-rows";
import { newVisitId } from "@/lib/ingest/visit";
import { rewriteSite } from "@/lib/platform/inbox/pause-drain";
import type { RowsByTable } from "@/lib/platform/inbox/topic";
import type { Transaction } from "@/lib/platform/stores/pools";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import type { Selection } from "../query/query";
import { passingEvents } from "../sql/row-sets";
import { narrowed, openScope, siteRows } from "../sql/scope";
import type { StatsSite } from "../stats-site";

/** A step's remaining events are all in memory at once. */
const VISITS_PER_STEP = 2000;

interface Row {
  visit_id: string;
}

/** Each visit as its remaining events make it. One with none left gets no row. */
function rebuiltVisitsSql(theseVisits: string, remainingEvents: string): string {
  const page = (pick: string, column: string): string => `${pick}If(${column}, timestamp, name = 'pageview')`;
  return `SELECT visit.* REPLACE (
      first_at AS start, last_at - first_at AS duration, views AS pageviews, kept AS events,
      views < 2 AND interactions = 0 AS is_bounce, first_page AS entry_page, first_host AS entry_page_hostname,
      last_page AS exit_page, last_host AS exit_page_hostname)
    FROM (SELECT * FROM visits FINAL WHERE ${theseVisits}) AS visit INNER JOIN (
      SELECT visit_id AS id, min(timestamp) AS first_at, max(timestamp) AS last_at, count() AS kept,
        countIf(name = 'pageview') AS views, countIf(name != 'pageview' AND interactive) AS interactions,
        ${page("argMin", "pathname")} AS first_page, ${page("argMin", "hostname")} AS first_host,
        ${page("argMax", "pathname")} AS last_page, ${page("argMax", "hostname")} AS last_host
      FROM events WHERE ${remainingEvents} AND name != 'engagement' GROUP BY visit_id
    ) AS remaining ON visit.visit_id = remaining.id`;
}

/** Hides the visits, and writes what remains of each again under a new id. Engagement goes with an emptied visit. */
async function eraseStep(db: Transaction, known: StatsSite, selection: Selection, ids: string[]): Promise<RowsByTable> {
  // Read again, because another erasure may have hidden some of these visits since they were found.
  const hidden = await loadHiddenRows(db, await db.site.findMany({ where: { id: known.id } }));
  // An erasure goes on when its caller leaves.
  const site = { ...known, hidden, signal: undefined };
  const scope = narrowed(openScope(site), [`visit_id IN ${idList(ids)}`]);
  const theseVisits = siteRows(scope, "visits");
  const remaining = `${siteRows(scope, "events")} AND NOT ${passingEvents(scope, selection)}`;
  const read = (query: string): Promise<Row[]> => queryOwnedRows(site, query, scope.parameters, { exactNumbers: true });

  const visits = await read(rebuiltVisitsSql(theseVisits, remaining));
  const events = await read(`SELECT * FROM events WHERE ${remaining}`);
  const newIds = new Map(visits.map(({ visit_id }) => [visit_id, newVisitId()]));
  const renamed = (rows: Row[]): object[] =>
    rows.filter(({ visit_id }) => newIds.has(visit_id)).map((row) => ({ ...row, visit_id: newIds.get(row.visit_id) }));
  return { ...(await hideVisits(db, site, ids)), events: renamed(events), visits: renamed(visits) };
}

/** Deletes these visits' events that pass the selection. The site's own events flow again between steps. */
export async function eraseFromVisits(site: StatsSite, selection: Selection, visitIds: string[]): Promise<void> {
  for (let offset = 0; offset < visitIds.length; offset += VISITS_PER_STEP) {
    const ids = visitIds.slice(offset, offset + VISITS_PER_STEP);
    await rewriteSite(site, async (db, stage) => stage(await eraseStep(db, site, selection, ids)));
  }
}
