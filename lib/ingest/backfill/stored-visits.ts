import { andNotHidden, type HiddenRows, idList } from "@/lib/deletions/hidden-rows";
import { type OwnedRow, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { TRAIT_COLUMNS, type VisitorEvent } from "../tracked-event";
import { VISIT_IDLE_SECONDS, type Visit, type VisitFields } from "../visit";

type StoredRow = Omit<VisitFields, "visitor_id" | "visit_id" | "start"> &
  Record<"visitor" | "visit", string> &
  Record<"started_at" | "active_at" | "entered_at" | "exited_at", number> & { traits: (string | number)[] };

/** Reports, too, look no further back than this for the start of a visit. */
const LONGEST_VISIT = 7 * 24 * 60 * 60;

/** Imported visits are never joined, so that deleting an import takes nothing else with it. */
function theirRows(hidden: HiddenRows, table: "events" | "visits"): string {
  return `site_id = {owner:UUID} AND empty(import_id) AND visitor_id IN {visitors:Array(UInt64)}${andNotHidden(hidden, table)}`;
}

const storedVisitsSql = (hidden: HiddenRows): string => `
  SELECT toString(visitor_id) AS visitor, toString(visit_id) AS visit, toUInt32(start) AS started_at, version, duration,
    pageviews, events, is_bounce, entry_page, entry_page_hostname, exit_page, exit_page_hostname,
    tuple(${TRAIT_COLUMNS}) AS traits, greatest(last_event_at, started_at + duration) AS active_at, entered_at, exited_at
  FROM visits FINAL LEFT JOIN (
    SELECT visit_id, toUInt32(max(timestamp)) AS last_event_at,
      toUInt32(minIf(timestamp, name = 'pageview')) AS entered_at, toUInt32(maxIf(timestamp, name = 'pageview')) AS exited_at
    FROM events WHERE ${theirRows(hidden, "events")} AND timestamp BETWEEN {from:Int64} - ${LONGEST_VISIT} AND {to:Int64} + ${LONGEST_VISIT}
    GROUP BY visit_id
  ) AS times USING visit_id
  WHERE ${theirRows(hidden, "visits")} AND start BETWEEN {from:Int64} - ${LONGEST_VISIT} AND {to:Int64} AND active_at >= {from:Int64}
  SETTINGS enable_named_columns_in_function_tuple = 0`;

function toVisit({
  visitor,
  visit,
  started_at,
  active_at,
  entered_at,
  exited_at,
  traits,
  ...fields
}: StoredRow): Visit {
  return {
    lastActiveAt: active_at,
    ...(fields.pageviews > 0 && { enteredAt: entered_at || started_at, exitedAt: exited_at || started_at }),
    fields: { ...fields, visitor_id: visitor, visit_id: visit, start: started_at },
    traits: Object.fromEntries(TRAIT_COLUMNS.map((column, index) => [column, traits[index]])),
  };
}

/** The visits that these events could join. */
export async function loadStoredVisits(site: OwnedRow, hidden: HiddenRows, events: VisitorEvent[]): Promise<Visit[]> {
  const times = events.map(({ fields }) => fields.timestamp);
  const rows = await queryOwnedRows<StoredRow>(site, storedVisitsSql(hidden), {
    visitors: [...new Set(events.map(({ visitorId }) => BigInt(visitorId)))],
    from: times.reduce((a, b) => Math.min(a, b)) - VISIT_IDLE_SECONDS,
    to: times.reduce((a, b) => Math.max(a, b)) + VISIT_IDLE_SECONDS,
  });
  return rows.map(toVisit);
}

/** Every column of these visits' events. */
export async function loadStoredEvents(
  site: OwnedRow,
  hidden: HiddenRows,
  visits: Visit[],
): Promise<{ visit_id: string }[]> {
  if (visits.length === 0) return [];
  const query = `SELECT * FROM events WHERE ${theirRows(hidden, "events")} AND timestamp BETWEEN {from:Int64} AND {to:Int64}
    AND visit_id IN ${idList(visits.map(({ fields }) => fields.visit_id))}`;
  const parameters = {
    visitors: [...new Set(visits.map(({ fields }) => BigInt(fields.visitor_id)))],
    from: visits.reduce((earliest, { fields }) => Math.min(earliest, fields.start), Infinity),
    to: visits.reduce((latest, { lastActiveAt }) => Math.max(latest, lastActiveAt), 0),
  };
  return queryOwnedRows(site, query, parameters, { exactNumbers: true });
}
