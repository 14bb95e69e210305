import { changeOwnedRows, type OwnedRow, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { TRAIT_COLUMNS, type VisitorEvent, type VisitTraits } from "../tracked-event";
import { VISIT_IDLE_SECONDS, type Visit, type VisitFields } from "../visit";
import type { WovenVisit } from "./weave-visits";

type StoredRow = Omit<VisitFields, "visitor_id" | "visit_id" | "start"> &
  Record<"visitor" | "visit", string> &
  Record<"started_at" | "active_at" | "entered_at" | "exited_at", number> & { traits: (string | number)[] };

/** Reports, too, look no further back than this for the start of a visit. */
const LONGEST_VISIT = 7 * 24 * 60 * 60;
/** Bound values travel in the URL. */
const MAX_REWRITE_BYTES = 200_000;

/** Imported visits are never joined, so that deleting an import takes nothing else with it. */
const THEIRS = "site_id = {owner:UUID} AND empty(import_id) AND visitor_id IN {visitors:Array(UInt64)}";

const STORED_VISITS = `
  SELECT toString(visitor_id) AS visitor, toString(visit_id) AS visit, toUInt32(start) AS started_at, version, duration,
    pageviews, events, is_bounce, entry_page, entry_page_hostname, exit_page, exit_page_hostname,
    tuple(${TRAIT_COLUMNS}) AS traits, greatest(last_event_at, started_at + duration) AS active_at, entered_at, exited_at
  FROM visits FINAL LEFT JOIN (
    SELECT visit_id, toUInt32(max(timestamp)) AS last_event_at,
      toUInt32(minIf(timestamp, name = 'pageview')) AS entered_at, toUInt32(maxIf(timestamp, name = 'pageview')) AS exited_at
    FROM events WHERE ${THEIRS} AND timestamp BETWEEN {from:Int64} - ${LONGEST_VISIT} AND {to:Int64} + ${LONGEST_VISIT}
    GROUP BY visit_id
  ) AS times USING visit_id
  WHERE ${THEIRS} AND start BETWEEN {from:Int64} - ${LONGEST_VISIT} AND {to:Int64} AND active_at >= {from:Int64}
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
export async function loadStoredVisits(site: OwnedRow, events: VisitorEvent[]): Promise<Visit[]> {
  const times = events.map(({ fields }) => fields.timestamp);
  const rows = await queryOwnedRows<StoredRow>(site, STORED_VISITS, {
    visitors: [...new Set(events.map(({ visitorId }) => BigInt(visitorId)))],
    from: times.reduce((a, b) => Math.min(a, b)) - VISIT_IDLE_SECONDS,
    to: times.reduce((a, b) => Math.max(a, b)) + VISIT_IDLE_SECONDS,
  });
  return rows.map(toVisit);
}

interface Move {
  from: Visit;
  to: Visit;
}

function changedTraits({ from, to }: Move): (keyof VisitTraits)[] {
  return TRAIT_COLUMNS.filter((column) => (from.traits[column] || "") !== (to.traits[column] || ""));
}

async function rewriteEvents(site: OwnedRow, moves: Move[]): Promise<void> {
  if (moves.length > 1 && JSON.stringify(moves.map(({ to }) => to.traits)).length > MAX_REWRITE_BYTES) {
    await rewriteEvents(site, moves.slice(0, moves.length >> 1));
    return rewriteEvents(site, moves.slice(moves.length >> 1));
  }
  const columns = [...new Set(moves.flatMap(changedTraits))];
  const parameters = {
    ids: moves.map(({ from }) => BigInt(from.fields.visit_id)),
    visit_id: moves.map(({ to }) => to.fields.visit_id),
    ...Object.fromEntries(columns.map((column) => [column, moves.map(({ to }) => String(to.traits[column] ?? ""))])),
  };
  const assignments = ["visit_id", ...columns].map((column) => {
    const value = `{${column}:Array(String)}[indexOf({ids:Array(UInt64)}, visit_id)]`;
    return `${column} = ${column === "visit_id" || column === "city" ? `toUInt64OrZero(${value})` : value}`;
  });
  const where = "site_id = {owner:UUID} AND visit_id IN {ids:Array(UInt64)}";
  await changeOwnedRows(site, `ALTER TABLE events UPDATE ${assignments} WHERE ${where}`, parameters);
}

/** Events carry their visit's id and traits, which change when an earlier event arrives or two visits turn out to be one. */
export async function rehomeStoredEvents(site: OwnedRow, woven: WovenVisit[]): Promise<void> {
  const moves = woven
    .flatMap(({ visit, replaces }) => replaces.map((from) => ({ from, to: visit })))
    .filter((move) => move.from.fields.visit_id !== move.to.fields.visit_id || changedTraits(move).length > 0);
  if (moves.length > 0) await rewriteEvents(site, moves);
}
