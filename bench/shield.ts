import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { SHIPPED_CLOUDFLARE_RANGES } from "@/lib/platform/network/known-ranges";
import { addressPolicy } from "@/lib/shield/address-policy";
import { dryRun } from "@/lib/shield/detect/dry-run";
import { LogReader } from "@/lib/shield/detect/log-reader";
import { PRESETS } from "@/lib/shield/detect/rules";
import { type Result, whole } from "./target";

const LINES = 2_000_000;
const AGENT = "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36";

/** Every line from a new address; one in twenty is a 404 or a probe. */
function lineOf(n: number): string {
  const [target, status] =
    n % 20 > 0 ? [`/articles/page-${n % 2000}?ref=feed`, 200] : [n % 40 > 0 ? `/gone/${n}` : "/.env", 404];
  const clock = new Date(n * 40).toISOString().slice(11, 19);
  return `11.${(n >> 16) & 255}.${(n >> 8) & 255}.${n & 255} - - [05/Mar/2026:${clock} +0000] "GET ${target} HTTP/1.1" ${status} 5120 "-" "${AGENT}"`;
}

function liveHeapMb(): number {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

export async function benchShield(): Promise<Result[]> {
  const site = { domain: "shop.example", ignoredPaths: [], disabledFamilies: [], allowList: [], trustedProxies: [] };
  const memory: number[] = [];
  let judging = 0;
  async function* log(): AsyncIterable<string[]> {
    for (let first = 0; first < LINES; first += 500) {
      const lines = Array.from({ length: 500 }, (_, index) => lineOf(first + index))
        .join("\n")
        .split("\n");
      const started = performance.now();
      yield lines;
      judging += performance.now() - started;
      if ((first + 500) % (LINES / 2) === 0) memory.push(liveHeapMb());
    }
  }
  await dryRun(PRESETS.balanced, new LogReader(site, addressPolicy(site, SHIPPED_CLOUDFLARE_RANGES)), log());
  const rate = LINES / (judging / 1000);
  const [half = 0, full = 0] = memory;
  return [
    {
      work: "log lines parsed and judged, one core",
      measured: `${whole(rate)}/s`,
      target: "100,000/s",
      met: rate >= 100_000,
    },
    {
      work: "its live heap after 1 and 2 million addresses",
      measured: `${whole(half)} and ${whole(full)} MB`,
      target: "within 15%",
      met: full < 1.15 * half,
    },
  ];
}
