import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { authenticateApiKey } from "@/lib/organizations/cross-tenant/authenticate-api-key";
import { DAY, MINUTE } from "@/lib/platform/durations";
import type { Caller } from "@/lib/platform/operations/caller";
import { ingestLogs } from "@/lib/shield/ingest-logs";
import { updateShield } from "@/lib/shield/shield-settings";
import { type Result, type Target, whole } from "./target";

const LINES = 2_000_000;
const LINES_PER_CHUNK = 250;
const LINES_PER_VISIT = 8;
const CRAWLERS = ["Googlebot/2.1", "GPTBot/1.2", "bingbot/2.0", "ClaudeBot/1.0", "AhrefsBot/7.0"];
const PROBED = ["/.env", "/.git/config", "/wp-login.php", "/phpmyadmin/"];

function addressOf(first: number, n: number): string {
  return `${first}.${(n >> 16) & 255}.${(n >> 8) & 255}.${n & 255}`;
}

/** Of 100 lines, 84 are visitors' pages and assets, 15 are crawlers', and one is a probe. Every visit has a new address. */
function requestOf(
  n: number,
  domain: string,
): [address: string, path: string, status: number, referer: string, agent: string] {
  const visit = Math.floor(n / LINES_PER_VISIT);
  const page = `/articles/page-${Math.floor(20_000 ** ((visit * 0.618) % 1))}`;
  if (n % 100 === 0) return [addressOf(12, Math.floor(n / 1000)), PROBED[(n / 100) % 4] ?? "", 404, "-", "curl/8.5.0"];
  if (n % 100 <= 15) return [addressOf(13, n % 499), page, 200, "-", `Mozilla/5.0 (compatible; ${CRAWLERS[n % 5]})`];
  const agent = `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${100 + (visit % 40)}.0.0.0 Safari/537.36`;
  const step = n % LINES_PER_VISIT;
  if (step === 0) return [addressOf(11, visit), `${page}?ref=feed`, visit % 20 > 0 ? 200 : 404, "-", agent];
  return [addressOf(11, visit), `/assets/part-${step}.js`, 200, `https://${domain}${page}`, agent];
}

function liveHeapMb(): number {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

/** The whole operation, stores included. The time spent making up the log and weighing the heap is left out. */
async function readLog(caller: Caller, domain: string, dry_run: boolean): Promise<{ rate: number; heaps: number[] }> {
  const heaps: number[] = [];
  const span = Math.min(50 * MINUTE, Date.now() % DAY);
  const start = Date.now() - span;
  let leftOut = 0;
  async function* log(): AsyncIterable<Buffer> {
    for (let first = 0; first < LINES; first += LINES_PER_CHUNK) {
      const began = performance.now();
      const [, day, month, year, clock] = new Date(start + (span * first) / LINES).toUTCString().split(" ");
      const lines = Array.from({ length: LINES_PER_CHUNK }, (_, index) => {
        const [address, path, status, referer, agent] = requestOf(first + index, domain);
        return `${address} - - [${day}/${month}/${year}:${clock} +0000] "GET ${path} HTTP/1.1" ${status} 5120 "${referer}" "${agent}"\n`;
      });
      const chunk = Buffer.from(lines.join(""));
      if ((first + LINES_PER_CHUNK) % (LINES / 10) === 0) heaps.push(liveHeapMb());
      leftOut += performance.now() - began;
      // As a socket does, so that the stores' answers are heard.
      await setImmediate();
      yield chunk;
    }
  }
  const started = performance.now();
  const { accepted } = await ingestLogs(caller, { domain, dry_run, log: log() });
  return { rate: accepted / ((performance.now() - started - leftOut) / 1000), heaps };
}

export async function benchShield(target: Target): Promise<Result[]> {
  const domain = "logs.example";
  await target.call("/api/v1/sites", { domain });
  const caller = await authenticateApiKey(new Headers(), target.key);
  await updateShield(caller, { domain, mode: "enforce", erase_visits: true, ban_all_sites: true });
  // Page loads are examined only once a site has an event.
  const event = {
    timestamp: new Date(Date.now() - DAY),
    visitor: "a",
    name: "pageview",
    hostname: domain,
    pathname: "/",
  };
  await target.call(`/api/v1/sites/${domain}/backfill`, event);

  const results: Result[] = [];
  for (const [work, isDry] of [
    ["a dry run", true],
    ["a live log", false],
  ] as const) {
    const { rate, heaps } = await readLog(caller, domain, isDry);
    const [early, late] = [Math.max(...heaps.slice(0, 5)), Math.max(...heaps.slice(5))];
    results.push(
      {
        work: `${work}, read and judged`,
        measured: `${whole(rate)} lines/s`,
        target: "100,000/s",
        met: rate >= 100_000,
      },
      {
        work: "its largest live heap in the first and second half",
        measured: `${whole(early)} and ${whole(late)} MB`,
        target: "within 15%",
        met: late < 1.15 * early,
      },
    );
  }
  return results;
}
