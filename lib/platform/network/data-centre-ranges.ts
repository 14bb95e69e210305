import { z } from "zod";
import { settings } from "../config/settings";
import { HOUR, MINUTE, SECOND } from "../durations";
import { messageOf } from "../errors";
import { waitAtMost } from "../limits/wait-at-most";
import { log } from "../monitoring/log";
import { perProcess } from "../process/per-process";
import { crossTenantDatabase } from "../stores/cross-tenant-database";
import { readInstanceValue, writeInstanceValue } from "../stores/instance-values";
import { parseAddressRange, parseAddressRanges } from "./address";
import { download } from "./download";
import { type RangeSet, rangeSetOf } from "./range-set";

const LISTS_KEY = "data-centre-ranges";
const VERSION_KEY = "data-centre-ranges-version";
const listsSchema = z.record(z.string(), z.object({ fetchedAt: z.number(), ranges: z.array(z.string()) }));

const MAX_LIST_BYTES = 32 * 2 ** 20;

/** A site that switches this on and off must not make us ask the providers again and again. */
const FRESH_FOR = 12 * HOUR;

/** Microsoft renames its file every week, and links to it from a page that stays. */
const AZURE_FILE = /https?:\/\/[^"'\s<>]+\/ServiceTags_Public_\d+\.json/;

/** Providers publish JSON, CSV and plain text, so this takes whatever is written as a range. */
function rangesIn(text: string): string[] {
  const written = text.replaceAll("\\/", "/").match(/(?<![\w:.])[\da-f:.]{3,45}\/\d{1,3}\b/gi) ?? [];
  // No provider owns a range this wide, and believing one would drop everybody.
  return [...new Set(written)].filter((range) => (parseAddressRange(range)?.[1] ?? 0) >= 8);
}

async function fetchRanges(url: string): Promise<string[]> {
  const text = String(await download(url, MAX_LIST_BYTES));
  const linked = AZURE_FILE.exec(text)?.[0];
  const ranges = rangesIn(linked ? String(await download(linked, MAX_LIST_BYTES)) : text);
  if (ranges.length === 0) throw new Error("It lists no range.");
  return ranges;
}

/** Fetches nothing until a site asks for it. A provider that fails keeps its last list, and fails the job at the end. */
export async function refreshDataCentreRanges(now: number = Date.now()): Promise<void> {
  if (!(await crossTenantDatabase().site.findFirst({ where: { dropDataCentres: true }, select: { id: true } }))) return;
  const urls = settings().DATA_CENTRE_RANGE_URLS;
  const lists = (await readInstanceValue(LISTS_KEY, listsSchema)) ?? {};
  const stale = urls.filter((url) => now - (lists[url]?.fetchedAt ?? 0) > FRESH_FOR);
  const failures: string[] = [];
  for (const url of stale) {
    try {
      lists[url] = { fetchedAt: now, ranges: await fetchRanges(url) };
    } catch (error) {
      failures.push(`The ranges at ${url} could not be read: ${messageOf(error)}`);
    }
  }
  if (stale.length > failures.length) {
    await writeInstanceValue(
      LISTS_KEY,
      Object.fromEntries(Object.entries(lists).filter(([url]) => urls.includes(url))),
    );
    await writeInstanceValue(VERSION_KEY, now);
  }
  if (failures.length > 0) throw new Error(failures.join(" "));
}

interface Loaded {
  ranges?: RangeSet;
  version?: number;
  checkedAt: number;
  checking?: Promise<void>;
}

const loaded = perProcess("data centre ranges", (): Loaded => ({ checkedAt: 0 }));

async function loadIfChanged(state: Loaded): Promise<void> {
  const version = await readInstanceValue(VERSION_KEY, z.number());
  if (version === state.version) return;
  const lists = Object.values((await readInstanceValue(LISTS_KEY, listsSchema)) ?? {});
  state.ranges = rangeSetOf(parseAddressRanges(lists.flatMap(({ ranges }) => ranges)));
  state.version = version;
}

/** Undefined until a list has been fetched. Once it has one, an event never waits for a newer. */
export async function dataCentreRanges(): Promise<RangeSet | undefined> {
  const state = loaded();
  if (!state.checking && Date.now() - state.checkedAt > (state.ranges ? MINUTE : SECOND)) {
    state.checkedAt = Date.now();
    state.checking = loadIfChanged(state)
      .catch((error) => log().warn({ err: error }, "the ranges of data centres could not be loaded"))
      .finally(() => {
        state.checking = undefined;
      });
  }
  if (!state.ranges && state.checking) await waitAtMost(SECOND, state.checking);
  return state.ranges;
}
