import { crc32 } from "node:zlib";
import { z } from "zod";
import { EVENT_LIMITS } from "@/lib/ingest/parse-event";
import { AppError } from "@/lib/platform/errors";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { type Copy, copyRows, saveSteps } from "../copy-rows";
import { findFreeDays } from "../free-days";
import { defineImporter, type ImportRun, type Step, siteOf } from "../importer";
import { BATCH_SIZES } from "../limits";
import { settleDateOrder } from "../read/open-tables";
import type { Layout, Row } from "../read/row";
import { buildVisits, type EventItem, type Item } from "../umami/build-visits";
import { pathOf, propOf, TRAIT_SOURCES } from "../umami/umami-rows";

/** What a row weighs beyond its text, so that short ones cannot make a slice of too many. */
const ROW_OVERHEAD = 100;
const READING_SHARE = 0.5;

const SLICE = `SELECT item FROM import_scratch FINAL WHERE site_id = {owner:UUID} AND import_id = {import:UUID}
  AND bucket >= {from:UInt64} AND bucket < {to:UInt64} ORDER BY position`;

const checkpointSchema = z.object({ slices: z.int(), slice: z.int(), stored: z.int() });

interface Parked {
  copied: number;
  characters: number;
}

function hasEvents({ layout }: { layout: Layout }): boolean {
  return layout.has("session_id", "created_at", "url_path", "event_type");
}

function hasProps({ layout }: { layout: Layout }): boolean {
  return layout.has("session_id", "event_id", "string_value");
}

function eventOf(row: Row): EventItem | undefined {
  const type = row.count("event_type");
  if (type === 0) throw row.problem("event_type", "is empty");
  if (type !== 1 && type !== 2) return undefined;
  const session = row.text("session_id");
  const name = type === 1 ? "pageview" : row.text("event_name").slice(0, EVENT_LIMITS.name).toWellFormed();
  if (!session || !name) throw row.problem(session ? "event_name" : "session_id", "is empty");
  const time = Math.floor(row.instant("created_at") / 1000);
  const host = row.text("hostname").replace(/^www\./, "");
  const traits = TRAIT_SOURCES.map((column) => row.text(column));
  return [session, row.text("event_id"), time, row.text("visit_id"), name, host, pathOf(row), traits];
}

/** Rows come in any order and properties in another file, so all are first parked by visitor. */
async function parkRows(run: ImportRun): Promise<Parked> {
  const { tables, findings } = run;
  const days = await findFreeDays(run);
  let website: string | undefined;
  let characters = 0;

  function admittedEvent(row: Row): EventItem | undefined {
    const event = eventOf(row);
    if (event) return days.admit(days.dayOf(event[2])) ? event : undefined;
    findings.tally.skipped++;
    findings.note("Link clicks, pixels and performance rows were left out: they are not visits to the site.");
  }

  function convert(row: Row, position: number): object | undefined {
    const item: Item | undefined = hasEvents(row)
      ? admittedEvent(row)
      : [row.text("session_id"), row.text("event_id"), ...propOf(row)];
    const named = row.text("website_id");
    website ||= named;
    if (named && named !== website) throw row.problem("website_id", "names a second website. Export one at a time");
    if (!item) return undefined;
    const text = JSON.stringify(item);
    characters += text.length + ROW_OVERHEAD;
    return { bucket: crc32(item[0]), position, item: text };
  }

  const copies = tables.map((from): Copy => ({ from, into: "import_scratch", convert }));
  const copied = await copyRows(run, copies, READING_SHARE);
  return { copied, characters };
}

/** Turns the parked rows into events and visits, some visitors at a time. Returns how many events that made. */
async function storeVisits(run: ImportRun, { copied, characters }: Parked): Promise<number> {
  const site = siteOf(run);
  const start = { slices: Math.ceil(characters / BATCH_SIZES.sliceCharacters), slice: 0, stored: 0 };
  let { slices, slice, stored } = checkpointSchema.catch(start).parse(run.record.checkpoint);
  const edge = (at: number): number => Math.ceil((2 ** 32 * at) / slices);

  async function* steps(): AsyncIterable<Step> {
    while (slice < slices) {
      const bounds = { import: run.record.id, from: edge(slice), to: edge(slice + 1) };
      const parked = await queryOwnedRows<{ item: string }>(site, SLICE, bounds);
      const rows = buildVisits(
        site.id,
        parked.map(({ item }) => JSON.parse(item)),
      );
      stored += rows.events.length;
      slice++;
      const done = READING_SHARE + ((1 - READING_SHARE) * slice) / slices;
      yield { done, rows, checkpoint: { copied, slices, slice, stored } };
    }
  }

  await saveSteps(run, steps());
  return stored;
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
    await settleDateOrder(run.tables, () => "created_at");
    const stored = await storeVisits(run, await parkRows(run));
    const { tally } = run.findings;
    if (stored < tally.rows) run.findings.note("Events that appear more than once were imported once.");
    tally.skipped += tally.rows - stored;
    tally.rows = stored;
  },
});
