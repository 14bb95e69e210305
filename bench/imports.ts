import { createWriteStream, openAsBlob } from "node:fs";
import { rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { setTimeout as pause } from "node:timers/promises";
import type { ImportView } from "@/lib/imports/import-schema";
import { IMPORT_LIMITS } from "@/lib/imports/limits";
import { settings } from "@/lib/platform/config/settings";
import { DAY } from "@/lib/platform/durations";
import { memoryMb } from "./footprint";
import { type Result, type Target, whole } from "./target";

const MILLION = 1_000_000;
const YEAR_START = Date.UTC(2023, 0, 1);

interface Sample {
  header: string;
  lineOf(n: number, rows: number): string;
}

function timeOf(share: number): string {
  return new Date(YEAR_START + share * 365 * DAY).toISOString();
}

function uuidOf(kind: number, n: number): string {
  return `${(Math.imul(n, 2_654_435_761) >>> 0).toString(16).padStart(8, "0")}-000${kind}-4000-8000-000000000000`;
}

const PLAUSIBLE: Sample = {
  header: "date,hostname,page,visits,visitors,pageviews",
  lineOf: (n, rows) => `"${timeOf(n / rows).slice(0, 10)}","shop.example","/articles/page-${n % 30_000}",3,2,4`,
};

/** A year of visits of four events each, in the columns that the importer reads. */
const UMAMI: Sample = {
  header:
    "session_id,visit_id,event_id,hostname,browser,os,device,country,url_path,referrer_domain,event_type,created_at",
  lineOf(n, rows) {
    const ids = [uuidOf(1, n >> 3), uuidOf(2, n >> 2), uuidOf(3, n)];
    const time = timeOf(n / rows)
      .slice(0, 19)
      .replace("T", " ");
    return `${ids},shop.example,chrome,iOS,mobile,DE,/p/${n % 2000},t.co,1,${time}`;
  },
};

const LINKS: Sample = {
  header: "Short link,Destination URL,Clicks,Created at,Tags",
  lineOf: (n, rows) =>
    `https://go.shop.example/k${n},https://shop.example/p/${n},${n % 900},${timeOf(n / rows)},"a, b"`,
};

function* linesOf({ header, lineOf }: Sample, rows: number): Iterable<string> {
  yield `${header}\n`;
  for (let first = 0; first < rows; first += 1000) {
    yield Array.from({ length: 1000 }, (_, index) => `${lineOf(first + index, rows)}\n`).join("");
  }
}

/** From the first byte of the upload until the import is complete, with the peak memory of all the instance's processes. */
async function measure(
  target: Target,
  route: string,
  sample: Sample,
  rows: number,
): Promise<{ seconds: number; peak: number }> {
  const file = `${settings().DATA_DIR}/sample.csv`;
  await pipeline(linesOf(sample, rows), createWriteStream(file));
  const form = new FormData();
  form.append("file", await openAsBlob(file), "sample.csv");
  let peak = 0;
  const watch = setInterval(() => {
    peak = Math.max(peak, memoryMb());
  }, 1000).unref();
  const started = performance.now();
  let view = await target.call<ImportView>(route, form);
  while (!view.finished_at) view = await pause(250).then(() => target.call<ImportView>(`/api/v1/imports/${view.id}`));
  const seconds = (performance.now() - started) / 1000;
  clearInterval(watch);
  await rm(file);
  if (view.rows !== rows) throw new Error(`${view.rows} of ${rows} rows were imported: ${view.error}`);
  return { seconds, peak };
}

async function benchSource(target: Target, name: string, sample: Sample): Promise<Result[]> {
  async function intoNewSite(rows: number): ReturnType<typeof measure> {
    const domain = `${name.toLowerCase()}-${rows}.example`;
    await target.call("/api/v1/sites", { domain });
    return measure(target, `/api/v1/sites/${domain}/imports`, sample, rows);
  }
  const [one, ten] = [await intoNewSite(MILLION), await intoNewSite(10 * MILLION)];
  return [
    {
      work: `importing a million of ${name}'s rows`,
      measured: `${whole(one.seconds)} s`,
      target: "under 60 s",
      met: one.seconds < 60,
    },
    {
      work: "peak memory for 1 and 10 million, all processes",
      measured: `${whole(one.peak)} and ${whole(ten.peak)} MB, the latter in ${whole(ten.seconds)} s`,
      target: "within 25%",
      met: ten.peak < 1.25 * one.peak,
    },
  ];
}

export async function benchImports(target: Target): Promise<Result[]> {
  const histories = [
    ...(await benchSource(target, "Plausible", PLAUSIBLE)),
    ...(await benchSource(target, "Umami", UMAMI)),
  ];
  const { seconds } = await measure(target, "/api/v1/links/import", LINKS, IMPORT_LIMITS.links);
  const work = `importing ${whole(IMPORT_LIMITS.links)} links`;
  return [...histories, { work, measured: `${whole(seconds)} s`, target: "under 60 s", met: seconds < 60 }];
}
