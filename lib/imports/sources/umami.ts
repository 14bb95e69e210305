import { hash } from "node:crypto";
import { crc32 } from "node:zlib";
import { z } from "zod";
import { EVENT_LIMITS } from "@/lib/ingest/parse-event";
import { applyEvent, eventRow, isOpenAt, type Visit, visitRow } from "@/lib/ingest/visit";
import { AppError } from "@/lib/platform/errors";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { BatchWriter } from "../batch-writer";
import { findFreeDays } from "../free-days";
import { defineImporter, type ImportRun, shareRead, siteOf } from "../importer";
import { settleDateOrder, type Table } from "../read/open-tables";
import type { Row } from "../read/row";
import { pathOf, propOf, TRAIT_SOURCES, traitsOf } from "./umami-rows";

type EventItem = [
  session: string,
  event: string,
  time: number,
  visit: string,
  name: string,
  host: string,
  path: string,
  traits: string[],
];
type PropItem = [session: string, event: string, key: string, value: string];
type Item = EventItem | PropItem;

const ROWS_PER_SLICE = 25_000;
const READING_SHARE = 0.5;

const SLICE = `SELECT item FROM import_scratch FINAL WHERE site_id = {owner:UUID} AND import_id = {import:UUID}
  AND bucket >= {from:UInt64} AND bucket < {to:UInt64} ORDER BY position`;

const hasEvents = ({ layout }: Table): boolean => layout.has("session_id", "created_at", "url_path", "event_type");
const hasProps = ({ layout }: Table): boolean => layout.has("session_id", "event_id", "string_value");
const isEvent = (item: Item): item is EventItem => typeof item[2] === "number";

function eventOf(row: Row): EventItem | undefined {
  const type = row.count("event_type");
  if (type !== 1 && type !== 2) return undefined;
  const session = row.text("session_id");
  const name = type === 1 ? "pageview" : row.text("event_name").slice(0, EVENT_LIMITS.name).toWellFormed();
  if (!session || !name) throw row.problem(session ? "event_name" : "session_id", "is empty");
  const time = Math.floor(row.instant("created_at") / 1000);
  const host = row.text("hostname").replace(/^www\./, "");
  const traits = TRAIT_SOURCES.map((column) => row.text(column));
  return [session, row.text("event_id"), time, row.text("visit_id"), name, host, pathOf(row), traits];
}

/** Rows come in any order and properties in another file, so all are first parked by visitor. Returns how many. */
async function parkRows(run: ImportRun): Promise<number> {
  const { tables, findings } = run;
  const days = await findFreeDays(run);
  const writer = new BatchWriter(run, "import_scratch");
  const park = (item: Item): void => writer.add({ bucket: crc32(item[0]), item: JSON.stringify(item) });
  let website: string | undefined;
  for (const table of tables) {
    const isEvents = hasEvents(table);
    for await (const rows of table.rows()) {
      for (const row of rows) {
        row.refuseExtraCells();
        website ??= row.text("website_id");
        if (row.text("website_id") !== website)
          throw row.problem("website_id", "names a second website. Export one at a time");
        const item = isEvents
          ? eventOf(row)
          : ([row.text("session_id"), row.text("event_id"), ...propOf(row)] satisfies PropItem);
        if (!item) {
          findings.tally.skipped++;
          findings.note("Link clicks, pixels and performance rows were left out: they are not visits to the site.");
        } else if (!isEvent(item) || days.admit(days.dayOf(item[2]))) park(item);
      }
      await writer.flushIfFull(shareRead(tables) * READING_SHARE);
    }
  }
  await writer.flush(READING_SHARE);
  return writer.position;
}

/** Visits are Umami's own where the file has their ids. Bounces and durations follow our rules either way. */
function buildRows(siteId: string, items: Item[]): { events: object[]; visits: object[] } {
  const props = new Map<string, [string, string][]>();
  for (const item of items) {
    if (isEvent(item)) continue;
    const known = props.get(item[1]) ?? [];
    if (known.length < EVENT_LIMITS.props) props.set(item[1], [...known, [item[2], item[3]]]);
  }
  const seen = new Set<string>();
  const latest = new Map<string, Visit>();
  const visits = new Map<string, Visit>();
  const events: object[] = [];
  for (const [session, id, timestamp, visitId, name, hostname, pathname, cells] of items
    .filter(isEvent)
    .sort((a, b) => a[2] - b[2])) {
    if (id && seen.has(id)) continue;
    seen.add(id);
    const key = `${session} ${visitId}`;
    const last = latest.get(key);
    const open = last && (visitId || isOpenAt(last, timestamp)) ? { ...last, lastActiveAt: timestamp } : undefined;
    const own = props.get(id);
    const event = {
      visitorId:
        last?.fields.visitor_id ?? BigInt(`0x${hash("sha256", `${siteId}\n${session}`).slice(0, 16)}`).toString(),
      fields: { timestamp, name, hostname, pathname, props: own && Object.fromEntries(own) },
      traits: open?.traits ?? traitsOf(hostname, cells),
    };
    const visit = applyEvent(open, event);
    if (!visit) continue;
    latest.set(key, visit);
    visits.set(visit.fields.visit_id, visit);
    events.push(eventRow(siteId, visit, event));
  }
  return { events, visits: [...visits.values()].map((visit) => visitRow(siteId, visit)) };
}

export const umamiImporter = defineImporter({
  name: "umami",
  label: "Umami",
  kind: "events",
  arguments: z.object({}),
  files: {
    columns: ["website_id", "session_id", "event_id", "created_at", "url_path", "event_type", "string_value"],
    recognises: (table) => hasEvents(table) || hasProps(table),
  },
  beforeStart(tables) {
    if (tables.some(hasEvents)) return;
    throw new AppError(
      "invalid",
      "This holds only the properties of Umami's events. Add website_event.csv from the same export.",
    );
  },
  async run(run) {
    const site = siteOf(run);
    await settleDateOrder(run.tables, () => "created_at");
    const slices = Math.ceil((await parkRows(run)) / ROWS_PER_SLICE);
    const edge = (slice: number): number => Math.ceil((2 ** 32 * slice) / slices);
    let stored = 0;
    for (let slice = 0; slice < slices; slice++) {
      const parked = await queryOwnedRows<{ item: string }>(site, SLICE, {
        import: run.record.id,
        from: edge(slice),
        to: edge(slice + 1),
      });
      const rows = buildRows(
        site.id,
        parked.map(({ item }) => JSON.parse(item)),
      );
      stored += rows.events.length;
      await run.save({ done: READING_SHARE + ((1 - READING_SHARE) * (slice + 1)) / slices, rows });
    }
    const { tally } = run.findings;
    if (stored < tally.rows) run.findings.note("Events that appear more than once were imported once.");
    tally.skipped += tally.rows - stored;
    tally.rows = stored;
  },
});
