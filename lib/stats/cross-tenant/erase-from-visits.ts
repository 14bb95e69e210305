import { whileDrainIsPaused } from "@/lib/platform/inbox/drain-inbox";
import type { Transaction } from "@/lib/platform/stores/pools";
import { changeOwnedRows, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import type { Selection } from "../query/query";
import { passingEvents } from "../sql/row-sets";
import { openScope } from "../sql/scope";
import type { StatsSite } from "../stats-site";

/** Their ids must fit in one bound value. */
const VISITS_PER_STEP = 4000;

const THESE = "site_id = {owner:UUID} AND visit_id IN {visits:Array(UInt64)}";

/** Writes each visit again as its remaining events make it. One with none left gets no new row. */
function rebuildSql(doomed: string): string {
  const page = (pick: string, column: string): string => `${pick}If(${column}, timestamp, name = 'pageview')`;
  return `INSERT INTO visits
    SELECT visit.* REPLACE (
      {version:UInt32} AS version, first_at AS start, last_at - first_at AS duration, views AS pageviews, kept AS events,
      views < 2 AND interactions = 0 AS is_bounce, first_page AS entry_page, first_host AS entry_page_hostname,
      last_page AS exit_page, last_host AS exit_page_hostname)
    FROM (SELECT * FROM visits FINAL WHERE ${THESE}) AS visit INNER JOIN (
      SELECT visit_id AS id, min(timestamp) AS first_at, max(timestamp) AS last_at, count() AS kept,
        countIf(name = 'pageview') AS views, countIf(name != 'pageview' AND interactive) AS interactions,
        ${page("argMin", "pathname")} AS first_page, ${page("argMin", "hostname")} AS first_host,
        ${page("argMax", "pathname")} AS last_page, ${page("argMax", "hostname")} AS last_host
      FROM events WHERE ${THESE} AND name != 'engagement' AND NOT ${doomed} GROUP BY visit_id
    ) AS remaining ON visit.visit_id = remaining.id`;
}

async function eraseStep(db: Transaction, site: StatsSite, selection: Selection, ids: string[]): Promise<void> {
  const scope = openScope(site);
  const doomed = passingEvents(scope, selection);
  const given = { ...scope.parameters, visits: ids.map(BigInt) };
  const [latest] = await queryOwnedRows<{ top: number }>(
    site,
    `SELECT max(version) AS top FROM visits WHERE ${THESE}`,
    given,
  );
  const parameters = { ...given, version: (latest?.top ?? 0) + 1 };

  // A later event must not bring the old totals back, so it starts a new visit.
  await db.$executeRaw`
    DELETE FROM "OpenVisit" WHERE "siteId" = ${site.id}::uuid AND visit::json #>> '{fields,visit_id}' = ANY(${ids})`;
  await changeOwnedRows(site, rebuildSql(doomed), parameters);
  await changeOwnedRows(site, `ALTER TABLE visits DELETE WHERE ${THESE} AND version < {version:UInt32}`, parameters);

  // Events go last, so that running an interrupted erasure again finds them. Engagement goes with an emptied visit.
  const left = await queryOwnedRows<{ id: string }>(
    site,
    `SELECT toString(visit_id) AS id FROM visits WHERE ${THESE}`,
    given,
  );
  const survivors = new Set(left.map(({ id }) => id));
  const emptied = ids.filter((id) => !survivors.has(id)).map(BigInt);
  const where = `${THESE} AND (${doomed} OR visit_id IN {emptied:Array(UInt64)})`;
  await changeOwnedRows(site, `ALTER TABLE events DELETE WHERE ${where}`, { ...given, emptied });
}

/** Deletes these visits' events that pass the selection. Other sites' events flow again between steps. */
export async function eraseFromVisits(site: StatsSite, selection: Selection, visitIds: string[]): Promise<void> {
  for (let offset = 0; offset < visitIds.length; offset += VISITS_PER_STEP) {
    const ids = visitIds.slice(offset, offset + VISITS_PER_STEP);
    await whileDrainIsPaused(site.id, (db) => eraseStep(db, site, selection, ids));
  }
}
